"""What a worksheet's key prints for one exercise."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from henon_gui.activities.machine.machine_words import bottleneck_sentence
from henon_gui.activities.registry import build_walk
from henon_gui.activities.textbook.notation import Notation
from henon_gui.activities.textbook.pictures import textbook_table
from henon_gui.activities.textbook.starting_words import StartingWords
from henon_gui.export.formats import ExportRequest
from henon_gui.export.parts import Exhibit, PrintedPart, digest_parts, problem_part
from henon_gui.export.worksheets.exercises import PIVOTING, Exercises
from henon_gui.export.worksheets.tasks import LOG, shipped_table
from henon_gui.methods.greedy import Order
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.study import Study
from henon_gui.methods.textbook.rules import Start
from henon_gui.methods.textbook.starting import StartRun
from henon_gui.model.costs import Cell
from henon_gui.slides.digests import total_line
from henon_gui.slides.figures import Entry, Paragraph, Prose, Table, Tone
from henon_gui.slides.tables import monge_table, short
from henon_gui.slides.words import Words

_NO_WORDS = Paragraph("")


def worked(exercises: Exercises, study: Study) -> Iterator[PrintedPart]:
    kind, tableau = exercises.kind, study.tableau
    if kind == "hungarian":
        # Its tables hold no costs.
        yield PrintedPart(_NO_WORDS, problem_part(tableau).exhibits)
    if kind in (*PIVOTING, "hungarian"):
        yield from _iterations(exercises, study)
    elif kind == "machine":
        machine = study.machine()
        yield _plan_part(study, _cycle_log(machine), machine.shipments(machine.final))
    elif kind == "monge" and (run := study.sequence()):
        fill, order = study.fill(Order.MONGE, run), map(Words(tableau).cell, run.sequence)
        numbered = monge_table(tableau, run, replace(run.state(run.last), placed=None))
        sequence = Paragraph(f"{', '.join(order)}.", "Sequence.")
        yield _plan_part(study, numbered, fill.state(fill.last).plan, [sequence])
    else:
        yield _first_plan(StartRun(tableau, rules=exercises.rules))


def _iterations(exercises: Exercises, study: Study) -> Iterator[PrintedPart]:
    """The task has already told the method, and the key needs no proof but the last tableau."""
    walk = build_walk(exercises.kind, study, exercises.choices)
    parts = digest_parts(ExportRequest(walk, [], "").in_brief())
    for part in (x for x in parts if x.exhibits):
        yield replace(part, heading="", notes=part.notes[:-1])


def _plan_part(
    study: Study, working: Table, plan: Mapping[Cell, int], notes: Sequence[Paragraph] = ()
) -> PrintedPart:
    words, proof = Words(study.tableau), study.machine().solution.bottleneck
    if proof:
        verdict = Paragraph(bottleneck_sentence(words, proof), "No plan exists.")
        return PrintedPart(_NO_WORDS, [Exhibit(working, must_be_whole=True)], [*notes, verdict])
    tables = working, shipped_table(study.tableau, plan)
    exhibits = [Exhibit(table, must_be_whole=True) for table in tables]
    return PrintedPart(_NO_WORDS, exhibits, [*notes, total_line(words, plan)])


def _first_plan(run: StartRun) -> PrintedPart:
    tableau, words = run.tableau, Notation(run.tableau)
    telling, fills = StartingWords(words, run), []
    for step in range(len(run.fills)):
        text = telling.fill(step, len(run.candidates(step)) - 1).text
        if run.rule is Start.VOGEL and (penalties := run.board(step).penalties()):
            listed = (f"{words.gap(x)} for {words.name(rod)}" for rod, x in penalties.items())
            text = f"Penalties: {', '.join(listed)}. {text}"
        fills.append(Paragraph(text, f"{step + 1}."))

    def entry(cell: Cell) -> Entry:
        if cell not in run.plan:
            return Entry()
        return Entry(short(tableau.amount(run.plan[cell])), tone=Tone.FIXED)

    verdict = total_line(words, run.plan)
    if run.stranded:
        text = f"The rule has to put {words.amount(run.stranded)} on forbidden routes."
        verdict = Paragraph(text, "Stopped.")
    table = textbook_table(words, run.plan, entry, [], 3)
    return PrintedPart(
        _NO_WORDS, [Exhibit(table, must_be_whole=True), Exhibit(Prose(fills))], [verdict]
    )


def _cycle_log(run: MachineRun) -> Table:
    words = Words(run.tableau)
    lines = [
        (
            words.length(cycle.descent),
            words.cell(cycle.contact),
            words.amount(cycle.load),
            words.link_along(cycle.path, cycle.weakest),
        )
        for cycle, _ in run.cycles()
    ] or [("", "", "", "")]
    cycles = tuple(str(k + 1) for k in range(len(lines)))
    digits = max(6, 0.85 * max(len(text) for line in lines for text in line))
    return Table(cycles, LOG, lambda x: Entry(lines[x[0]][x[1]]), digits, is_tableau=False)
