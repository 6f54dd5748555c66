"""A field campaign: one survey out of phones' records and uploaded files."""
