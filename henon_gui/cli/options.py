"""The flags and exit statuses that the commands share."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from henon_gui.cli.progress import terminal_progress
from henon_gui.formats import examples
from henon_gui.formats.sheets import LAYOUTS, OtherReading, Reading
from henon_gui.methods.catalogue import METHODS
from henon_gui.methods.textbook.rules import RULE_NAMES
from henon_gui.model.errors import InputError
from henon_gui.model.subjects import AnyProblem, with_sense

EXIT_STATUS = {"optimal": 0, "feasible": 0, "infeasible": 1, "stopped": 3}
BAD_INPUT, STOPPED = 2, 3
_RULE_HELP = {
    "start": "the first plan of MODI and stepping stone",
    "ties": "which of several equal cells is taken",
    "dummy": "whether a dummy waits until no real route is open",
    "zero-price": "the line whose price is 0",
    "reduced": "how a reduced cost is written",
}


def parse(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    """Flags may stand before, between or after the files."""
    needs_source = parser.get_default("needs_source")
    if needs_source is None:
        return parser.parse_args(words)
    # Intermixed parsing loses a "--", and takes no group that holds the files.
    end = words.index("--") if "--" in words else len(words)
    options = parser.parse_intermixed_args(words[:end])
    options.files = [*options.files, *map(Path, words[end + 1 :])]
    if options.files and options.example is not None:
        parser.error("argument --example: not allowed with argument FILE")
    if needs_source and not options.files and options.example is None:
        parser.error("one of the arguments FILE --example is required")
    return options


def add_source(parser: argparse.ArgumentParser, required: bool = True) -> None:
    parser.set_defaults(needs_source=required)
    parser.add_argument(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="a problem file, or its parts in several",
    )
    parser.add_argument("--example", metavar="NAME", help="a built-in example, in place of FILE")
    parser.add_argument("--layout", choices=LAYOUTS, help="how the file's table is laid out")
    parser.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, by name or number")
    sense = parser.add_mutually_exclusive_group()
    for flag, value, goal in (("--maximize", True, "greatest"), ("--minimize", False, "least")):
        sense.add_argument(
            flag, dest="maximize", action="store_const", const=value, help=f"seek the {goal} total"
        )


def add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", choices=METHODS, metavar="METHOD", help="%(choices)s")
    add_conventions(parser)


def add_conventions(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("textbook conventions (the first value is the default)")
    for name, members in RULE_NAMES.items():
        values = [member.value for member in members]
        group.add_argument(f"--{name}", dest=name, choices=values, help=_RULE_HELP[name])


def chosen_rules(options: argparse.Namespace) -> dict[str, str]:
    return {name: value for name in RULE_NAMES if (value := getattr(options, name))}


def chosen_reading(options: argparse.Namespace) -> tuple[AnyProblem, Reading]:
    if not options.files:
        name = examples.FIRST if options.example is None else options.example
        reading = Reading(examples.example(name))
    else:
        from henon_gui.formats.reading import read_files

        with terminal_progress() as report:
            reading = read_files(options.files, report, layout=options.layout, sheet=options.sheet)
    reading = _with_sense(reading, options.maximize)
    problem = reading.problem
    if problem is None:
        raise InputError(reading.fault)
    for note in problem.notes:
        print(f"Note: {note}", file=sys.stderr)
    for doubt in problem.doubts:
        print(f"Warning: {doubt}", file=sys.stderr)
    return problem, reading


def _with_sense(reading: Reading, maximize: bool | None) -> Reading:
    """The sense holds for whichever reading the user picks in the window."""

    def sensed(other: OtherReading) -> OtherReading:
        return OtherReading(other.title, lambda report: _with_sense(other.read(report), maximize))

    problem = reading.problem and with_sense(reading.problem, maximize)
    return replace(reading, problem=problem, others=tuple(map(sensed, reading.others)))


def chosen_problem(options: argparse.Namespace) -> AnyProblem:
    return chosen_reading(options)[0]
