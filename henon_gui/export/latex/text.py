"""Turns any text into LaTeX that prints it, and names the colours that the figures use."""

import re
import unicodedata

from henon_gui.render.theme import Theme
from henon_gui.slides.figures import Tone

NAME_ROOM = 40
_LONG_WORD = 24
_TEXT = {
    **{x: f"\\{x}" for x in "#$%&_{}"},
    # After \\, a bracket or a star would be read as an option.
    **{x: f"{{{x}}}" for x in "[]*"},
    "\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}",
    "<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}", "`": r"\textasciigrave{}", "\xa0": "~", "\xad": r"\-",
    "…": r"\dots{}", "ŉ": "'n", "ſ": "s", "ο": "o",
}  # fmt: skip
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho "
    "varsigma sigma tau upsilon varphi chi psi omega"
)
_CAPITALS = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P S Sigma T Upsilon Phi X Psi Omega"
_MATHS = {
    **{
        chr(ord(first) + k): f"\\{name}" if len(name) > 1 else f"\\mathrm{{{name}}}"
        for first, names in (("α", _GREEK), ("Α", _CAPITALS))
        for k, name in enumerate(names.split())
    },
    "−": "-", "≈": r"\approx", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq", "∞": r"\infty",
    "→": r"\rightarrow", "←": r"\leftarrow", "↔": r"\leftrightarrow", "↑": r"\uparrow",
    "↓": r"\downarrow", "⇒": r"\Rightarrow", "✓": r"\checkmark", "✗": r"\times", "′": "{}'",
    "″": "{}''", "∑": r"\Sigma", "∈": r"\in", "∅": r"\emptyset", "√": r"\surd", "ϵ": r"\epsilon",
    "≺": r"\prec", "⊂": r"\subset", "∪": r"\cup", "∩": r"\cap", "○": r"\circ",
    "●": r"\bullet", **{x: f"{{}}_{k}" for k, x in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}  # fmt: skip
_ACCENTS = {"\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "="}
_ACCENTS |= {"\u0306": "u", "\u0307": ".", "\u0308": '"', "\u030c": "v", "\u0323": "d"}
_IN_T1_FONTS = {*map(chr, range(0x20, 0x7F)), *map(chr, range(0xA1, 0x17F)), *"–—‘’“”„•€†‰™ȘșȚț"}
_IN_T1_FONTS -= set("ĦħĸĿŀŦŧ")
_IN_T2A_FONTS = {*map(chr, range(0x410, 0x450)), *"ЁЂЃЄЅІЇЈЉЊЋЌЎЏҐёђѓєѕіїјљњћќўџґ"}
CYRILLIC = r"\henoncyrillic"
CYRILLIC_PACKAGE = r"\IfFileExists{t2aenc.def}{\usepackage[T2A,T1]{fontenc}}{}"
LETTER_COMMANDS = r"""\providecommand{\henonsmall}{\fontsize{9.1pt}{11pt}\selectfont}
% A character that the fonts lack is printed as its code.
\providecommand{\henonletter}[1]{{\henonsmall[U+#1]}}
\providecommand{\henoncyrillic}[2]{\ifcsname T@T2A\endcsname
  {\fontencoding{T2A}\fontfamily{cmr}\selectfont#2}\else\henonletter{#1}\fi}"""


def escaped(text: str) -> str:
    """A character that the fonts may lack is left to `LETTER_COMMANDS`."""
    words = unicodedata.normalize("NFC", text).split(" ")
    joined = " ".join(
        (r"\allowbreak{}" if len(word) > _LONG_WORD else "").join(map(_character, word))
        for word in words
    )
    # The fonts would join these pairs into a dash or a quotation mark.
    return re.sub(r"(?<=[-,–!?‘’])(?=[-,‘’])", "{}", joined)


def label(text: str) -> str:
    """Escape a name that stands on one line, cut short if it would dwarf its figure."""
    return escaped(text if len(text) <= NAME_ROOM else f"{text[: NAME_ROOM - 1]}…")


def _character(x: str) -> str:
    if x in _TEXT:
        return _TEXT[x]
    if x in _MATHS:
        return f"\\ensuremath{{{_MATHS[x]}}}"
    if x in _IN_T1_FONTS:
        return x
    if x.isspace():
        return " "
    kind, plain = unicodedata.decomposition(x), unicodedata.normalize("NFKD", x)
    if kind.startswith(("<super>", "<sub>")):
        command = "textsuperscript" if "super" in kind else "textsubscript"
        return f"\\{command}{{{escaped(plain)}}}"
    if len(plain) == 2 and plain[1] in _ACCENTS:
        if plain[0] in _MATHS and plain[1] == "\u0301":
            return f"\\ensuremath{{\\acute{{{_MATHS[plain[0]]}}}}}"
        if plain[0].isascii() and plain[0].isalpha():
            return f"\\{_ACCENTS[plain[1]]}{{{plain[0]}}}"
    code = f"{ord(x):04X}"
    if x in _IN_T2A_FONTS:
        return f"{CYRILLIC}{{{code}}}{{{x}}}"
    return f"\\henonletter{{{code}}}"


def colour(use: str, tone: Tone) -> str:
    """`use` is the method of `Theme` that gives the colour: wash, solid, lettering or line."""
    return f"henon-{use}-{tone.name.lower()}"


def colour_definitions(theme: Theme) -> list[str]:
    return [
        f"\\definecolor{{{colour(use.__name__, tone)}}}{{HTML}}{{{use(tone)[1:].upper()}}}"
        for use in (theme.wash, theme.solid, theme.lettering, theme.line)
        for tone in Tone
    ]
