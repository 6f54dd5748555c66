"""The actions file."""
