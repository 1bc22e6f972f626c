"""Monge sequences (Alon, Cosares, Hochbaum and Shamir): building one, and testing an order."""

from henon_gui.methods.monge.conflicts import MongeState
from henon_gui.methods.monge.run import ALGORITHMS, MongeRun

__all__ = ["ALGORITHMS", "MongeRun", "MongeState"]
