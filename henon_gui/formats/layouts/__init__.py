"""Finds the problem in a grid of cells."""
