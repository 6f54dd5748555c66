"""Building models and capacity curves."""
