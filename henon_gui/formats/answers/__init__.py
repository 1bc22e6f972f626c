"""Answers, as JSON and as tables."""
