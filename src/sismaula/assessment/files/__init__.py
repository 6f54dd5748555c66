"""The files that change an assessment."""
