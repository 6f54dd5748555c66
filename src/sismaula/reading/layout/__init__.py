"""Where a grid's headers and rows are."""
