"""The Benedetti-Petrini index."""
