"""The commands that write files: `export` and `worksheet`."""

import argparse
import re
from pathlib import Path

from henon_gui.cli.options import (
    EXIT_STATUS,
    add_conventions,
    add_method,
    add_source,
    chosen_problem,
    chosen_rules,
)
from henon_gui.cli.programme import export_programme
from henon_gui.cli.progress import terminal_progress
from henon_gui.formats.atomic import check_destination, is_taken
from henon_gui.formats.bookmarks import Bookmark
from henon_gui.formats.linear.lp_writing import LP_ENDING
from henon_gui.formats.writing import ANSWER_ENDINGS, save_answer
from henon_gui.methods.catalogue import DEFAULT_METHOD
from henon_gui.methods.study import Study
from henon_gui.methods.subjects import solve_subject
from henon_gui.model.errors import InputError, quoted
from henon_gui.ui.launch import qt_imports, start_offscreen

_SMALLEST_PICTURE, _LARGEST_PICTURE = (320, 240), (8000, 8000)
_LAST = -1
_ENDINGS = """\
The ending of OUT chooses the format:
  .png .svg     a picture of one step
  .pdf .tex     a handout, or its LaTeX
  .gif .mp4     an animation
  .html         a web page that plays the run
  .csv .xlsx    the answer as a table
  .lp           the linear programme, for a solver
"""


def describe_export(parser: argparse.ArgumentParser) -> None:
    # Loading every activity would slow the other commands.
    from henon_gui.activities.registry import WINDOW, view_names

    parser.epilog = _ENDINGS
    add_source(parser)
    _add_output(parser, "the file to write")
    add_method(parser)
    parser.add_argument("--dual", action="store_true", help="for an LP file: write the dual")
    parser.add_argument(
        "--view",
        choices=view_names(),
        default=WINDOW,
        metavar="VIEW",
        help="a panel or an activity: %(choices)s",
    )
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument(
        "--step", type=_step, metavar="N|last", help="one step; a picture's default: last"
    )
    extent.add_argument(
        "--steps", type=_span, metavar="FIRST-LAST", help="every step of a range, such as 0-last"
    )
    extent.add_argument(
        "--short", action="store_true", help="one step a cycle, as a handout has by default"
    )
    parser.add_argument(
        "--size", type=_size, default=(1280, 720), metavar="WxH", help="default: 1280x720"
    )
    parser.add_argument("--theme", default="light", help="light (default), dark or high-contrast")
    parser.add_argument("--fragment", action="store_true", help="LaTeX without a preamble")
    _add_paper(parser)


def describe_worksheet(parser: argparse.ArgumentParser) -> None:
    with qt_imports():
        from henon_gui.export.worksheets import KINDS
    add_source(parser, required=False)
    _add_output(parser, "the exercises (.pdf)")
    parser.add_argument(
        "--kind",
        choices=KINDS,
        default=next(iter(KINDS)),
        metavar="KIND",
        help="%(choices)s; default: %(default)s",
    )
    drawn = parser.add_argument_group("seeded exercises, in place of FILE")
    drawn.add_argument("--count", type=int, metavar="N", help="default: 4")
    drawn.add_argument("--size", type=_pair, metavar="MxN", help="default: 3x4; hungarian: 4x4")
    drawn.add_argument("--seed", type=int, metavar="S", help="default: 1")
    for flag, about in (
        ("--unbalanced", "the totals differ"),
        ("--degenerate", "a basic cell is 0"),
    ):
        drawn.add_argument(flag, action="store_true", default=None, help=about)
    add_conventions(parser)
    _add_paper(parser)
    parser.add_argument("--key", type=Path, help='the worked answers; default: "OUT key.pdf"')


def _add_output(parser: argparse.ArgumentParser, about: str) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=about)


