"""Spanning trees by vertex elimination (Adler and Shamir)."""
