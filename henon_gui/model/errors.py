"""The error that bad input raises, and the makings of messages."""


class InputError(ValueError):
    """The input cannot be used. The message names the cause and the place.

    >>> import henon_gui
    >>> try:
    ...     henon_gui.solve([[1, 2], [3, "x"]])
    ... except henon_gui.InputError as error:
    ...     print(error)
    The cost from A2 to B2 (row 2, column 2): “x” is not a number.
    """


class AdvisedNote(str):
    """A note that ends in advice on a command-line flag, which the window leaves out."""

    fact: str

    def __new__(cls, fact: str, advice: str = "") -> "AdvisedNote":
        note = super().__new__(cls, f"{fact} {advice}".rstrip())
        note.fact = fact
        return note


class Doubt(AdvisedNote):
    """A reason to fear that another problem was meant.

    Readers put it among their notes, and `formats.reading` moves it to the problem's `doubts`.
    """


def without_advice(note: str) -> str:
    return note.fact if isinstance(note, AdvisedNote) else note


def quoted(value: object) -> str:
    """Quote a user's value for a message, on one line and cut short if it is long."""
    text = one_line(str(value))
    return f"“{text if len(text) <= 40 else text[:37] + '…'}”"


def one_line(text: str) -> str:
    """Make text safe to show: line breaks and control characters become spaces."""
    if text.isprintable():
        return text
    # Joiners are not printable, yet Persian words and emoji need them.
    kept = (c if c.isprintable() or c in "\u200c\u200d" else " " for c in text)
    return " ".join("".join(kept).split())
