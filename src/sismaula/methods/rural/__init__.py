"""The rural school index."""
