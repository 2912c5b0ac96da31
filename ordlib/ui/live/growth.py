"""A walk that grows while its patterns are counted, beside the same steps unsummed."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import signed
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.counting import Codes, encode, walk_codes
from ordlib.laws import QGaussian
from ordlib.progress import tracked
from ordlib.theory import theoretical_distribution
from ordlib.ui import jobs
from ordlib.ui.live import component
from ordlib.ui.live.histogram import histogram_look
from ordlib.ui.live.picture import STOPS, Frame, Picture, Stops
from ordlib.ui.live.step_pictures import STRETCH, exact_walk, line_frame, line_look, line_table

LENGTH = 100_000
_DIM, _PATTERNS = 4, 24
# One step at a time for as long as the steps are drawn, then ever more at once.
STAGES: list[int] = [*range(1, STRETCH), *(int(float(f"{count:.2g}")) for count in np.geomspace(STRETCH, LENGTH, 40))]


def _sample(q: float, summed: bool) -> tuple[NDArray[Any], Codes]:
    """Return the points to draw and every window's pattern, for the walk if `summed`, else for its steps."""
    steps = QGaussian(q).sample(LENGTH, seed=0)
    if summed:
        return exact_walk(steps[:STRETCH]), walk_codes(steps, _DIM)
    return steps[:STRETCH], encode((steps[lag:] < steps[:-lag] for lag in range(1, _DIM)), LENGTH - _DIM + 1)


def _frame(q: float, summed: bool, points: NDArray[Any], codes: Codes) -> Frame:
    """Make one frame for both the line and its histogram."""
    theory = theoretical_distribution(QGaussian(q)).probabilities if summed else np.full(_PATTERNS, 1 / _PATTERNS)
    bars = np.bincount(codes, minlength=_PATTERNS) / codes.size
    return {**line_frame(points, codes[: points.size - _DIM + 1]), "bars": bars, "theory": theory}


def growth_frames(summed: bool) -> list[Frame]:
    return [_frame(q, summed, *_sample(q, summed)) for q in tracked(STOPS)]


def _filling(codes: Codes, summed: bool) -> list[Frame]:
    """Bars are shares of the windows in the drawn stretch until that is full, so each window adds the same height."""
    stages: list[Frame] = []
    for steps in STAGES:
        windows, full = (max(count + summed - _DIM + 1, 0) for count in (steps, STRETCH))
        bars = np.bincount(codes[:windows], minlength=_PATTERNS) / max(windows, full)
        stages.append({"bars": bars.round(5), "newest": [int(codes[windows - 1]) if 0 < windows <= full else -1]})
    return stages


@jobs.shared("Counting patterns")
def growing(q: float, summed: bool) -> tuple[Picture, Picture]:
    """Return the line and its histogram, each with the stages of its growth."""
    points, codes = _sample(q, summed)
    frame, stops, layout = _frame(q, summed, points, codes), Stops(growth_frames, (summed,)), HistogramLayout(_DIM)
    name, title = ("walk", "The same steps, summed into a walk") if summed else ("steps", f"The first {STRETCH} steps")
    look, about = line_look(title, _DIM, link=name, joined=summed), f"q-Gaussian, q = {signed(q)}"
    stages = [{"shown": [steps + summed if steps <= STRETCH else points.size + 1]} for steps in STAGES]
    line = Picture("walk", name, title, look, q, frame, line_table(points), stops, stages, about)
    names = {"fixedName": "Same at every q", "theoryName": "Theory" if summed else f"Theory: 1/{_PATTERNS} each"}
    look = histogram_look(layout, pinned=True, link=name, ghost=summed, **names)
    look["fixed"] |= not summed
    table = layout.table("Simulation", np.array(frame["bars"]), np.array(frame["theory"]), None, look["fixed"])
    name, alt = ("walk-patterns", "The walk's patterns") if summed else ("step-patterns", "The steps' patterns")
    return line, Picture("histogram", name, alt, look, q, frame, table, stops, _filling(codes, summed), about)


def growth_control() -> None:
    """Show the button that grows the page's pictures from their first step. They also grow once by themselves."""
    component.mount("growth", component.encode({"kind": "growth", "stages": STAGES, "stretch": STRETCH}))
