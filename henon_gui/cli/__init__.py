"""The `henon-gui` command. Qt is imported only to show or export."""

import argparse
import atexit
import gc
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from henon_gui.activities.report import sequence_report
from henon_gui.activities.summaries import SUMMARIES
from henon_gui.cli import exporting
from henon_gui.cli.options import (
    BAD_INPUT,
    EXIT_STATUS,
    STOPPED,
    add_method,
    add_source,
    chosen_problem,
    chosen_reading,
    chosen_rules,
    parse,
)
from henon_gui.cli.progress import terminal_progress
from henon_gui.cli.streams import (
    complain,
    drop_unwritten,
    flush_output,
    has_reader_left,
    prepare_streams,
)
from henon_gui.formats import examples
from henon_gui.formats.answers.as_json import sequence_json, solution_json
from henon_gui.formats.atomic import is_taken
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.methods.catalogue import DEFAULT_METHOD
from henon_gui.methods.machine import compiled
from henon_gui.methods.machine.engine import SEARCHES
from henon_gui.methods.monge import ALGORITHMS, MongeRun
from henon_gui.methods.subjects import reduce, solve_subject, what_was_read
from henon_gui.model.errors import InputError, quoted
from henon_gui.model.problem import minimising_costs
from henon_gui.model.tableau import Tableau
from henon_gui.ui.launch import NoWindowError, open_window

_OVERVIEW = """\
other commands (each has its own --help):
  henon-gui solve FILE      print the best plan and its proof
  henon-gui monge FILE      print a Monge sequence, or why there is none
  henon-gui export FILE     save a picture, a handout, a film, a web page or the answer
  henon-gui worksheet       make exercises and their worked key
  henon-gui examples        list the examples
"""


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    if arguments is None:
        # The collector need not search what has been imported, nor anything at the exit.
        gc.freeze()
        atexit.register(gc.freeze)
    try:
        try:
            return _run(list(sys.argv[1:] if arguments is None else arguments))
        finally:
            flush_output()
    except (InputError, NoWindowError) as error:
        complain(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        complain("interrupted.")
        return STOPPED
    except OSError as error:
        if has_reader_left(error):
            return 0
        what = f"Cannot use {error.filename}" if error.filename else "Cannot write the output"
        complain(f"{what}: {error.strerror or error}.")
        return BAD_INPUT
    finally:
        drop_unwritten()


def _run(words: list[str]) -> int:
    verb = words.pop(0) if words and words[0] in _COMMANDS else ""
    if words and not verb:
        _refuse_misspelt_command(words[0])
    describe, perform = _COMMANDS[verb]
    parser = argparse.ArgumentParser(
        prog=f"henon-gui {verb}".strip(),
        description=perform.__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        # An abbreviation would stop working as soon as a similar flag was added.
        allow_abbrev=False,
    )
    describe(parser)
    return perform(parse(parser, words))


def _refuse_misspelt_command(word: str) -> None:
    if word.isalpha() and not is_taken(Path(word)):
        from difflib import get_close_matches

        for verb in get_close_matches(word.lower(), _COMMANDS, n=1, cutoff=0.7):
            raise InputError(f"There is no command or file {quoted(word)}. Did you mean `{verb}`?")


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def _describe_window(parser: argparse.ArgumentParser) -> None:
    parser.epilog = _OVERVIEW
    add_source(parser, required=False)
    add_method(parser)
    parser.add_argument(
        "--version", action="store_true", help="print the version and the engine in use"
    )


def _describe_solve(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    add_method(parser)
    parser.add_argument("--search", choices=SEARCHES, help="force Version A or B of the machine")
    parser.add_argument("--steps", action="store_true", help="list every cycle too")
    _add_json(parser)


def _describe_monge(parser: argparse.ArgumentParser) -> None:
    add_source(parser)
    parser.add_argument("--algorithm", choices=ALGORITHMS, help="default: fast on large matrices")
    parser.add_argument(
        "--feasibility",
        action="store_true",
        help="ignore the costs: find an order that is sure to give a plan",
    )
    _add_json(parser)


def _window(options: argparse.Namespace) -> int:
    """Open the window on a transportation problem."""
    if options.version:
        # Loading this would slow every start.
        from importlib.metadata import version

        engine = "compiled" if compiled.is_in_use() else "Python"
        print(f"henon-gui {version('henon-gui')}\nEngine: {engine}")
    else:
        method, rules = options.method, chosen_rules(options)
        place = Bookmark(method or DEFAULT_METHOD, choices=rules) if method or rules else None
        open_window(chosen_reading(options)[1], options.files, place)
    return 0


def _solve(options: argparse.Namespace) -> int:
    """Print the best plan with the prices that prove it, or the bottleneck."""
    subject = chosen_problem(options)
    with terminal_progress() as report:
        run, solution = solve_subject(
            subject, options.method or DEFAULT_METHOD, report, options.search, chosen_rules(options)
        )
    for note in solution.notes:
        if note not in subject.notes:
            print(f"Note: {note}", file=sys.stderr)
    if options.json:
        print(solution_json(run, solution, options.steps))
    else:
        _print_answer(
            SUMMARIES[type(subject)].report(subject, run, solution, options.steps), solution.read
        )
    return EXIT_STATUS[solution.status]


def _monge(options: argparse.Namespace) -> int:
    """Print a Monge sequence of the cost matrix, or as much of one as exists."""
    subject = chosen_problem(options)
    reduced, read = reduce(subject), what_was_read(subject)
    if reduced.fault:
        raise InputError(reduced.fault)
    problem, as_json = reduced.problem, partial(sequence_json, read, subject.doubts)
    if options.feasibility:
        from henon_gui.activities.sequences.feasibility import feasibility_report
        from henon_gui.methods.feasibility import feasibility_order

        found = feasibility_order(problem.matrix.allowed)
        told = partial(feasibility_report, Tableau.of(problem), found)
        as_json = partial(as_json, found.sequence, found.complete, found.cycle)
    else:
        with terminal_progress() as report:
            run = MongeRun(minimising_costs(problem), report, options.algorithm)
        told = partial(sequence_report, Tableau.of(problem), run)
        as_json = partial(as_json, run.sequence, run.complete)
    if options.json:
        print(as_json())
    else:
        _print_answer(told(), read)
    return 0


def _print_answer(answer: str, read: str) -> None:
    print(f"{answer}\n\nRead: {read}")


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
    "export": (exporting.describe_export, exporting.export),
    "worksheet": (exporting.describe_worksheet, exporting.worksheet),
    "examples": (lambda parser: None, _examples),
}
