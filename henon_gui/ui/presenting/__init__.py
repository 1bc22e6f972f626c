"""Presenting and accessibility: full screen, bookmarks, themes and the keyboard."""
