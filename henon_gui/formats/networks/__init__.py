"""Networks as lists of arcs."""
