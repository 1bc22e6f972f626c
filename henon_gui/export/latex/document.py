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
from henon_gui.render.theme import Theme
from henon_gui.render.view import SlideView
from henon_gui.slides.figures import (
    Figure,
    Graph,
    MachineFigure,
    Plot,
    Prose,
    RunFigure,
    Table,
    TreesFigure,
    Triangle,
    is_model,
)
from henon_gui.slides.walks import Slide

_PACKAGES = (
    r"\usepackage[T1]{fontenc}",
    r"\usepackage{lmodern, amssymb, graphicx, xcolor, colortbl, hhline, tikz}",
)
_COMMANDS = r"""\providecommand{\henonnow}[1]{\textcolor{henon-line-now}{\textbf{#1}}}
% A cell of a tableau: its sign, its cost and its amount.
\providecommand{\henoncell}[3]{\def\arraystretch{1}\begin{tabular}{@{}c@{}}%
  \makebox[2em]{}\\[-\normalbaselineskip]{\scriptsize\textbf{#1}\hfill\enspace#2}\\[-3pt]%
  #3\hfill\null\end{tabular}}
\providecommand{\henonframe}[2]{\tikz[baseline=(x.base)]
  \node[draw, semithick, #1, inner sep=1.5pt, text=.] (x) {#2};}
% A figure under its title, shrunk if it is too wide or too tall for the page.
\providecommand{\henonfigure}[2]{{\def\arraystretch{1.3}\sbox0{#2}%
  \ifdim\wd0>0.97\linewidth \sbox0{\resizebox{0.97\linewidth}{!}{\usebox0}}\fi
  \ifdim\dimexpr\ht0+\dp0\relax>0.75\textheight
    \sbox0{\resizebox*{!}{0.75\textheight}{\usebox0}}\fi
  \leavevmode\vtop{\hbox{\footnotesize\sffamily\bfseries\strut#1}\kern2pt\box0}}%
  \hskip 2em plus 1em\relax}"""
_MACHINE_TITLE = "{}: stud heights, and forces in bold"


def write_latex(request: ExportRequest) -> Writing:
    # Paper is white whatever the screen is.
    theme = request.theme if request.theme.paper == Theme().paper else Theme()
    definitions = [*colour_definitions(theme), LETTER_COMMANDS, _COMMANDS]
    title = f"{{\\raggedright\\noindent\\Large\\bfseries {escaped(request.title)}\\par}}"
    body = [] if request.is_fragment else [title]
    for done, index in enumerate(request.steps):
        yield done / len(request.steps)
        body += ["", *_step(index, request.slide(index), request.view)]
    packages = [*_PACKAGES, *[CYRILLIC_PACKAGE] * any(CYRILLIC in line for line in body)]
    if request.is_fragment:
        lines = ["% The preamble needs:", *(f"%   {x}" for x in packages), *definitions, *body]
    else:
        lines = [r"\documentclass[a4paper]{article}", r"\usepackage[margin=18mm]{geometry}"]
        lines += [*packages, *definitions, r"\raggedbottom", r"\begin{document}"]
        lines += [*body, "", r"\end{document}"]
    return "\n".join([*lines, ""]).encode()


def _step(index: int, slide: Slide, view: SlideView) -> list[str]:
    lead, text = escaped(slide.sentence.lead), escaped(slide.sentence.text)
    boxes, notes = [], []
    for panel in view.shown(slide):
        title, figure = panel.title, slide.frame_of(panel, slide, 1, view.hide_answers).after
        heading = escaped(_MACHINE_TITLE.format(title) if is_model(figure) else title)
        pictures, said = _set(figure)
        boxes += [f"\\henonfigure{{{heading}}}{{%\n{picture}}}%" for picture in pictures]
        if said:
            words = " ".join(map(escaped, said))
            notes.append(f"\\noindent{{\\small\\textit{{{escaped(title)}.}} {words}\\par}}")
    lines = [f"% Step {index}", r"\par\bigskip\begingroup\raggedright"]
    lines.append(f"\\textbf{{Step {index}. {lead}.}} {text}\\par\\nopagebreak\\medskip")
    if boxes:
        lines += [r"{\lineskip=8pt\interlinepenalty=200", *boxes, r"\par}\nopagebreak\smallskip"]
    return [*lines, *notes, r"\endgroup\filbreak"]


def _set(figure: Figure) -> tuple[list[str], list[str]]:
    """Return a figure's pictures, and the sentences that go beneath them."""
    if isinstance(figure, MachineFigure):
        figure = apparatus_as_table(figure)
    elif isinstance(figure, RunFigure) and not isinstance(figure, TreesFigure):
        figure = run_as_table(figure)
    if isinstance(figure, Table):
        return tabulars(figure), remarks(figure)
    if isinstance(figure, Prose):
        return [], [f"{x.lead} {x.text}".strip() for x in figure.paragraphs] + [
            f"{x.title}: {x.text}." for x in figure.meters
        ]
    if isinstance(figure, Plot):
        return [plot_picture(figure)], []
    if isinstance(figure, Triangle):
        key = ["Shading shows the total cost, from {} (pale) to {}.".format(*figure.legend)]
        return [triangle_picture(figure)], key * bool(figure.patches)
    if isinstance(figure, Graph | RunFigure):
        picture = graph_picture(figure) if isinstance(figure, Graph) else trees_picture(figure)
        return ([picture], []) if picture else ([], ["This graph is too large for a page."])
    return [], ["This figure has no LaTeX form. Export the step as SVG or PDF to get it."]
