"""A simulation's tables and page."""
