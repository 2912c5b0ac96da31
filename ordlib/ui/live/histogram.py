"""The live pattern histogram."""

from dataclasses import replace
from itertools import groupby

import numpy as np

from ordlib.charts.chart import Spec
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.checks import Floats
from ordlib.laws import QGaussian
from ordlib.patterns import PatternDistribution, labels
from ordlib.progress import part, tracked
from ordlib.theory import fixed_by_symmetry, theoretical_distribution
from ordlib.ui import jobs
from ordlib.ui.caches import Experiment, simulation
from ordlib.ui.live.picture import STOPS, Frame, Picture, Stops
from ordlib.ui.live.theory import interpolated

# What stands in during a drag. It takes several runs, because a single one drifts its own way where the mean fails.
LIGHT_RUNS, LIGHT_LENGTH = 10, 10_000
# About one pixel, as a share of the Gaussian walk's tallest bar.
_PIXEL = 0.003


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


def theory_at_stops(experiment: Experiment) -> Floats:
    """Theory jumps where the mean ends and the median stands in, so each side of that has its own curve."""

    def exact(q: float) -> Floats:
        return replace(experiment, q=q).theory().probabilities

    sides = [list(side) for _, side in groupby(STOPS, lambda q: replace(experiment, q=q).lacks_mean)]
    return np.vstack([interpolated(exact, side, _PIXEL / 2 ** (experiment.dim - 1)) for side in sides])


def light_simulations(family: str, dim: int, centering: str) -> list[Frame]:
    """Every stop draws the same random numbers, so that the bars glide. Its spread is not the full one's."""
    light = Experiment(family, 1, dim, centering, LIGHT_LENGTH, LIGHT_RUNS, delay=1, seed=0)
    with part(0, 0.5):
        theory = theory_at_stops(light)
    with part(0.5, 1):
        return [
            {"bars": simulation(stop).mean.probabilities, "std": [], "theory": marks, "noMean": [stop.lacks_mean]}
            for stop, marks in zip(tracked([replace(light, q=q) for q in STOPS]), theory, strict=True)
        ]


@jobs.shared("Simulating")
def simulated_histogram(
    experiment: Experiment, layout: HistogramLayout, pinned: bool, name: str = "histogram", title: str | None = None
) -> Picture:
    """A `title` tells several on a page apart. Pointing at a bar lights up the walk of the same centering."""
    e = experiment
    found, theory = simulation(e), e.theory().probabilities
    # A sample's mean can tilt the walk, and then every bar moves.
    pinned = pinned and e.family != "skewed" and e.centering != "mean"
    look = histogram_look(layout, pinned=pinned, title=title and "Its patterns", link=e.centering, spread=True)
    look["preview"] = f"{LIGHT_RUNS} runs of {LIGHT_LENGTH:,} steps"
    frame: Frame = {"bars": found.mean.probabilities, "std": found.std, "theory": theory, "noMean": [e.lacks_mean]}
    fixed = fixed_by_symmetry(e.dim) & (e.law.symmetric and not e.lacks_mean)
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


def theory_marks() -> list[Frame]:
    return [{"theory": theoretical_distribution(QGaussian(q)).probabilities} for q in STOPS]


def matching_picture(
    observed: PatternDistribution, q: float, *, role: str = "Data", theory_name: str = "Theory at your q"
) -> Picture:
    """Magnified bars of D = 4 that hold still, under q-Gaussian theory that follows the slider."""
    layout, theory = HistogramLayout(4, magnified=True), theoretical_distribution(QGaussian(q)).probabilities
    look = histogram_look(layout, pinned=True, role=role, theoryName=theory_name)
    frame = {"bars": observed.probabilities, "theory": theory}
    table = layout.table(role, observed.probabilities, theory, None, look["fixed"])
    return Picture("histogram", "histogram", f"{role} against theory", look, q, frame, table, Stops(theory_marks, ()))
