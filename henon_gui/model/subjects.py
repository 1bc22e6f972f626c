"""What a document can be about. Each layer has one table, by these types, of how they differ."""

from dataclasses import replace

from henon_gui.model.errors import InputError, without_advice
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.production import Production

AnyProblem = Problem | Network | Production


def with_sense(subject: AnyProblem, maximize: bool | None) -> AnyProblem:
    """None keeps the subject's own sense. Any other choice settles the doubts about it."""
    if maximize is not None:
        doubts = (x for x in subject.doubts if "--maximize" not in x[len(without_advice(x)) :])
        subject = replace(subject, doubts=tuple(doubts))
    if maximize is not None and isinstance(subject, Problem):
        return replace(subject, maximize=maximize)
    if maximize:
        raise InputError("Only a transportation table can be maximised. This problem minimises.")
    return subject
