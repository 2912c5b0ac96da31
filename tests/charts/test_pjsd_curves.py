import numpy as np
import pandas as pd
import pytest

from ordlib import QGaussian, fit_q
from ordlib.charts.chart import SIMULATION, THEORY
from ordlib.charts.pjsd_curves import MOST_CURVES, pjsd_curves, pjsd_panels


@pytest.fixture(scope="module")
def fit():
    return fit_q(QGaussian(1.5).sample(2000, seed=1))


def named(chart, name):
    return [trace for trace in chart.figure.data if trace.name == name]


def test_every_curve_has_its_own_color_symbol_and_dash(fit):
    chart = pjsd_curves({str(number): fit for number in range(MOST_CURVES)}, "0")
    styles = [(trace.line.color, trace.marker.symbol, trace.line.dash) for trace in chart.figure.data[:MOST_CURVES]]
    for cue in zip(*styles, strict=True):
        assert len(set(cue) - {THEORY, SIMULATION}) == MOST_CURVES


def test_the_interval_and_the_baseline_are_those_of_the_judged_series(fit):
    other = fit_q(QGaussian(2.2).sample(500, seed=1))
    chart = pjsd_curves({"first": fit, "second": other}, "second")
    assert [trace.x for trace in named(chart, "Minimum")] == [(fit.q,), (other.q,)]
    assert named(chart, "Baseline")[0].y == (other.baseline,) * 2
    assert [(shape.x0, shape.x1) for shape in chart.figure.layout.shapes if shape.type == "rect"] == [other.interval]
    table = pd.DataFrame(chart.table).set_index("series")
    np.testing.assert_array_equal(table.loc["first", "pjsd"], fit.distances)
    assert table.loc["first", "baseline"].isna().all()


def test_a_minimum_on_the_edge_is_not_marked_as_an_estimate():
    bounded = fit_q(np.random.default_rng(0).uniform(size=20_000))
    assert bounded.q is None
    assert named(pjsd_curves({"uniform": bounded}, "uniform"), "Minimum") == []


def test_a_name_stays_text(fit):
    chart = pjsd_curves({"<b>x</b>": fit}, "<b>x</b>")
    assert chart.figure.data[0].name == named(chart, "Minimum")[0].text[0] == "&lt;b&gt;x&lt;/b&gt;"


def test_no_label_lies_among_the_minima(fit):
    notes = pjsd_curves({"first": fit, "second": fit}, "first").figure.layout.annotations
    assert [(note.yref, note.y > 0.9) for note in notes] == [("paper", True)] * 2


def test_the_line_at_five_thirds_can_be_left_out(fit):
    layout = pjsd_curves({"air": fit}, "air", paper_line=False).figure.layout
    assert (
        [shape.x0 for shape in layout.shapes if shape.type == "line"] == [note.x for note in layout.annotations] == [1]
    )


def test_the_papers_figure_has_nasdaq_over_the_sp500_and_one_style_for_each_bar_size(fit):
    fits = {f"{index}, {minutes} min": fit for index in ("S&P 500", "NASDAQ") for minutes in (2, 5, 60)}
    figure = pjsd_panels(fits, "NASDAQ, 5 min").figure
    assert figure.layout.yaxis2.domain[0] > figure.layout.yaxis.domain[1]
    assert [(note.text, note.yref) for note in figure.layout.annotations[2:]] == [
        ("<b>S&amp;P 500</b>", "y domain"),
        ("<b>NASDAQ</b>", "y2 domain"),
    ]
    lines = {trace.meta: trace for trace in figure.data if trace.mode == "lines+markers"}
    assert [trace.yaxis for trace in lines.values()] == ["y"] * 3 + ["y2"] * 3
    assert lines["NASDAQ, 60 min"].line.color == lines["S&amp;P 500, 60 min"].line.color
    legend = [trace.name for trace in figure.data if trace.showlegend]
    assert legend == ["2 min", "5 min", "60 min", "Minimum", "Baseline"]
