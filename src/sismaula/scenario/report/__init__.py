"""A scenario's tables and page."""
