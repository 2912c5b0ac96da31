"""The live pattern histogram."""

from dataclasses import replace

import numpy as np

from ordlib.charts.chart import Spec
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.patterns import labels
from ordlib.progress import part, tracked
from ordlib.theory import fixed_by_symmetry
from ordlib.ui import jobs
from ordlib.ui.caches import Experiment, simulation
from ordlib.ui.live.picture import STOPS, Frame, Picture, Stops
from ordlib.ui.live.theory import theory_at_stops

# What stands in during a drag. It takes several runs, because a single one drifts its own way where the mean fails.
LIGHT_RUNS, LIGHT_LENGTH = 10, 10_000


def histogram_look(layout: HistogramLayout, *, pinned: bool, **options: object) -> Spec:
    """All that holds still. With `pinned`, the bars that symmetry fixes are quiet, and the legend says why.

    Options override the entries below. `link` names the walk that lights up when a bar is pointed at, a `title`
    replaces the legend, and `preview` says what the stops simulate, where that is less than the full picture does.
    """
    return {
        "labels": labels(layout.dim),
        "order": layout.order,
        "gaussian": layout.gaussian,
        "fixed": fixed_by_symmetry(layout.dim) & pinned,
        "magnified": layout.magnified,
        "log": layout.log,
        "span": layout.span,
        "yTitle": layout.y_title,
        "xTitle": layout.x_title,
        "role": "Simulation",
        "theoryName": "Theory",
        "fixedName": FIXED,
        "ghostName": GHOST,
        "ghost": True,
        "level": [1 / 4, "1/4"] if layout.dim == 3 and not layout.magnified else None,
        "link": "walk",
    } | options


def light_simulations(family: str, dim: int, centering: str) -> list[Frame]:
    """Every stop draws the same random numbers, so that the bars glide."""
    light = Experiment(family, 1, dim, centering, LIGHT_LENGTH, LIGHT_RUNS, delay=1, seed=0)
    with part(0, 0.5):
        theory = theory_at_stops(lambda q: replace(light, q=q).theory().probabilities)
    with part(0.5, 1):
        return [
            {"bars": stop.simulate().mean.probabilities, "theory": marks, "noMean": [stop.lacks_mean]}
            for stop, marks in zip(tracked([replace(light, q=q) for q in STOPS]), theory, strict=True)
        ]


@jobs.shared("Simulating")
def simulated_histogram(
    experiment: Experiment, layout: HistogramLayout, pinned: bool, name: str = "histogram", title: str | None = None
) -> Picture:
    """A `title` tells several on a page apart. Pointing at a bar lights up the walk of the same centering."""
    e = experiment
    found, theory = simulation(e), e.theory().probabilities
    pinned = pinned and e.family != "skewed"
    look = histogram_look(layout, pinned=pinned, title=title and "Its patterns", link=e.centering, spread=True)
    look["preview"] = f"{LIGHT_RUNS} runs of {LIGHT_LENGTH:,} steps"
    frame = {"bars": found.mean.probabilities, "std": found.std, "theory": theory, "noMean": [e.lacks_mean]}
    fixed = np.array(look["fixed"]) & (not e.lacks_mean)
    return Picture(
        "histogram",
        name,
        f"{title}: the patterns" if title else f"Simulation against theory for the {theory.size} patterns",
        look,
        e.q if e.has_q else None,
        frame,
        layout.table("Simulation", found.mean.probabilities, theory, found.std, fixed),
        # At longer delays theory alone takes too long at each node.
        Stops(light_simulations, (e.family, e.dim, e.centering)) if e.has_q and e.delay == 1 else None,
    )
