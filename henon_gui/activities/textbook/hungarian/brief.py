"""The Hungarian method in brief, for a handout or a short film."""

from henon_gui.activities.textbook.hungarian.sentences import sentence
from henon_gui.activities.textbook.hungarian.stage import HungarianPhase, Stage
from henon_gui.slides.digests import proof_lines
from henon_gui.slides.figures import Paragraph
from henon_gui.slides.words import Sentence, count, term


def method(start: Stage) -> Paragraph:
    text = (
        f"{sentence(start).text} Reduce the rows and the columns, keeping count in the prices u "
        "and v. Box as many zeros as possible, no two in one row or column. Tick the rows with no "
        "box, the columns of their zeros, the rows of those columns' boxes, and so on. Lines "
        "through the unticked rows and the ticked columns are the fewest that cover the zeros. "
        "While they are fewer than the rows, take the smallest uncovered entry from every "
        "uncovered one, and add it where lines cross."
    )
    return Paragraph(text, "The Hungarian method.")


def whole_round(now: Stage) -> Sentence:
    """Say how this table came from the one before, and what is found in it."""
    if now.phase not in (HungarianPhase.SMALLEST, HungarianPhase.INFEASIBLE, HungarianPhase.PROOF):
        return sentence(now)
    text = "Each column has lost its least entry."
    if now.done:
        h = now.words.length(now.run.rounds[now.done - 1].smallest or 0)
        text = f"The uncovered entries have lost {h}, and any where lines crossed have gained it."
    if now.phase is HungarianPhase.PROOF:
        return Sentence(
            "Optimal", f"{text} Every row has a boxed zero: that is the assignment.", -1
        )
    if now.phase is HungarianPhase.INFEASIBLE:
        return Sentence("Infeasible", f"{text} {sentence(now).text}", -1)
    text += (
        f" The zeros take only {count(len(now.cover.boxes), 'line')}, not {now.run.size}, and "
        f"the smallest uncovered entry is {now.words.length(now.smallest)}."
    )
    return Sentence(f"Cover {now.done + 1:,}", text, -1)


def answer(end: Stage) -> list[Paragraph]:
    if end.phase is not HungarianPhase.PROOF:
        return []
    words, boxes = end.words, end.cover.boxes
    prices = [term(end.run.square.price(x)) for x in end.prices.tolist()]
    pairs = Paragraph(f"{', '.join(map(words.cell, boxes))}.", "Assignment:")
    return [pairs, *proof_lines(words, dict.fromkeys(boxes, 1), prices)]
