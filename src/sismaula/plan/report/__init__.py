"""A plan's tables and page."""
