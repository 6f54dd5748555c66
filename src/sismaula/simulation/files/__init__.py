"""A simulation's folder."""
