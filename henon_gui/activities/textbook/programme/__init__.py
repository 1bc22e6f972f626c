"""The linear programme and its dual, written out."""
