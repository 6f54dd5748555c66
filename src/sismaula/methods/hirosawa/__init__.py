"""Hirosawa's first level."""
