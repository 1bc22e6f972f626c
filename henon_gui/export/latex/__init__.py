"""Slides as LaTeX."""
