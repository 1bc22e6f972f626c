"""How progress through a step becomes motion."""


def smooth(t: float) -> float:
    return t * t * (3 - 2 * t)


def during(t: float, start: float, end: float) -> float:
    """Return smooth progress through the part of a step from `start` to `end`."""
    return smooth(min(max((t - start) / (end - start), 0.0), 1.0))


def mix(start: float, end: float, share: float) -> float:
    return start + (end - start) * share
