"""Any table in: its source, its layout and its meaning."""
