"""Opening, saving, and what the window remembers between starts."""
