"""Files made from pictures."""
