"""Plots, and their axes."""
