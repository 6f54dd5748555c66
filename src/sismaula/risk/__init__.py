"""Fragility, damage and casualties."""
