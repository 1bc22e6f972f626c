"""The window's state: the document, the activity on show, and the clock."""
