"""Breakpoint-Finder, step by step."""