def _add_paper(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--paper", choices=("a4", "letter"), default="a4", help="default: a4")


def _step(text: str) -> int:
    if not re.fullmatch("last|[0-9]{1,9}", text):
        raise argparse.ArgumentTypeError(f"{text!r} is neither a step number from 0 nor 'last'")
    return _LAST if text == "last" else int(text)


def _span(text: str) -> tuple[int, int]:
    match = re.fullmatch("([0-9]{1,9})[-–](last|[0-9]{1,9})", text)
    if match is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a range such as 4-12 or 4-last")
    first, last = int(match[1]), _step(match[2])
    if _LAST != last < first:
        raise argparse.ArgumentTypeError(f"{text} ends before it begins")
    return first, last


def _pair(text: str, example: str = "3x4") -> tuple[int, int]:
    match = re.fullmatch("([0-9]{1,9})[xX×]([0-9]{1,9})", text)
    if match is None:
        raise argparse.ArgumentTypeError(f"{text!r} is not a size such as {example}")
    return int(match[1]), int(match[2])


def _size(text: str) -> tuple[int, int]:
    size = _pair(text, "1920x1080")
    if not all(_SMALLEST_PICTURE[k] <= size[k] <= _LARGEST_PICTURE[k] for k in (0, 1)):
        span = "{}x{} to {}x{}".format(*_SMALLEST_PICTURE, *_LARGEST_PICTURE)
        raise argparse.ArgumentTypeError(f"{text} is outside the limits of {span}")
    return size


def export(options: argparse.Namespace) -> int:
    """Save one step, a run or the answer. No display is needed."""
    output, method = options.output, options.method or DEFAULT_METHOD
    check_destination(output)
    if is_taken(output) and any(is_taken(file) and output.samefile(file) for file in options.files):
        raise InputError(f"{output.name} is the problem's own file. Export to another name.")
    if options.dual or output.suffix.lower() == LP_ENDING:
        return export_programme(options)
    if output.suffix.lower() not in ANSWER_ENDINGS:
        _export_steps(options, Bookmark(method, choices=chosen_rules(options)))
        return 0
    subject = chosen_problem(options)
    with terminal_progress() as report:
        run, solution = solve_subject(subject, method, report, rules=chosen_rules(options))
    save_answer(run.tableau.problem, solution, output, subject=subject)
    return EXIT_STATUS[solution.status]


def _export_steps(options: argparse.Namespace, place: Bookmark) -> None:
    start_offscreen()
    from henon_gui.activities.registry import activity_of, tableau_told, whole_walk
    from henon_gui.export.catalogue import FORMATS, LATEX, check_steps
    from henon_gui.export.formats import ExportRequest, Paper
    from henon_gui.export.saving import save
    from henon_gui.render.theme import THEMES
    from henon_gui.render.view import SlideView

    output, ending = options.output, options.output.suffix.lower()
    if ending not in FORMATS:
        endings = ", ".join([*FORMATS, *ANSWER_ENDINGS, LP_ENDING])
        raise InputError(f"Cannot export to {output.name}: it must end in one of {endings}.")
    if options.theme not in THEMES:
        names = ", ".join(THEMES)
        raise InputError(f"There is no theme {quoted(options.theme)}. Choose from: {names}.")
    if options.fragment and ending != LATEX:
        raise InputError(f"--fragment is for LaTeX, so OUT must end in {LATEX}.")
    form = FORMATS[ending]
    if options.short and not (form.is_printed or form.is_film):
        raise InputError(f"--short is for a handout or an animation, not for {output.name}.")
    problem = chosen_problem(options)
    with terminal_progress() as report:
        study = Study(problem, report)
        walk, panel = whole_walk(study, place, options.view, report)
    if walk.refusal:
        raise InputError(walk.refusal)
    request = ExportRequest(
        walk,
        _chosen_steps(options, walk.last, form.most_steps == 1),
        problem.title,
        options.size,
        THEMES[options.theme],
        SlideView(enlarged=panel),
        options.fragment,
        problem=tableau_told(activity_of(place, options.view), study),
        paper=Paper(options.paper),
    )
    if options.short or (form.is_printed and options.step is None and options.steps is None):
        request = request.in_brief()
    try:
        check_steps(form, request.steps, walk.last)
    except InputError as error:
        short = " For one step a cycle, use --short." if form.is_film and not options.short else ""
        raise InputError(f"{error} The flags are --step N and --steps FIRST-LAST.{short}") from None
    save({output: form.write(request)})


def _chosen_steps(options: argparse.Namespace, last: int, is_picture: bool) -> range:
    if options.step is not None:
        ends = options.step, options.step
    else:
        ends = options.steps or (_LAST if is_picture else 0, _LAST)
    first, final = (last if end == _LAST else end for end in ends)
    return range(first, max(first, final) + 1)


def worksheet(options: argparse.Namespace) -> int:
    """Make seeded exercises, or one of your own, and their worked key. No display is needed."""
    start_offscreen()
    from henon_gui.export.formats import Paper
    from henon_gui.export.saving import key_path, save
    from henon_gui.export.worksheets import Exercises, write_exercises, write_key

    for path in filter(None, (options.output, options.key)):
        if path.suffix.lower() != ".pdf":
            raise InputError(f"Cannot write a worksheet to {path}: it must end in .pdf.")
    output, key = options.output, options.key or key_path(options.output)
    for path in (output, key):
        check_destination(path)
    if output.resolve() == key.resolve():
        raise InputError("The worksheet and its key need different names.")
    is_own = bool(options.files) or options.example is not None
    for name in ("count", "size", "seed", "unbalanced", "degenerate") if is_own else ():
        if getattr(options, name) is not None:
            raise InputError(f"--{name} is for seeded exercises, not for a problem of your own.")
    is_square = options.kind == "hungarian" and not options.unbalanced
    rows, columns = options.size or (3 + is_square, 4)
    exercises = Exercises(
        1 if is_own else 4 if options.count is None else options.count,
        rows,
        columns,
        options.kind,
        1 if options.seed is None else options.seed,
        bool(options.unbalanced),
        bool(options.degenerate),
        bool(options.maximize),
        chosen_rules(options),
        chosen_problem(options) if is_own else None,
        Paper(options.paper),
    )
    save({output: write_exercises(exercises), key: write_key(exercises)})
    return 0
