"""Words for measurements. What a comparison says follows from its numbers, whichever wins."""

from henon_gui.slides.figures import Paragraph

QUESTION, LEARNED = "The question", "What we learned"
CYCLE = Paragraph("lowers rows until a gap closes, then shifts the load.", "A cycle")
_TIMING_NOISE = 1.15


def size(n: int) -> str:
    return f"{n}\xa0×\xa0{n}"


def milliseconds(seconds: float) -> str:
    decimals = (seconds < 0.1) + (seconds < 0.001)
    return f"{1000 * seconds:,.{decimals}f}\xa0ms"


def faster(*timings: tuple[str, float]) -> str:
    """Compare two named times. A difference that another run might reverse is no win."""
    (winner, least), (loser, most) = sorted(timings, key=lambda x: x[1])
    if most < _TIMING_NOISE * least:
        return f"{timings[0][0]} and {timings[1][0]} took about the same time"
    return f"{winner} was {most / least:.1f} times as fast as {loser}"


def percent(share: float) -> str:
    """A share that is not 0 never looks it."""
    return "under 0.1%" if 0 < share < 0.1 else f"{share:,.1f}%" if share else "0%"
