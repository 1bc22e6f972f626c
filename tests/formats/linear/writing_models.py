"""Writes linear models as people and programs do, and reads them back."""

import random

from henon_gui.formats.reading import read_pasted
from tests.formats.linear.random_models import RELATIONS


def read(text):
    reading = read_pasted(text)
    assert reading.problem is not None, reading.fault
    return reading.problem


def refusal(text):
    reading = read_pasted(text)
    assert reading.problem is None
    return reading.fault


def decimal(value):
    return f"{float(value):g}"


def spelt(rng, terms, names, times):
    words = []
    for k, value in terms.items():
        factor = "" if abs(value) == 1 and rng.random() < 0.8 else decimal(abs(value)) + times
        words.append(("-" if value < 0 else "+") + rng.choice(["", " "]) + factor + names[k])
    text = "".join(word + rng.choice([" ", " ", "", "\n  "]) for word in words).rstrip()
    return text.removeprefix(rng.choice(["+", "+", ""]))


def names_for(rng, model, styles):
    style = rng.choice([*styles, "x{k}"])
    return [style.format(*x.name.split("_"), k=k) for k, x in enumerate(model.variables)]


def as_cplex(model, seed):
    rng = random.Random(seed)
    names = names_for(rng, model, ["x_{1}_{2}", "x({1},{2})", "Route_('{1}',_'{2}')"])
    sense = ("max" if model.maximize else "min") + rng.choice(["", "imize", "imum"])
    lines = [rng.choice(["\\ a; remark", "\\* Problem: milk *\\", ""]), sense.title()]
    lines += [rng.choice([" cost: ", " "]) + spelt(rng, model.objective, names, " ")]
    lines += [rng.choice(["Subject To", "st", "s.t.", "SUCH THAT"])]
    for k, x in enumerate(model.constraints):
        signs = {"<=": ["<=", "=<", "<"], "=": ["="], ">=": [">=", "=>", ">"]}[x.relation]
        left = rng.choice([f" c{k}: ", " "]) + spelt(rng, x.terms, names, " ")
        lines.append(f"{left} {rng.choice(signs)} {decimal(x.bound)}")
    lines.append("Bounds")
    for name, x in zip(names, model.variables, strict=True):
        if x.upper is not None:
            lines.append(f" {rng.choice(['0 <= ', ''])}{name} <= {x.upper}")
        elif rng.random() < 0.2:
            lines.append(rng.choice([f" 0 <= {name} <= +inf", f" {name} >= 0"]))
    if model.variables[0].is_integer:
        lines += [rng.choice(["General", "Generals", "Integers"]), " " + " ".join(names)]
    return "\n".join([*lines, "End", ""])


def as_lp_solve(model, seed):
    rng = random.Random(seed)
    names = names_for(rng, model, ["x_{1}_{2}", "x[{1}][{2}]"])
    times = rng.choice([" ", "", " * "])
    lines = [rng.choice(["/* a; remark\n*/", "// milk", ""])]
    lines += [f"{'max' if model.maximize else 'min'}: {spelt(rng, model.objective, names, times)};"]
    for k, x in enumerate(model.constraints):
        sides = [spelt(rng, x.terms, names, times), x.relation, decimal(x.bound)]
        if rng.random() < 0.2:
            sides = [sides[2], RELATIONS[2 - RELATIONS.index(x.relation)], sides[0]]
        label = f"c{k}: " if len(x.terms) == 1 or rng.random() < 0.5 else ""
        lines.append(f"{label}{' '.join(sides)};")
    pairs = zip(names, model.variables, strict=True)
    lines += [f"{name} <= {x.upper};" for name, x in pairs if x.upper is not None]
    if model.variables[0].is_integer:
        lines.append(f"int {rng.choice([',', ' ', ', ']).join(names)};")
    return "\n".join([*lines, ""])


def as_ampl(model, seed):
    """Write each variable and constraint out, with no data section."""
    rng = random.Random(seed)
    names = names_for(rng, model, ["x_{1}_{2}"])
    lines = ["# milk; and cream"]
    for name, x in zip(names, model.variables, strict=True):
        words = [">= 0"] + [f"<= {x.upper}"] * (x.upper is not None) + ["integer"] * x.is_integer
        lines.append(f"var {name}{rng.choice([',', ''])} {', '.join(words)};")
    sense = "maximize" if model.maximize else "minimize"
    lines.append(f"{sense} z: {spelt(rng, model.objective, names, ' * ')};")
    for k, x in enumerate(model.constraints):
        left = f"{rng.choice(['s.t. ', 'subject to ', ''])}c{k}: {spelt(rng, x.terms, names, '*')}"
        lines.append(f"{left} {x.relation} {decimal(x.bound)};")
    return "\n".join([*lines, "end;", ""])
