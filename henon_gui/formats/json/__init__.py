"""The JSON problem file."""
