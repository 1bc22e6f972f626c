"""Reads text that is written in a modelling language."""

import re
from dataclasses import replace

from henon_gui.formats.ampl.reading import is_ampl, read_ampl
from henon_gui.formats.linear.lp_files import is_lp, read_lp
from henon_gui.formats.linear.recognising import recognise
from henon_gui.model.errors import InputError
from henon_gui.model.progress import ProgressCallback
from henon_gui.model.subjects import AnyProblem

_UNREAD = {
    "GAMS": (
        (".gms",),
        r"=[lge]=[^\n]{0,200};|^[ \t]*solve\s+\w+\s[^;\n]{0,80}\busing\s+r?(?:lp|mip)\b",
        "Have GAMS write an LP file, with its CONVERT solver",
    ),
    "LINGO": (
        (".lng", ".lg4"),
        r"^[ \t]*endsets\b|@(?:sum|for)\s*\([^\n:]{1,200}:|^[ \t]*model:\s+(?:max|min)\s*=",
        "Write it as an LP file",
    ),
    "MPS": (
        (".mps",),
        r"^ROWS[ \t]*[\r\n]+[ \t]+[NLGE][ \t]+\S",
        "Convert it to an LP file, as “glpsol --freemps model.mps --check --wlp model.lp” does",
    ),
}


def read_model_text(
    text: str, ending: str, notes: list[str], report: ProgressCallback
) -> AnyProblem | None:
    """Return None if the text is in no such language. `ending` is the file's, such as ".lp"."""
    if is_ampl(text):
        return read_ampl(text, notes, report)
    if not is_lp(text):
        _refuse_unread(text, ending)
        if ending != ".lp":
            return None
    return replace(recognise(read_lp(text, report), notes, report), origin="its LP model")


def _refuse_unread(text: str, ending: str) -> None:
    for name, (endings, pattern, advice) in _UNREAD.items():
        if ending in endings or re.search(pattern, text[: 2**18], re.IGNORECASE | re.MULTILINE):
            raise InputError(
                f"This is a model in the {name} format, which is not read. {advice}, "
                "or copy its costs, supply and demand into a table."
            )
