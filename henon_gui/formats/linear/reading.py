"""Reads text that is written in a modelling language."""

from henon_gui.formats.ampl.reading import is_ampl, read_ampl
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem


def read_model_text(
    text: str, ending: str, notes: list[str], report: ProgressCallback
) -> AnyProblem | None:
    """Return None if the text is in no such language. `ending` is the file's, such as ".lp"."""
    return read_ampl(text, notes, report) if is_ampl(text) else None
