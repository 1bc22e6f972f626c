"""Hénon's mechanical computer for the transportation problem.

Only the names in `__all__` are public. Importing this package loads no Qt.
"""

from henon_gui.api import MongeSequence, load, monge_sequence, replay, show, solve, solve_production
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.solution import Bottleneck, Solution

__all__ = [
    "Bottleneck",
    "InputError",
    "MongeSequence",
    "Network",
    "Problem",
    "Production",
    "Solution",
    "load",
    "monge_sequence",
    "replay",
    "show",
    "solve",
    "solve_production",
]
