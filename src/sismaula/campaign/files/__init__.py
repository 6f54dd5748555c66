"""The forms that are handed out, and the files that come back."""
