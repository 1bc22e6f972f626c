"""Predict mode and lessons, which share one bar for their questions."""
