"""The draft in which each kind of subject is edited."""

from collections.abc import Callable
from typing import Any

from henon_gui.editing.draft import Draft
from henon_gui.editing.network_draft import NetworkDraft
from henon_gui.editing.production_draft import ProductionDraft
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production
from henon_gui.model.subjects import AnyProblem

DRAFTS: dict[type, tuple[type[Draft], Callable[[Any], Draft]]] = {
    Problem: (Draft, Draft.of),
    Network: (NetworkDraft, NetworkDraft.of_network),
    Production: (ProductionDraft, ProductionDraft.of_production),
}


def draft_of(subject: AnyProblem) -> Draft:
    return DRAFTS[type(subject)][1](subject)
