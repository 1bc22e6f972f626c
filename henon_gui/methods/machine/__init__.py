"""Hénon's mechanical computer (A mechanical model for the transportation problem, 1992)."""
