"""The part of `export` that writes an LP file."""

import argparse
import sys

from henon_gui.cli.options import chosen_problem
from henon_gui.cli.progress import terminal_progress
from henon_gui.formats.linear.lp_writing import LP_ENDING, save_lp
from henon_gui.methods.subjects import reduce
from henon_gui.model.errors import InputError


def export_programme(options: argparse.Namespace) -> int:
    """The programme is written without being solved, so an infeasible one is saved too."""
    if options.output.suffix.lower() != LP_ENDING:
        raise InputError(f"--dual is for an LP file, so OUT must end in {LP_ENDING}.")
    subject = chosen_problem(options)
    with terminal_progress() as report:
        reduced = reduce(subject, report)
        if reduced.fault:
            raise InputError(reduced.fault)
        notes = save_lp(subject, reduced.problem, options.output, options.dual, report)
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    return 0
