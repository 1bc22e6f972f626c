"""Orders in which greedy finds a plan whenever one exists (Adler, Hoffman and Shamir)."""

from henon_gui.methods.feasibility.ordering import FeasibilityOrder, feasibility_order

__all__ = ["FeasibilityOrder", "feasibility_order"]
