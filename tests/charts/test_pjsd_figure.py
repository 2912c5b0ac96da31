from dataclasses import replace

import numpy as np
import pytest

from ordlib import QGaussian, analyze, fit_q
from ordlib.charts.chart import SIMULATION, THEORY
from ordlib.charts.panels import default_panels, short_names
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.charts.pjsd_figure import pjsd_figure


@pytest.fixture(scope="module")
def fit():
    return fit_q(QGaussian(1.5).sample(2000, seed=1))


def with_baseline(fit, level):
    return replace(fit, _simulate_baseline=lambda: level)


def curves(panel):
    return [trace for trace in panel.traces if trace.symbol and trace.width]


def named(panel, start):
    return [trace for trace in panel.traces if trace.name.startswith(start) and not np.isnan(trace.x[0])]


def rings(panel):
    return [trace.x[0] for trace in panel.traces if trace.symbol == "circle-open"]


@pytest.mark.parametrize(
    ("names", "panels"),
    [
        ("S&P 500, 2 min|S&P 500, 5 min|NASDAQ, 2 min|NASDAQ, 5 min", "S&P 500|S&P 500|NASDAQ|NASDAQ"),
        ("bars a 1|bars b 1|bars a 2|bars b 2|bars c 1", "bars a|bars b|bars a|bars b|bars c"),
        ("sp500_2min|sp500_5min|sp600_2min|sp600_5min", "sp500|sp500|sp600|sp600"),
        ("New York|New Jersey|Texas", "||"),
        ("close|close (2)|close (3)", "||"),
        ("-|--|,", "||"),
    ],
)
def test_panels_go_by_the_words_that_names_start_with(names, panels):
    assert default_panels(names.split("|")) == panels.split("|")


def test_no_two_curves_of_a_panel_get_one_name():
    assert list(short_names({"a x": "a", "a x x": "a", "a_y": "a", "a y": "a"}).values()) == [
        "a x",
        "a x x",
        "a_y",
        "a y",
    ]


def test_six_files_make_the_papers_figure(fit):
    paper = replace(fit, method="paper", interval=None)
    figure = pjsd_figure({f"{index}_{bar}min close": paper for index in ("nasdaq", "sp500") for bar in (2, 5, 60)})
    top, bottom = ([(each.name, each.color, each.symbol) for each in curves(panel)] for panel in figure.panels)
    assert [panel.title for panel in figure.panels] == ["nasdaq", "sp500"]
    assert top == bottom
    assert [name for name, *_ in top] == ["2min", "5min", "60min"]
    assert figure.x.span[0] < fit.grid[0] < fit.grid[-1] < figure.x.span[1]
    assert all([5 / 3] * 2 in [trace.x for trace in panel.traces] for panel in figure.panels)
    drawn = curves_chart(figure).figure
    assert drawn.layout.yaxis.domain[0] > drawn.layout.yaxis2.domain[1]
    assert [trace.name[:8] for trace in drawn.data if trace.showlegend] == ["2min", "5min", "60min", "Baseline"]


def test_one_curve_says_where_its_minimum_and_the_bell_curve_are(fit):
    figure = pjsd_figure({"air": fit})
    (panel,) = figure.panels
    assert rings(panel) == [fit.q]
    assert [(label.x, label.text) for label in panel.labels] == [(fit.q, f"Best match: q = {fit.q:.2f}")]
    assert "bell curve" in figure.x.ticks[1]
    assert 5 / 3 not in figure.x.ticks
    assert set(named(panel, "Baseline")[0].y) == {fit.baseline}
    assert set(named(panel, "95%")[0].x) == set(fit.interval)


def test_each_series_has_its_baseline_and_close_ones_share_a_band(fit):
    apart = pjsd_figure({"a": with_baseline(fit, 0.01), "b": with_baseline(fit, 0.04)})
    assert [set(trace.y) for trace in named(apart.panels[0], "Baseline")] == [{0.01}, {0.04}]
    close = pjsd_figure({"a": with_baseline(fit, 0.01), "b": with_baseline(fit, 0.012)})
    assert [(trace.filled, set(trace.y)) for trace in named(close.panels[0], "Baseline")] == [(True, {0.01, 0.012})]
    table = close.table.set_index("series")
    assert (set(table.loc["a", "baseline"]), set(table.loc["b", "baseline"])) == ({0.01}, {0.012})
    np.testing.assert_array_equal(table.loc["b", "pjsd"], fit.distances)


def test_a_full_panel_keeps_the_selected_curve_and_names_the_rest(fit):
    figure = pjsd_figure(dict.fromkeys("abcdefgh", fit), selected="h")
    drawn = curves(figure.panels[0])
    assert [trace.name[0] for trace in drawn] == list("abcdeh")
    assert figure.caption.endswith("Not drawn: f and g.")
    assert [trace.color for trace in named(figure.panels[0], "95%")] == [drawn[-1].color]
    for cue in zip(*((trace.color, trace.symbol, trace.dash) for trace in drawn), strict=True):
        assert len(set(cue) - {THEORY, SIMULATION}) == 6


def test_curves_that_their_panels_name_share_one_style(fit):
    figure = pjsd_figure(dict.fromkeys("abc", fit), list("abc"))
    assert len({(trace.name, trace.color) for panel in figure.panels for trace in curves(panel)}) == 1


def test_twelve_curves_have_twelve_styles(fit):
    figure = pjsd_figure(dict.fromkeys("abcdefghijkl", fit), ["One", "Two"] * 6)
    assert len({(trace.color, trace.symbol) for panel in figure.panels for trace in curves(panel)}) == 12


def test_a_minimum_on_the_edge_is_not_marked_as_an_estimate():
    bounded = fit_q(np.random.default_rng(0).uniform(size=20_000))
    assert bounded.q is None
    assert rings(pjsd_figure({"uniform": bounded}).panels[0]) == []


def test_two_analyses_of_one_series_get_two_file_names():
    steps = QGaussian(1.5).sample(300, seed=1)
    stems = [pjsd_figure({"../S&P 500": analyze(steps, kind="steps", seed=seed)}).file_stem for seed in (0, 0, 1)]
    assert stems[0] == stems[1] != stems[2]
    assert stems[0].startswith("S-P-500-PJSD-")


def test_a_name_stays_text(fit):
    drawn = curves_chart(pjsd_figure({"<i>%{x}": fit}, ["<u>"])).figure
    assert "<i>" not in drawn.to_json().replace("\\u003c", "<").replace("\\u003e", ">")
    assert drawn.layout.annotations[-1].text == "<b>&lt;u&gt;</b>"
    assert {trace.hovertemplate for trace in drawn.data} == {None, "%{text}<br>%{y} at %{x}<extra></extra>"}


def test_the_minima_of_several_curves_are_listed_so_that_they_cannot_be_read_as_an_interval(fit):
    def label(*values):
        return pjsd_figure({f"s{q}": replace(fit, q=q) for q in values}).panels[0].labels[0].text

    assert label(1.8, 1.2) == "Best matches: q = 1.20, 1.80"
    assert label(1.8, 1.2, 1.3, 1.4) == "4 best matches, q from 1.20 to 1.80"
