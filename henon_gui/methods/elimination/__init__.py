"""Spanning trees by vertex elimination (Adler and Shamir). docs/elimination.md explains them."""
