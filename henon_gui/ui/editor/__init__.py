"""The spreadsheet-like editor."""
