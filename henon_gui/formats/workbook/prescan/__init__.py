"""Measures a workbook, and gathers what calamine would lose, before it is read."""
