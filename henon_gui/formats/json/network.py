"""A network's part of a JSON file."""

from typing import Any

from henon_gui.formats.json.problem_file import check_keys, dump, dump_number, title_and_sense
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network, build_network, with_unlisted_noted
from henon_gui.model.progress import ProgressCallback

_KEYS = ("version", "title", "sense", "nodes", "arcs", "places")


def network_of_fields(
    fields: dict[str, Any], notes: list[str], report: ProgressCallback
) -> Network:
    check_keys(fields, notes, _KEYS)
    title, maximize = title_and_sense(fields)
    if maximize:
        raise InputError("A network minimises its costs. To maximise, negate them.")
    if not isinstance(fields.get("arcs"), list):
        raise InputError('"arcs" must be a list, such as [["a", "b", 5]].')
    nodes, places = fields.get("nodes", {}), fields.get("places", {})
    if not isinstance(nodes, dict):
        raise InputError('"nodes" must give each name its amount, such as {"a": 2, "b": -2}.')
    if not isinstance(places, dict):
        raise InputError('"places" must give names their places, such as {"a": [0.5, 0.25]}.')
    network = build_network(nodes, fields["arcs"], places, title, notes)
    return with_unlisted_noted(network, len(nodes))


def network_fields(network: Network) -> dict[str, str]:
    names = list(map(dump, network.nodes))
    nodes = [f"{name}: {dump_number(x)}" for name, x in zip(names, network.amounts, strict=True)]
    arcs = [f"[{names[i]}, {names[j]}, {dump_number(cost)}]" for i, j, cost in network.arcs]
    places = [
        f"{name}: [{', '.join(map(dump_number, place))}]"
        for name, place in zip(names, network.places, strict=True)
        if place
    ]
    fields = {"nodes": _block("{}", nodes), "arcs": _block("[]", arcs)}
    return fields | ({"places": _block("{}", places)} if places else {})


def _block(brackets: str, lines: list[str]) -> str:
    return brackets[0] + ",".join(f"\n    {line}" for line in lines) + "\n  " + brackets[1]
