"""Matrices and lists in source code, which is parsed and never run."""
