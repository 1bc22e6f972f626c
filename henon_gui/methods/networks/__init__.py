"""Flows in networks without capacities (Adler, Hoffman and Shamir, sections 4 and 5)."""
