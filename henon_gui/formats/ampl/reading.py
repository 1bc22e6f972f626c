"""AMPL and GMPL files: a model with its data, or data alone."""

import re
from dataclasses import replace

from henon_gui.formats.ampl.data import Data
from henon_gui.formats.ampl.data_only import read_data_only
from henon_gui.formats.ampl.evaluating import Evaluator
from henon_gui.formats.ampl.expanding import check_subscripts, expand
from henon_gui.formats.ampl.large import large_table
from henon_gui.formats.ampl.model import AmplModel, Declaration
from henon_gui.formats.ampl.syntax import Term, name_term
from henon_gui.formats.ampl.text import Parameter, statements, without_remarks
from henon_gui.formats.linear.recognising import recognise
from henon_gui.model.errors import InputError
from henon_gui.model.network import Network
from henon_gui.model.problem import Problem
from henon_gui.model.progress import ProgressCallback

_STATEMENT = re.compile(
    r"(?:\A|[\r\n;])[ \t]*(?:param(?:\s*:[\w\s:,]{1,300}:=|\s+\w+\s*(?:[:{\[]|\(tr\)|default\s))"
    r"|set\s+\w+\s*:=|var\s+\w+\s*(?:\{|,?\s*(?:[<>]=|binary\b|integer\b)))"
)
_MODEL_ONLY = re.compile(r"(?:var|minimize|maximize)\s|param\s+\w+\s*\{")
_DECLARES = re.compile(r"(?:set|param) \w+")


def is_ampl(text: str) -> bool:
    return bool(_STATEMENT.search(text, 0, 2**18))


def read_ampl(text: str, notes: list[str], report: ProgressCallback) -> Problem | Network:
    try:
        model, data = _parse(without_remarks(text), report)
        if not model.all("var", "constraint", "minimize", "maximize"):
            return read_data_only(data, notes, report)
        if not model.all("minimize", "maximize"):
            raise InputError("The model has no objective: add “minimize” or “maximize”.")
        evaluator = Evaluator(model, data)
        found = large_table(evaluator, notes) or expand(evaluator, notes)
    except RecursionError:
        raise InputError("A formula in the model is nested too deeply.") from None
    check_subscripts(evaluator)
    notes += data.ignored(evaluator.used)
    problem = found if isinstance(found, Problem) else recognise(found, notes, report)
    return replace(problem, notes=tuple(notes), origin="its AMPL model")


def _parse(text: str, report: ProgressCallback) -> tuple[AmplModel, Data]:
    model, data, spans = AmplModel(), Data(text, report), list(statements(text))
    openings = [text[span.start : min(span.stop, span.start + 200)].strip() for span in spans]
    in_model = any(map(_MODEL_ONLY.match, openings)) or (
        "data" in openings and any(map(_DECLARES.fullmatch, openings))
    )
    line, counted, is_solved = 1, 0, False
    for span, opening in zip(spans, openings, strict=True):
        line, counted = line + text.count("\n", counted, span.start), span.start
        if opening.lower() in ("data", "model"):
            in_model = opening == "model"
        elif re.match(r"(?:model|end|solve|display|option|reset)\b", opening, re.IGNORECASE):
            is_solved |= opening.startswith("solve")
        elif not in_model or _is_data(opening, model):
            data.read(span)
        elif not (is_solved and model.all("minimize", "maximize")):
            try:
                if declared := model.read(text[span.start : span.stop], line):
                    _announce(declared, model, data)
            except InputError as error:
                raise InputError(f"Line {line}: {error}.") from None
    return model, data


def _announce(declared: Declaration, model: AmplModel, data: Data) -> None:
    """Tell the data's reader how many names come before each value."""
    if declared.kind == "set":
        data.widths[declared.name] = min(model.width(name_term(declared.name)), 20)
    elif declared.kind == "param":
        count = model.width(Term("indexing", (declared.over,)))
        # A set may hold pairs without saying so, so a single index proves nothing.
        data.parameters.setdefault(
            declared.name, Parameter(declared.name, None if count == 1 else count)
        )
        default = declared.attribute("default")
        if default and default.kind == "constant" and not isinstance(default.parts[0], str):
            data.parameters[declared.name].default = str(default.parts[0])


def _is_data(opening: str, model: AmplModel) -> bool:
    """Tell data that follow their model with no `data;` between them."""
    given = re.match(r"(?:param|set)\s+(\w+)", opening)
    is_declared = given is not None and given[1] in model.declared
    return is_declared or bool(re.match(r"param\s*(?:\w+\s*)?:(?!=)", opening))
