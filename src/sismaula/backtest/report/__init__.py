"""A back-test's tables and page."""
