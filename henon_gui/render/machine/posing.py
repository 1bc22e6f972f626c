"""Makes the model for a frame of the machine's run, or of a figure."""

from fractions import Fraction

from henon_gui.methods.machine.excerpt import Excerpt
from henon_gui.methods.machine.run import MachineRun
from henon_gui.methods.machine.state import MachineState, Phase
from henon_gui.model.costs import Cell
from henon_gui.model.run import Frame
from henon_gui.render.machine.camera import STOP_OVERHANG, Camera, floor_plan, plinth
from henon_gui.render.machine.model import ALL_STUDS_UP_TO, Bar, MachineModel, rod_bar
from henon_gui.render.rod_colours import rod_colour
from henon_gui.render.theme import Theme, blend
from henon_gui.slides import motion, roles
from henon_gui.slides.easing import during, mix, smooth
from henon_gui.slides.figures import MachineFigure, Tone

_EXCERPT_STUDS = 64
_STEEL = "#5b6678"


def model_of_run(
    run: MachineRun | Excerpt,
    frame: Frame[MachineState],
    theme: Theme,
    closing: Cell | None,
    camera: Camera,
) -> MachineModel:
    tableau, state, m, top = run.tableau, motion.shown_state(frame), run.tableau.m, run.gauge.top
    final, falls = run.final.sunk.tolist(), run.final.moving.tolist()
    deepest = [(final[j] + run.fall * falls[j]) / top for j in range(m, state.q)]
    depths, extra, plan = _depths(run, frame), plinth(camera, deepest), floor_plan(m, tableau.n)
    rods = [
        rod_bar(
            tableau,
            rod,
            (1 + extra if rod < m else 0) - depths[rod],
            rod_colour(theme, frame, rod),
            roles.rod_tone(state, rod),
            theme,
        )
        for rod in range(state.q)
    ]
    on_path = ((i, j - m) for i, j in roles.lit_links(state) if max(i, j) < state.q)
    marked = dict.fromkeys(on_path, Tone.NOW) | ({closing: Tone.NEXT} if closing else {})
    leaving = during(frame.t, 0, 0.8) if state.phase is Phase.RELEASE else 0.0
    p = Bar(state.p, True, plan.p, plan.left, plan.right, 0.0, _STEEL, 1 - leaving)
    pieces = _q_pieces(run, frame, [1 + extra - depth for depth in depths], leaving)
    is_lowered = [
        not run.one_by_one or state.moving[round(x.start + STOP_OVERHANG)] for x in pieces
    ]
    return MachineModel(
        tableau,
        rods,
        lambda cell: run.stud(cell) / top + extra,
        state.forces,
        marked,
        deepest,
        noteworthy=roles.noteworthy(state, m),
        alarmed=state.moving.nonzero()[0].tolist() if state.phase is Phase.FALL else (),
        p=[p] if p.opacity else [],
        most_studs=_EXCERPT_STUDS if isinstance(run, Excerpt) else ALL_STUDS_UP_TO,
        gantry_opacity=1 - leaving,
        q_pieces=pieces,
        lowered_piece=[piece for piece, moves in zip(pieces, is_lowered, strict=True) if moves][
            -1:
        ],
    )


def _depths(run: MachineRun | Excerpt, frame: Frame[MachineState]) -> list[float]:
    before, after, top = frame.before.sunk.tolist(), frame.after.sunk.tolist(), run.gauge.top
    share = motion.travel(frame)
    if frame.after.phase is Phase.FALL:
        moving = frame.after.moving.tolist()
        after, share = [depth + run.fall * moving[k] for k, depth in enumerate(after)], frame.t**2
    return [mix(a / top, b / top, share) for a, b in zip(before, after, strict=True)]


def _q_pieces(
    run: MachineRun | Excerpt, frame: Frame[MachineState], heights: list[float], leaving: float
) -> list[Bar]:
    """Return Q whole, or a piece under each row that still lies on one."""
    q, at, m = frame.after.q, floor_plan(run.tableau.m, run.tableau.n).q, run.tableau.m
    spans = [(0, m - 1, q, leaving)]
    if run.one_by_one:
        spans = [
            (i, i, i, leaving if frame.after.parent[i] == q else motion.capture_progress(frame))
            for i in range(m)
            if frame.before.parent[i] == q
        ]
    return [
        Bar(
            q,
            False,
            at,
            first - STOP_OVERHANG,
            last + STOP_OVERHANG,
            heights[node],
            _STEEL,
            1 - gone,
        )
        for first, last, node, gone in spans
        if gone < 1
    ]


def model_of_figure(
    before: MachineFigure, after: MachineFigure, t: float, theme: Theme, camera: Camera
) -> MachineModel:
    tableau, share, extra = after.tableau, smooth(t), plinth(camera, after.deepest)
    if len(before.heights) != len(after.heights):
        before = after
    rods = []
    for rod, heights in enumerate(zip(before.heights, after.heights, strict=True)):
        old, new = (figure.rods.get(rod, Tone.FIXED) for figure in (before, after))
        height = mix(float(heights[0] / before.top), float(heights[1] / after.top), share)
        height += extra if rod < tableau.m else 0
        colour = blend(theme.solid(old), theme.solid(new), min(4 * t, 1))
        rods.append(rod_bar(tableau, rod, height, colour, new, theme))
    # A contact that is only reached in this step is not shown as one until then.
    kept = after.forces if t >= 1 else {x: f for x, f in after.forces.items() if x in before.forces}
    return MachineModel(
        tableau,
        rods,
        lambda cell: (
            float(Fraction(after.offset - int(tableau.costs.units[cell])) / after.top) + extra
        ),
        {(i, tableau.m + j): force for (i, j), force in kept.items()},
        after.studs,
        after.deepest,
        noteworthy=[rod for i, j in after.studs for rod in (i, tableau.m + j)],
    )
