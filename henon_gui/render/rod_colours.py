"""The colour of a rod within a step, the same in every figure."""

from henon_gui.methods.machine.state import MachineState
from henon_gui.model.run import Frame
from henon_gui.render.theme import Theme, blend
from henon_gui.slides.motion import capture_progress
from henon_gui.slides.roles import rod_tone

_SHADES = 12
"""A change of colour goes in steps, so that each shade's sprites serve again."""


def rod_colour(theme: Theme, frame: Frame[MachineState], rod: int) -> str:
    before, after = rod_tone(frame.before, rod), rod_tone(frame.after, rod)
    if before is after:
        return theme.solid(after)
    share = round(capture_progress(frame) * _SHADES) / _SHADES
    return blend(theme.solid(before), theme.solid(after), share)
