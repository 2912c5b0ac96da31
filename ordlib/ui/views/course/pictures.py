"""The pictures that only lessons show, each made once for all visitors."""

from dataclasses import replace

import numpy as np

from ordlib.charts.chart import Chart, Spec
from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.charts.lessons import daily_changes, pattern_with_steps, q_by_block, rows_of_walks
from ordlib.checks import Floats
from ordlib.counting import walk_codes
from ordlib.laws import Laplace, QGaussian
from ordlib.patterns import PatternDistribution, pattern_distribution
from ordlib.teaching import samples
from ordlib.ui import jobs
from ordlib.ui.live import Picture
from ordlib.ui.live.histogram import histogram_look, matching_picture
from ordlib.ui.live.steps import STRETCH, line_frame, line_look

_CHANGE = "Change since q = 1"
# Holds the marks up to q = 2.5.
_MATCHING_REACH = 0.012


def plain_axis(layout: HistogramLayout) -> Spec:
    """In the course's own words."""
    return {"yTitle": _CHANGE} if layout.magnified else {}


@jobs.shared("Counting patterns")
def steps_or_walk(summed: bool) -> tuple[Picture, Picture]:
    """Gaussian steps or their running total, and the histogram of its patterns of three."""
    steps, layout = QGaussian(1).sample(100_000, seed=0), HistogramLayout(3)
    values = steps.cumsum() if summed else steps
    shown, bars = values[:STRETCH], pattern_distribution(values, 3).probabilities
    theory = layout.gaussian if summed else np.full(6, 1 / 6)
    frame = {**line_frame(shown, walk_codes(np.diff(shown), 3)), "bars": bars, "theory": theory}
    title = f"The walk's first {STRETCH} points" if summed else f"The first {STRETCH} of {steps.size:,} steps"
    line = line_look(title, 3, link="walk", joined=summed)
    level = [1 / 4, "1/4"] if summed else [1 / 6, "1/6"]
    look = histogram_look(layout, pinned=False, ghost=False, level=level, title="How common each pattern is")
    table = layout.table("Simulation", bars, theory, None, look["fixed"])
    return (
        Picture("walk", "walk", title, line, None, frame, {"time": np.arange(STRETCH), "value": shown}),
        Picture("histogram", "histogram", look["title"], look, None, frame, table),
    )


@jobs.shared("Drawing")
def large_pattern(label: str) -> Chart:
    return pattern_with_steps(label, height=140)


@jobs.shared("Simulating the walks")
def rival_walks(length: int, seed: int) -> Chart:
    return rows_of_walks(samples.rising_shares(length, seed), length, height=440)


def beside_laplace(density: Picture) -> Picture:
    laplace = Laplace().pdf(density.look["places"])
    look = density.look | {"gaussian": laplace.round(5), "referenceName": "Laplace", "title": "The law at your q"}
    return replace(density, look=look, table={**density.table, "laplace": laplace})


def to_match(observed: PatternDistribution, q: float) -> Picture:
    """Bars that hold still, under marks that follow the slider."""
    picture = matching_picture(observed, q)
    return replace(picture, look=picture.look | {"yTitle": _CHANGE, "span": [-_MATCHING_REACH, _MATCHING_REACH]})


@jobs.shared("Fitting")
def market_patterns() -> PatternDistribution:
    observed = samples.market().fit.observed
    assert observed is not None
    return observed


def _daily(returns: Floats, title: str, name: str, height: int) -> Chart:
    days = samples.market().step_times
    assert days is not None
    return daily_changes(returns, days, title, name=name, height=height)


@jobs.shared("Fitting")
def market_days(height: int) -> Chart:
    return _daily(samples.market().steps, "The S&P 500's daily changes", "daily-changes", height)


@jobs.shared("Shuffling")
def market_at_reach(reach: int | None) -> tuple[Chart, Chart]:
    """The days shuffled in blocks of `reach`, or with None all together, and q for blocks that long or longer."""
    steps, table = samples.market().steps, samples.market_reach().copy()
    title = f"Shuffled in blocks of {reach:,} days" if reach else "All days shuffled together"
    reach = reach or steps.size
    table.loc[table["reach"] < reach, ["q", "low", "high"]] = np.nan
    shuffled = _daily(samples.shuffled_in_blocks(steps, reach), title, "shuffled-changes", 105)
    return shuffled, q_by_block(table, height=230)
