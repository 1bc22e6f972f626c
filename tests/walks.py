"""Ways to go through a walk's slides, and what must hold on every one."""

from itertools import product

from henon_gui.slides.figures import Mark, Table


def entries(table):
    return {x: table.entry(x) for x in product(range(len(table.rows)), range(len(table.columns)))}


def all_marks(tableau):
    return [Mark(*x) for x in product([None, *range(tableau.m)], [None, *range(tableau.n)])][1:]


def read(walk, slide, longest=200):
    assert len(slide.sentence.text) <= longest
    assert slide.sentence.line < len(walk.pseudocode)
    assert all(all(entries(x).values()) for x in slide.figures.values() if isinstance(x, Table))


def read_slides(walk, longest=200):
    """Yield each step and its slide, which has been read and has the panels of the first."""
    assert all(len(line) <= 58 for line in walk.pseudocode)
    panels = list(walk.slide(0).figures)
    for index in range(walk.last + 1):
        slide = walk.slide(index)
        read(walk, slide, longest)
        assert list(slide.figures)[: len(panels)] == panels
        yield index, slide
