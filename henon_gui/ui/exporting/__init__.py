"""Exports from the window: what is on show, the dialogs, and the work between events."""
