"""A problem while it is being edited: drafts, their history, and recovery after a crash."""
