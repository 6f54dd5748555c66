"""Reports and tables of the detailed evaluation."""
