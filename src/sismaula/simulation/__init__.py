"""Vulnerability functions from simulated masonry buildings (PDAÑO)."""
