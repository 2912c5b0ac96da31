"""The chart that belongs to each of the library's results."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import plotly.io as pio

from ordlib.analysis import Analysis
from ordlib.analysis.cycles import Cycle
from ordlib.analysis.difference import Difference, Differences
from ordlib.analysis.horizon_scan import Horizons
from ordlib.charts.bell import bell_chart, sizes_chart
from ordlib.charts.chart import Chart
from ordlib.charts.cycle_shape import cycle_chart
from ordlib.charts.distributions import MOST_DISTRIBUTIONS, distribution_bars
from ordlib.charts.estimates import horizon_estimates, reach_chart, rolling_estimates
from ordlib.charts.footnote import with_small_print
from ordlib.charts.histogram import histogram
from ordlib.charts.horizons import horizon_chart
from ordlib.charts.lags_and_order import lag_chart, order_chart
from ordlib.charts.law_fits import density_chart, family_curves
from ordlib.charts.many_series import difference_chart, summary_chart
from ordlib.charts.misfit import shape_misses, turning_patterns
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.charts.pjsd_figure import pjsd_figure
from ordlib.charts.series_line import series_line
from ordlib.charts.survival import tail_chart
from ordlib.checks import InputError
from ordlib.data.reading import unique_names
from ordlib.data.series import TimeSeries
from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.fit import QFit
from ordlib.inference.law_comparison import LawComparison
from ordlib.inference.memory import MemoryTest
from ordlib.inference.shape import ShapeTest
from ordlib.inference.tail import TailFit
from ordlib.patterns import PatternDistribution
from ordlib.report import captions
from ordlib.scipy_laws import centered_law
from ordlib.simulation import Simulation
from ordlib.theory import theoretical_distribution

_BY_TYPE: Mapping[type, Callable[[Any], Chart]] = {
    LawComparison: family_curves,
    TailFit: tail_chart,
    MemoryTest: lambda test: lag_chart(test) if (test.lag or 1) > 1 else order_chart(test),
    ShapeTest: shape_misses,
    AsymmetryTest: turning_patterns,
    Difference: difference_chart,
    Differences: difference_chart,
    Cycle: cycle_chart,
    Horizons: horizon_chart,
    TimeSeries: series_line,
}
# The library's tables, by the columns that tell each one apart from those after it.
_BY_COLUMNS: Mapping[tuple[str, ...], Callable[[pd.DataFrame], Chart]] = {
    ("name", "q", "caveat"): summary_chart,
    ("reach", "q"): reach_chart,
    ("horizon", "q"): horizon_estimates,
    ("end", "q"): rolling_estimates,
    ("one_in", "size", "bell"): sizes_chart,
}
_DRAWN = (
    "a PatternDistribution or Simulation, the result of analyze, fit_q, compare_laws, fit_tail, memory_test, "
    "shape_test, asymmetry_test, compare or across_horizons, the sizes or cycle of an analysis, a TimeSeries, or the "
    "table of summarize, reach_q, rolling_q or horizon_q"
)


def chart_of(results: Sequence[Any], names: Sequence[str] | None, *, density: bool) -> Chart:
    first = results[0]
    if density:
        if len(results) > 1 or not isinstance(first, Analysis | LawComparison):
            raise InputError('view="density" is for one result of analyze or compare_laws, or for analysis.laws.')
        return bell_chart(first) if isinstance(first, Analysis) else density_chart(first)
    if all(isinstance(result, Analysis | QFit) for result in results):
        return _fits(results, names)
    if all(isinstance(result, Simulation | PatternDistribution) for result in results):
        return _distributions(results, names)
    for result in results:
        if not isinstance(result, Analysis | QFit | Simulation | PatternDistribution):
            draw = _drawer(result)
    if len(results) > 1:
        kinds = " and ".join(dict.fromkeys(type(result).__name__ for result in results))
        raise InputError(
            f"Only analyses and fits, or distributions and simulations, share a figure. Plot each {kinds} alone."
        )
    return draw(first)


def standalone(chart: Chart) -> go.Figure:
    """Prepare a chart for use outside the app: give it a template of its own, and allow zooming."""
    template = go.layout.Template(pio.templates["plotly_white"])
    template.layout.update(font_color="#31333F", margin_pad=3, title_pad_l=8, xaxis_showgrid=False)
    drawn = chart.figure
    drawn.layout.template = template
    drawn.update_layout(dragmode="zoom")
    drawn.update_xaxes(fixedrange=False)
    drawn.layout.yaxis.fixedrange = False
    return drawn


def _drawer(result: object) -> Callable[[Any], Chart]:
    if type(result) in _BY_TYPE:
        return _BY_TYPE[type(result)]
    if isinstance(result, pd.DataFrame) and {"low", "high"} <= set(result.columns):
        for columns, draw in _BY_COLUMNS.items():
            if set(columns) <= set(result.columns):
                if result.empty:
                    raise InputError("The table has no rows to plot, as for a series that is too short.")
                return draw
    if result is None:
        raise InputError(
            "There is nothing to plot in None. An analysis has None for a test if its steps are too few, "
            "and for its cycle if none was found."
        )
    raise InputError(f"plot draws {_DRAWN}, and not this {type(result).__name__}.")


def _named(results: Sequence[Any], names: Sequence[str] | None, plain: str) -> dict[str, Any]:
    if names is None:
        names = [
            result.series.name if isinstance(result, Analysis) else f"{plain} {place}" if results[1:] else plain
            for place, result in enumerate(results, start=1)
        ]
    return dict(zip(unique_names([str(name) for name in names]), results, strict=True))


def _fits(results: Sequence[Analysis | QFit], names: Sequence[str] | None) -> Chart:
    named = _named(results, names, "Fit")
    fits = {name: captions.shown_fit(result) for name, result in named.items()}
    caveats = {name: captions.caveat_of(result) for name, result in named.items()}
    curves = pjsd_figure(named, selected=next(iter(named)))
    if curves.table["series"].nunique() < sum(fit.grid.size > 0 for fit in fits.values()):
        rows = [(name, fit.q, *(fit.interval or (None, None)), caveats[name]) for name, fit in fits.items()]
        return summary_chart(pd.DataFrame(rows, columns=["name", "q", "low", "high", "caveat"]))
    for name, fit in fits.items():
        if not fit.grid.size:
            warnings.warn(f'"{name}" has no curve to plot. {fit.reason}', stacklevel=4)
    return with_small_print(curves_chart(curves, height=400), curves.marks)


def _distributions(results: Sequence[Simulation | PatternDistribution], names: Sequence[str] | None) -> Chart:
    if len(results) == 1 and isinstance(results[0], Simulation) and (chart := _under_theory(results[0])):
        return chart
    simulated = all(isinstance(result, Simulation) for result in results)
    given = _named(results, names, "Simulation" if simulated else "Distribution")
    named = {name: getattr(found, "mean", found) for name, found in given.items()}
    if len(dims := {found.dim for found in named.values()}) > 1:
        raise InputError(f"One figure needs patterns of one length, not D = {min(dims)} and D = {max(dims)}.")
    if len(named) > MOST_DISTRIBUTIONS:
        raise InputError(f"One figure holds at most {MOST_DISTRIBUTIONS} distributions, not {len(named):,}.")
    return distribution_bars(named, simulated=simulated)


def _under_theory(simulation: Simulation) -> Chart | None:
    """Draw a simulation under theory. Return None for a D outside 3 to 6, or where no theory exists."""
    law, found = simulation.law, simulation.mean
    if law is None or not 3 <= found.dim <= 6:
        return None
    try:
        theory = theoretical_distribution(law, found.dim, delay=simulation.delay, centering=simulation.centering)
    except InputError:
        return None
    std = None if pd.isna(simulation.std).any() else simulation.std
    symmetric = centered_law(law, simulation.centering)[0].symmetric
    return histogram(found, theory, std=std, symmetric=symmetric)
