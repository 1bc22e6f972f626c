"""What is printed, as parts that the PDF and the LaTeX writers each set in their own way."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from henon_gui.export.formats import ExportRequest
from henon_gui.model.costs import Cell
from henon_gui.model.tableau import Tableau
from henon_gui.render.view import PanelView, SlideView
from henon_gui.slides.figures import Cells, Entry, Figure, Paragraph, Prose, Table, Tone
from henon_gui.slides.tables import amount_digits, costs_table, given_margins
from henon_gui.slides.walks import Slide
from henon_gui.slides.words import Words, count, number, verb

_PANELS_MIDWAY = 2


@dataclass(frozen=True)
class Exhibit:
    """A figure under its title. One that `must_be_whole` keeps every number and every name."""

    figure: Figure
    title: str = ""
    view: PanelView = field(default_factory=PanelView)
    must_be_whole: bool = False
    is_for_writing_in: bool = False


@dataclass(frozen=True)
class PrintedPart:
    """A paragraph with its figures and the `notes` beneath them, kept on one page if it can be."""

    opening: Paragraph
    exhibits: Sequence[Exhibit] = ()
    notes: Sequence[Paragraph] = ()
    heading: str = ""
    may_break: bool = False
    """True if a page had better end between its figures than be left half empty."""


def handout_parts(request: ExportRequest) -> Iterator[PrintedPart]:
    """The problem comes first, unless only a later stretch of the run is asked for."""
    steps, view = request.steps, request.view
    if request.problem and (request.is_brief or (steps[0] == 0 and len(steps) > 1)):
        yield problem_part(request.problem)
    if request.is_brief:
        yield from digest_parts(request)
        return
    for index in steps:
        slide = request.slide(index)
        part = _part_of(slide, view)
        yield replace(
            part, opening=replace(part.opening, lead=f"Step {index}. {part.opening.lead}")
        )


def digest_parts(request: ExportRequest) -> Iterator[PrintedPart]:
    digest, view = request.walk.digest(), request.view
    if digest.panels:
        view = replace(view, only=digest.panels, hidden=frozenset())
    for k, paragraph in enumerate(digest.method):
        yield PrintedPart(paragraph, heading="" if k else "Working")
    for k, index in enumerate(request.steps):
        part = _part_of(request.slide(index), view, has_titles=len(digest.panels) != 1)
        if index == request.walk.last and (digest.method or digest.answer):
            whole = [replace(x, must_be_whole=True) for x in part.exhibits]
            yield PrintedPart(part.opening, whole, digest.answer, "Answer")
        else:
            is_first = request.problem and not k and not digest.method
            is_end = index in (request.steps[0], request.steps[-1])
            exhibits = part.exhibits[: None if is_end or digest.panels else _PANELS_MIDWAY]
            heading = "Working" if is_first else ""
            yield replace(part, exhibits=exhibits, heading=heading, may_break=len(exhibits) > 1)


def _part_of(slide: Slide, view: SlideView, has_titles: bool = True) -> PrintedPart:
    exhibits = [
        Exhibit(
            inked_lightly(slide.frame_of(panel, slide, 1, view.hide_answers).after),
            panel.title if has_titles else "",
            view.of(panel),
        )
        for panel in view.shown(slide)
    ]
    return PrintedPart(Paragraph(slide.sentence.text, f"{slide.sentence.lead}."), exhibits)


def problem_part(tableau: Tableau) -> PrintedPart:
    problem, words = tableau.problem, Words(tableau)
    m, n = problem.matrix.shape
    text = (
        f"{count(m, 'supplier')} {verb(problem.rows, 'have')} {number(sum(problem.supply))}, and "
        f"{count(n, 'customer')} {verb(problem.columns, 'need')} {number(sum(problem.demand))}. "
        f"The table gives the {words.per_unit} of each unit sent. Find the {words.cheapest} plan."
    )
    if {*problem.supply, *problem.demand} == {1}:
        text = (
            f"The table gives the {words.per_unit} of pairing each row with each column. Find the "
            f"{words.cheapest} assignment, in which no row or column is used twice."
        )
    supply, demand = given_margins(tableau)
    table = replace(
        costs_table(tableau), right=[supply], below=[demand], margin_digits=amount_digits(tableau)
    )
    exhibit = Exhibit(table, must_be_whole=True)
    return PrintedPart(Paragraph(text + oddities(tableau)), [exhibit], heading="Problem")


def oddities(tableau: Tableau) -> str:
    """Explain the dummy and the forbidden routes, if there are any."""
    words, text = Words(tableau), ""
    if tableau.dummy is not None:
        name, amount = words.name(tableau.dummy), words.amount(tableau.weight(tableau.dummy))
        task = "takes the spare" if tableau.has_dummy_column else "stands for the missing"
        text += f" The dummy “{name}” {task} {amount}."
    if not tableau.costs.allowed.all():
        text += " A crossed-out route is forbidden."
    return text


def printed_paragraphs(prose: Prose, opening: Paragraph) -> list[Paragraph]:
    """Leave out what only repeats the part's opening, as a notice does."""
    kept = [x for x in prose.paragraphs[: prose.listed] if x.text != opening.text]
    return kept + [Paragraph(x.text, f"{x.title}:") for x in prose.meters]


def inked_lightly(figure: Figure) -> Figure:
    """With the plan's cells pale, the cell that changes is the only dark one, even in grey."""
    if not isinstance(figure, Table) or figure.cells is Cells.BADGED:
        return figure
    table = figure

    def entry(cell: Cell) -> Entry:
        shown = table.entry(cell)
        return replace(shown, tone=Tone.FIXED) if shown.tone is Tone.SET else shown

    return replace(table, entry=entry)
