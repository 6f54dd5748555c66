"""What the columns and places mean."""
