"""What one earthquake does to the buildings."""
