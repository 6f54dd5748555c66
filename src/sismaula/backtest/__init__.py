"""The methods and the ranking against damage seen after an earthquake."""
