"""Out-of-plane failure of masonry walls."""
