"""Turns a linear model into the transportation problem or the network that it states."""

from dataclasses import replace

from henon_gui.formats.linear.as_network import as_network
from henon_gui.formats.linear.as_table import as_table
from henon_gui.formats.linear.conditions import sort_constraints
from henon_gui.formats.linear.graph import find_graph
from henon_gui.formats.linear.leftovers import fixed_charge
from henon_gui.formats.linear.model import LinearModel
from henon_gui.formats.linear.objective import spelt_out
from henon_gui.model.errors import Doubt, InputError
from henon_gui.model.network import Network
from henon_gui.model.numbers import brief
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback


def recognise(model: LinearModel, notes: list[str], report: ProgressCallback) -> Problem | Network:
    """Return a problem with the model's optimum, or raise an `InputError` that says why not."""
    model = spelt_out(model)
    if not model.variables:
        raise InputError("The model has no variables.")
    if not model.constraints:
        raise InputError("The model has no constraints, so it gives no supply or demand.")
    report("Reading the constraints", 0)
    try:
        conditions, bounds = sort_constraints(model)
        report("Reading the constraints", 0.3)
        graph = find_graph(model, conditions, bounds)
        report("Reading the constraints", 0.7)
        state = as_network if any(x.out and x.into for x in graph.nodes) else as_table
        problem = state(graph, notes, report)
    except InputError as error:
        raise fixed_charge(model) or error from None
    if model.constant:
        constant = brief(model.constant, 20)
        notes.append(
            Doubt(f"The objective has the constant {constant}. Add it to the total shown here.")
        )
    return replace(problem, notes=tuple(notes), origin="its linear model")
