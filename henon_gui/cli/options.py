"""The flags and exit statuses that the commands share."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from henon_gui.cli.progress import terminal_progress
from henon_gui.formats import examples
from henon_gui.formats.reading import LAYOUTS, read_file
from henon_gui.formats.sheets import Reading
from henon_gui.methods.catalogue import DEFAULT_METHOD, METHODS
from henon_gui.model.errors import InputError
from henon_gui.model.subjects import AnyProblem, with_sense

EXIT_STATUS = {"optimal": 0, "feasible": 0, "infeasible": 1, "stopped": 3}
BAD_INPUT, STOPPED = 2, 3


def add_source(parser: argparse.ArgumentParser, required: bool = True) -> None:
    source = parser.add_mutually_exclusive_group(required=required)
    source.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a problem file")
    source.add_argument("--example", metavar="NAME", help="a built-in example, in place of FILE")
    parser.add_argument("--layout", choices=LAYOUTS, help="how the file's table is laid out")
    parser.add_argument("--sheet", metavar="NAME", help="a workbook's sheet, by name or number")
    sense = parser.add_mutually_exclusive_group()
    for flag, value, goal in (("--maximize", True, "greatest"), ("--minimize", False, "least")):
        sense.add_argument(
            flag, dest="maximize", action="store_const", const=value, help=f"seek the {goal} total"
        )


def add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", choices=METHODS, help=f"default: {DEFAULT_METHOD}")


def chosen_reading(options: argparse.Namespace) -> tuple[AnyProblem, Reading]:
    if options.file is None:
        name = examples.FIRST if options.example is None else options.example
        reading = Reading(examples.example(name))
    else:
        with terminal_progress() as report:
            reading = read_file(options.file, report, layout=options.layout, sheet=options.sheet)
    problem = reading.problem
    if problem is None:
        raise InputError(reading.fault)
    for note in problem.notes:
        print(f"Note: {note}", file=sys.stderr)
    problem = with_sense(problem, options.maximize)
    return problem, replace(reading, problem=problem)


def chosen_problem(options: argparse.Namespace) -> AnyProblem:
    return chosen_reading(options)[0]
