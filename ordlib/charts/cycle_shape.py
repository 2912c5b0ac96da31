"""The shape of a cycle: the typical step and its size at each phase."""

import calendar

from ordlib.analysis.cycles import Cycle
from ordlib.charts.chart import Chart, Spec, as_text, axis, data_points, figure, theory_line
from ordlib.charts.estimates import size_format
from ordlib.report.captions import with_unit
from ordlib.report.corrections import rhythm_name
from ordlib.report.vocabulary import words_of

_MONTH_STARTS = [0, 90, 181, 273]
_PHASES: dict[object, Spec] = {
    "hour": axis("Minute of the hour", tickvals=list(range(0, 60, 15))),
    "day": axis("Hour of the day", tickvals=list(range(0, 24, 3))),
    "week": axis("Day of the week", tickvals=list(range(7)), ticktext=list(calendar.day_abbr)),
    "fortnight": axis("Day of the two weeks", tickvals=[0, 4, 7, 11], ticktext=["Mon", "Fri"] * 2),
    "month": axis("Day of the month", tickvals=[0, 9, 19, 29], ticktext=["1", "10", "20", "30"]),
    "year": axis("Time of the year", tickvals=_MONTH_STARTS, ticktext=calendar.month_abbr[1::3]),
}


def cycle_chart(cycle: Cycle) -> Chart:
    shape, phase = cycle.shape, cycle.shape["phase"].tolist()
    traces = []
    for column, axes in {"center": {}, "size": {"xaxis": "x2", "yaxis": "y2"}}.items():
        shared: Spec = axes | {"showlegend": not axes, "hovertemplate": "%{y}<extra></extra>"}
        traces.append(theory_line(phase, shape[f"fitted_{column}"].tolist(), "Fitted cycle", **shared))
        traces.append(data_points(phase, shape[column].tolist(), **shared))
    x_axis = _PHASES.get(cycle.period, axis("Row within the cycle"))
    words = words_of(cycle)
    units, unit = size_format(words), words.unit and as_text(words.unit)
    # Both reach as far as a typical size, so that a slight cycle never looks large.
    middle, size = shape["center"].median(), shape["size"].median()
    span = {"autorangeoptions": {"include": [middle - size, middle + size]}}
    drawn = figure(
        traces,
        300,
        xaxis=x_axis | {"domain": [0, 0.43]},
        yaxis=axis(with_unit("Median step", unit), **units, **span),
        xaxis2=x_axis | {"domain": [0.57, 1], "anchor": "y2"},
        yaxis2=axis(with_unit("Typical size around it", unit), anchor="x2", rangemode="tozero", **units),
    )
    return Chart("cycle", f"The shape of the {rhythm_name([cycle.period])}", drawn, dict(shape))
