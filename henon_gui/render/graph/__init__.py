"""Paints a graph whose nodes come with their places."""
