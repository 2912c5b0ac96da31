"""Results -> the app's figures. Plotly is loaded by the first call."""

from collections.abc import Sequence, Sized
from typing import TYPE_CHECKING, Literal

from ordlib.checks import InputError, require_choice

if TYPE_CHECKING:
    from plotly.graph_objects import Figure


def plot(*results: object, names: Sequence[str] | None = None, view: Literal["density"] | None = None) -> "Figure":
    """Draw a result as the app does.

    Parameters
    ----------
    *results
        One result, or several that share a figure, also as one list.

        - Analyses or fits: the PJSD against q, with each baseline and the first one's interval. Names that start
          alike share a panel, as in `ordlib.publish.print_figure`. With more than six in a panel, or twelve in all,
          each q is drawn with its interval instead.
        - A simulation: its patterns under theory. Distributions, or several simulations: their bars side by side.
        - One result of `compare_laws`, `fit_tail`, `memory_test`, `shape_test`, `asymmetry_test`, `compare` or
          `across_horizons`; the `sizes` or `cycle` of an analysis; the table of `summarize`, `reach_q`, `rolling_q`
          or `horizon_q`; or a `TimeSeries`.
    names : list of str, optional
        What the legend calls each result.
    view : {None, "density"}
        "density" draws the steps of an analysis under a bell curve, or those of `compare_laws` under its laws.

    Returns
    -------
    plotly.graph_objects.Figure
        A notebook shows it, and so does its `show` method.

    Examples
    --------
    >>> from ordlib import QGaussian, simulate
    >>> plot(simulate(QGaussian(1.5), length=1000)).layout.yaxis.title.text
    'Probability'
    """
    from ordlib.charts.by_result import chart_of, standalone

    if len(results) == 1 and type(results[0]) in (list, tuple):
        results = tuple(results[0])  # type: ignore[arg-type]
    if not results:
        raise InputError("plot needs a result to draw, such as that of analyze or simulate.")
    if names is not None and (isinstance(names, str) or not isinstance(names, Sized) or len(names) != len(results)):
        raise InputError(f"names must be a list with one name for each result, {len(results):,} in all.")
    if view is not None:
        require_choice(view, "view", ["density"])
    return standalone(chart_of(results, names, density=view == "density"))
