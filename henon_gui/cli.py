"""The `henon-gui` command. Qt is imported only to show or export."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

from henon_gui.files import examples
from henon_gui.files.answer_json import sequence_json, solution_json
from henon_gui.files.places import Place
from henon_gui.files.reading import LAYOUTS, read_file
from henon_gui.files.sheets import Reading
from henon_gui.files.writing import ANSWER_ENDINGS, save_answer
from henon_gui.methods.catalogue import DEFAULT_METHOD, METHODS, run_method
from henon_gui.methods.feasibility import feasibility_order
from henon_gui.methods.monge import ALGORITHMS, MongeRun
from henon_gui.methods.study import Study
from henon_gui.model.errors import InputError
from henon_gui.model.problem import Problem, minimising_costs
from henon_gui.model.tableau import Tableau
from henon_gui.story.report import sequence_report, solution_report
from henon_gui.story.sequences.feasibility import feasibility_report
from henon_gui.story.views import VIEWS, WINDOW
from henon_gui.story.workspaces import ACTIVITIES
from henon_gui.ui.launch import NoWindowError, export_picture, open_window

EXIT_STATUS = {"optimal": 0, "feasible": 0, "infeasible": 1, "stopped": 3}
BAD_INPUT, STOPPED = 2, 3
_SMALLEST_PICTURE, _LARGEST_PICTURE = (320, 240), (8000, 8000)
_OVERVIEW = """\
other commands (each has its own --help):
  henon-gui solve FILE      print the best plan and its proof
  henon-gui monge FILE      print a Monge sequence, or why there is none
  henon-gui export FILE     save a picture of one step, or the answer
  henon-gui examples        list the examples
