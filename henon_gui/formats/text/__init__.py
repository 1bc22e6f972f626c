"""From bytes to text, cells and numbers."""
