"""Live pictures of the steps themselves: their law's density, and a stretch of their walk."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import lru_cache
from typing import Any, cast, get_args

import numpy as np
from numpy.typing import NDArray

from ordlib.charts.chart import Spec, Table, signed
from ordlib.checks import Centering, Floats
from ordlib.counting import Codes, run_sums, walk_codes
from ordlib.laws import Law, QGaussian
from ordlib.progress import tracked
from ordlib.simulation import run_generators
from ordlib.teaching.experiment import Experiment
from ordlib.ui.live.histogram import LIGHT_LENGTH
from ordlib.ui.live.picture import STOPS, Frame, Picture, Stops, about_law
from ordlib.walks import sample_center

# Few enough steps for a single pattern to be seen in the walk.
STRETCH = 120
_PLACES = np.linspace(-5, 5, 401).round(3)
# A few typical steps. Longer empty stretches between the heights of a line's points are drawn on a log scale.
_LONG_JUMP = 6


def exact_walk(steps: Floats) -> NDArray[Any]:
    """Sum the steps as decimals. In floats, one huge step would round all the later ones away."""
    with localcontext(prec=400):
        return np.cumsum([Decimal(step) for step in (0, *steps)])


def line_frame(values: NDArray[Any], codes: Codes, others: Sequence[NDArray[Any]] = ()) -> Frame:
    """Place the values at heights from 0 to 1, on a scale that also holds the lines in `others`.

    The heights keep the values' order, which is all that patterns see. Drawn to scale, one jump could hide it.
    """
    levels, places = np.unique(np.concatenate([values, *others, [0]]), return_inverse=True)
    gaps = np.diff(levels).astype(float) / _LONG_JUMP
    heights = np.r_[0, np.where(gaps > 1, 1 + np.log(gaps), gaps).cumsum()]
    heights = (heights / heights[-1]).round(5)[places]
    shortened = [float(gaps.max() > 1)]
    return {"heights": heights[: values.size], "zero": heights[-1:], "shortened": shortened, "codes": codes}


def line_table(values: NDArray[Any]) -> Table:
    """Tabulate a line with its ranks, which keep the patterns where values differ only past their 16th digit."""
    return {"time": np.arange(values.size), "value": values.astype(float), "rank": values.argsort().argsort()}


def line_look(title: str, dim: int, *, link: str, delay: int = 1, joined: bool = True) -> Spec:
    return {"title": title, "dim": dim, "delay": delay, "link": link, "joined": joined}


def _walk(experiment: Experiment, compared: bool) -> tuple[NDArray[Any], Frame]:
    """Return the start of a run, and its frame. The run's length is fixed, so the picture is the same at any length."""
    e = experiment
    steps = e.law.sample(LIGHT_LENGTH, seed=run_generators(e.seed, 1)[0])
    shown = steps[: STRETCH + (e.dim - 1) * (e.delay - 1)]
    centerings = get_args(Centering) if compared else [e.centering]
    centered = {name: shown - sample_center(steps, cast(Centering, name)) for name in centerings}
    lines = {name: exact_walk(row) for name, row in centered.items()}
    values, codes = lines.pop(e.centering), walk_codes(run_sums(centered[e.centering], e.delay), e.dim, e.delay)
    return values, line_frame(values, codes, list(lines.values()))


def walks(experiment: Experiment, compared: bool) -> list[Frame]:
    return [_walk(replace(experiment, q=q), compared)[1] for q in tracked(STOPS)]


@lru_cache(maxsize=200)
def walk_picture(experiment: Experiment, name: str = "walk", title: str | None = None) -> Picture:
    """Draw the start of a walk. With a `title` it is one of the three centerings, which share a scale."""
    e, compared = experiment, title is not None
    values, frame = _walk(e, compared)
    text = title or f"A walk of {values.size - 1} such steps"
    end = signed(float(values[-1]), "+.0f" if abs(values[-1]) < 10_000 else "+.0e")
    return Picture(
        "walk",
        name,
        f"{title}: a walk" if title else text,
        line_look(text, e.dim, link=e.centering, delay=e.delay) | {"end": end if compared else ""},
        e.q if e.has_q else None,
        frame,
        line_table(values),
        Stops(walks, (replace(e, q=1, length=LIGHT_LENGTH, runs=1), compared)) if e.has_q else None,
        about=f"{about_law(e)}, centering = {e.centering}",
    )


def _density_frame(law: Law) -> Frame:
    centers = {"mean": [law.center("mean") if law.has_mean else 0], "median": [law.center("median")]}
    return {"density": law.pdf(_PLACES).round(5), "noMean": [not law.has_mean], **centers}


def densities(family: str) -> list[Frame]:
    return [_density_frame(Experiment(family, q).law) for q in tracked(STOPS)]


@lru_cache(maxsize=200)
def density_picture(experiment: Experiment, *, centers: bool = False) -> Picture:
    """Draw the law's density on fixed axes: over the Gaussian's, or with its `centers` marked."""
    law, gaussian = experiment.law, QGaussian(1).pdf(_PLACES)
    table = {"step": _PLACES, "density": law.pdf(_PLACES), "gaussian": gaussian}
    if centers:
        marked = {"mean": law.center("mean") if law.has_mean else np.nan, "zero": 0, "median": law.center("median")}
        table |= {name: np.full(_PLACES.size, value, dtype=float) for name, value in marked.items()}
    # Marked centers lie close together, so their view is nearer.
    look = {"title": "Density of one step", "places": _PLACES, "span": [-2.5, 3.5] if centers else [-5, 5]}
    return Picture(
        "density",
        "density",
        "The density of one step",
        look | {"gaussian": gaussian.round(5), "centers": centers},
        experiment.q if experiment.has_q else None,
        _density_frame(law),
        table,
        Stops(densities, (experiment.family,)) if experiment.has_q else None,
        about=about_law(experiment),
    )
