"""The dialog in which the user checks how a file is read."""
