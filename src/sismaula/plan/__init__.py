"""The budget plan: which buildings get which action."""
