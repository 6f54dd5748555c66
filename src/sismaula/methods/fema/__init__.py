"""Rapid visual screening: FEMA 154 and P-154."""
