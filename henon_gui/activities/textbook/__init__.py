"""The Textbook workspace: starting rules and MODI, as a course teaches them."""