"""


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    words = list(sys.argv[1:] if arguments is None else arguments)
    verb = words.pop(0) if words and words[0] in _COMMANDS else ""
    describe, perform = _COMMANDS[verb]
    parser = argparse.ArgumentParser(
        prog=f"henon-gui {verb}".strip(),
        description=perform.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        # An abbreviation would stop working as soon as a similar flag was added.
        allow_abbrev=False,
    )
    describe(parser)
    try:
        status = perform(parser.parse_args(words))
        sys.stdout.flush()
        return status
    except (InputError, NoWindowError) as error:
        print(f"henon-gui: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        print("henon-gui: interrupted.", file=sys.stderr)
        return STOPPED
    except BrokenPipeError:
        # The reader has left, as `head` does. Python would complain once more on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _add_source(parser: argparse.ArgumentParser, required: bool = True) -> None:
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


def _add_method(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--method", choices=METHODS, help=f"default: {DEFAULT_METHOD}")


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def _describe_window(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _OVERVIEW
    _add_source(parser, required=False)
    _add_method(parser)
    parser.add_argument("--version", action="version", version=f"henon-gui {version('henon-gui')}")


def _describe_solve(parser: argparse.ArgumentParser) -> None:
    _add_source(parser)
    _add_method(parser)
    parser.add_argument("--steps", action="store_true", help="list every cycle too")
    _add_json(parser)


def _describe_monge(parser: argparse.ArgumentParser) -> None:
    _add_source(parser)
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="default: fast on large matrices")
    parser.add_argument(
        "--feasibility",
        action="store_true",
        help="ignore the costs: find an order that is sure to give a plan",
    )
    _add_json(parser)


def _describe_export(parser: argparse.ArgumentParser) -> None:
    _add_source(parser)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=f"a picture (.png), or the answer ({', '.join(ANSWER_ENDINGS)})",
    )
    _add_method(parser)
    parser.add_argument(
        "--view",
        choices=[WINDOW, *VIEWS, *ACTIVITIES],
        default=WINDOW,
        metavar="VIEW",
        help="a panel or an activity: %(choices)s",
    )
    parser.add_argument("--step", type=_step, default=-1, metavar="N|last", help="default: last")
    parser.add_argument(
        "--size", type=_size, default=(1280, 720), metavar="WxH", help="default: 1280x720"
    )


def _step(text: str) -> int:
    if not re.fullmatch("last|[0-9]{1,9}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is neither a step number from 0 nor 'last'")
    return -1 if text == "last" else int(text)


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch("([0-9]{1,9})[xX×]([0-9]{1,9})", text)
    if match is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a size such as 1920x1080")
    size = int(match[1]), int(match[2])
    if not all(_SMALLEST_PICTURE[k] <= size[k] <= _LARGEST_PICTURE[k] for k in (0, 1)):
        span = "{}x{} to {}x{}".format(*_SMALLEST_PICTURE, *_LARGEST_PICTURE)
        raise argparse.ArgumentTypeError(f"{text} is outside the limits of {span}")
    return size


def _reading(options: argparse.Namespace) -> tuple[Problem, Reading]:
    if options.file is None:
        name = examples.OPENING if options.example is None else options.example
        reading = Reading(examples.example(name))
    else:
        reading = read_file(options.file, layout=options.layout, sheet=options.sheet)
    problem = reading.problem
    if problem is None:
        raise InputError(reading.fault)
    for note in problem.notes:
        print(f"Note: {note}", file=sys.stderr)
    if options.maximize is not None:
        problem = replace(problem, maximize=options.maximize)
    return problem, replace(reading, problem=problem)


def _problem(options: argparse.Namespace) -> Problem:
    return _reading(options)[0]


def _window(options: argparse.Namespace) -> int:
    """Open the window on a transportation problem."""
    open_window(_reading(options)[1], options.file, options.method)
    return 0


def _solve(options: argparse.Namespace) -> int:
    """Print the best plan with the prices that prove it, or the bottleneck."""
    run = run_method(options.method or DEFAULT_METHOD, Tableau.of(_problem(options)))
    for note in run.solution.notes:
        if note not in run.tableau.problem.notes:
            print(f"Note: {note}", file=sys.stderr)
    print((solution_json if options.json else solution_report)(run, options.steps))
    return EXIT_STATUS[run.solution.status]


def _monge(options: argparse.Namespace) -> int:
    """Print a Monge sequence of the cost matrix, or as much of one as exists."""
    problem = _problem(options)
    if options.feasibility:
        found = feasibility_order(problem.matrix.allowed)
        told = partial(feasibility_report, Tableau.of(problem), found)
        print(
            sequence_json(found.sequence, found.complete, found.cycle) if options.json else told()
        )
        return 0
    run = MongeRun(minimising_costs(problem), algorithm=options.algorithm)
    told = partial(sequence_report, Tableau.of(problem), run)
    print(sequence_json(run.sequence, run.complete) if options.json else told())
    return 0


def _export(options: argparse.Namespace) -> int:
    """Save a picture of one step, or the answer as a table. No display is needed."""
    output, method = options.output, options.method or DEFAULT_METHOD
    endings = (".png", *ANSWER_ENDINGS)
    if output.suffix.lower() not in endings:
        raise InputError(f"Cannot export to {output.name}: it must end in {' or '.join(endings)}.")
    problem = _problem(options)
    if options.file and output.exists() and output.samefile(options.file):
        raise InputError(f"{output.name} is the problem's own file. Export to another name.")
    if output.suffix.lower() == ".png":
        place = Place(method, options.step)
        export_picture(Study.of(problem, place.lowering), output, options.view, place, options.size)
        return 0
    solution = run_method(method, Tableau.of(problem)).solution
    save_answer(problem, solution, output)
    return EXIT_STATUS[solution.status]


def _examples(options: argparse.Namespace) -> int:
    """List the examples that --example accepts."""
    for name, lesson in examples.LESSON_OF.items():
        print(f"{name:<20}{lesson}")
    return 0


_COMMANDS: dict[
    str, tuple[Callable[[argparse.ArgumentParser], None], Callable[[argparse.Namespace], int]]
] = {
    "": (_describe_window, _window),
    "solve": (_describe_solve, _solve),
    "monge": (_describe_monge, _monge),
    "export": (_describe_export, _export),
    "examples": (lambda parser: None, _examples),
}
