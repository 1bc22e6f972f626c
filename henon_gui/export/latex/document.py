"""A walk as LaTeX: a whole document, or a fragment to paste into one."""

from henon_gui.export.formats import ExportRequest, Writing
from henon_gui.export.latex.tables import apparatus_as_table, remarks, run_as_table, tabulars
from henon_gui.export.latex.text import (
    CYRILLIC,
    CYRILLIC_PACKAGE,
    LETTER_COMMANDS,
    colour_definitions,
    escaped,
)
from henon_gui.export.latex.tikz import graph_picture, plot_picture, trees_picture, triangle_picture
from henon_gui.export.parts import PrintedPart, handout_parts, inked_lightly, printed_paragraphs
from henon_gui.render.theme import Theme
from henon_gui.slides.figures import (
    Figure,
    Graph,
    MachineFigure,
    Paragraph,
    Plot,
    Prose,
    RunFigure,
    Table,
    TreesFigure,
    Triangle,
    is_model,
)

_PACKAGES = (
    r"\usepackage[T1]{fontenc}",
    r"\usepackage{lmodern, amssymb, graphicx, xcolor, colortbl, hhline, tikz}",
)
_COMMANDS = r"""\providecommand{\henonnow}[1]{\textcolor{henon-line-now}{\textbf{#1}}}
% A cell of a tableau: its sign, its cost and its amount.
\providecommand{\henoncell}[3]{\def\arraystretch{1}\begin{tabular}{@{}c@{}}%
  \makebox[2.4em]{}\\[-\normalbaselineskip]\textbf{#1}\hfill\enspace\,#2\\%
  #3\hfill\null\end{tabular}}
\providecommand{\henonframe}[2]{\tikz[baseline=(x.base)]
  \node[draw, semithick, #1, inner sep=1pt, text=.] (x) {#2};}
% A figure under its title, shrunk if it is too wide or too tall for the page.
\providecommand{\henonfigure}[2]{{\henonsmall\def\arraystretch{1.3}\tabcolsep=3pt\sbox0{#2}%
  \ifdim\wd0>\linewidth \sbox0{\resizebox{0.99\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>0.85\textheight
    \sbox0{\resizebox*{!}{0.85\textheight}{\usebox0}}\fi
  \leavevmode\vtop{\hbox{\sffamily\bfseries#1}\kern2pt\box0}}%
  \hskip 2em plus 1em\relax}
\providecommand{\henonitem}[1]{\parbox[t]{0.48\linewidth}{\raggedright\strut#1\strut}\hfil}"""
_MACHINE_TITLE = "{}: stud heights, and forces in bold"


def write_latex(request: ExportRequest) -> Writing:
    # Paper is white whatever the screen is.
    theme = request.theme if request.theme.paper == Theme().paper else Theme()
    definitions = [*colour_definitions(theme), LETTER_COMMANDS, _COMMANDS]
    title = f"{{\\raggedright\\noindent\\Large\\bfseries {escaped(request.title)}\\par}}"
    body = [] if request.is_fragment else [title]
    for done, part in enumerate(handout_parts(request)):
        yield min(done / len(request.steps), 1)
        body += ["", *_part(part)]
    packages = [*_PACKAGES, *[CYRILLIC_PACKAGE] * any(CYRILLIC in line for line in body)]
    if request.is_fragment:
        lines = ["% The preamble needs:", *(f"%   {x}" for x in packages), *definitions, *body]
    else:
        lines = [f"\\documentclass[{request.paper.value}paper]{{article}}"]
        lines.append(r"\usepackage[textwidth=180mm, textheight=244mm, top=15mm]{geometry}")
        lines += [*packages, *definitions, r"\raggedbottom", r"\begin{document}"]
        lines += [*body, "", r"\end{document}"]
    return "\n".join([*lines, ""]).encode()


def _part(part: PrintedPart) -> list[str]:
    boxes, notes = [], []
    for exhibit in part.exhibits:
        title, figure = exhibit.title, exhibit.figure
        if isinstance(figure, Prose):
            notes += _prose(title, figure, part.opening)
            continue
        heading = _MACHINE_TITLE.format(title or "Machine") if is_model(figure) else title
        pictures, said = _set(figure)
        boxes += [f"\\henonfigure{{{escaped(heading)}}}{{%\n{picture}}}%" for picture in pictures]
        if said:
            words = " ".join(map(escaped, said))
            source = f"\\textit{{{escaped(title)}.}} " if title else ""
            notes.append(f"{{\\henonsmall {source}{words}\\par}}")
    lines = [r"\par\vskip14pt\begingroup\raggedright"]
    if part.heading:
        lines.append(f"{{\\large\\bfseries {part.heading}\\par}}\\nopagebreak\\smallskip")
    lines.append(f"{_run_in(part.opening)}\\par")
    if boxes:
        lines.append(r"\nopagebreak\vskip5pt\nointerlineskip{\lineskip=8pt\interlinepenalty=200")
        lines += [*boxes, r"\par}\nopagebreak\smallskip"]
    notes += [f"\\smallskip{_run_in(note)}\\par" for note in part.notes]
    return [*lines, *notes, r"\endgroup\filbreak"]


def _run_in(paragraph: Paragraph) -> str:
    lead = f"\\textbf{{{escaped(paragraph.lead)}}} " if paragraph.lead else ""
    return f"{{{lead}{escaped(paragraph.text)}}}"


def _prose(title: str, prose: Prose, opening: Paragraph) -> list[str]:
    paragraphs = printed_paragraphs(prose, opening)
    if not paragraphs:
        return []
    heading = f"\\smallskip{{\\henonsmall\\sffamily\\bfseries {escaped(title)}\\par}}\\nopagebreak"
    if prose.listed is None:
        return [heading, *(f"{_run_in(x)}\\par" for x in paragraphs)]
    return [heading, *(f"\\henonitem{_run_in(x)}" for x in paragraphs), r"\hfill\null\par"]


def _set(figure: Figure) -> tuple[list[str], list[str]]:
    """Return a figure's pictures, and the sentences that go beneath them."""
    if isinstance(figure, MachineFigure):
        figure = inked_lightly(apparatus_as_table(figure))
    elif isinstance(figure, RunFigure) and not isinstance(figure, TreesFigure):
        figure = inked_lightly(run_as_table(figure))
    if isinstance(figure, Table):
        return tabulars(figure), remarks(figure)
    if isinstance(figure, Plot):
        return [plot_picture(figure)], []
    if isinstance(figure, Triangle):
        key = ["Shading shows the total cost, from {} (pale) to {}.".format(*figure.legend)]
        return [triangle_picture(figure)], key * bool(figure.patches)
    if isinstance(figure, Graph | RunFigure):
        picture = graph_picture(figure) if isinstance(figure, Graph) else trees_picture(figure)
        return ([picture], []) if picture else ([], ["This graph is too large for a page."])
    return [], ["This figure has no LaTeX form. Export the step as SVG or PDF to get it."]
