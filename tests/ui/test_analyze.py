"""The Analyze page on the bundled examples. It must show what the library gives for the same settings."""

import pytest

from ordlib import analyze
from ordlib.analysis import export, origins
from ordlib.data.examples import load_example
from ordlib.ui.views.analyze import work
from tests.ui.analyzing import charts, curves, plain, rerun, verdict
from tests.ui.pages import open_link


def test_opens_on_the_verdict_what_was_read_and_the_curve():
    app, expected = open_link("analyze"), analyze(load_example("sp500"))
    assert " ".join(verdict(app).split()).startswith(f"S&P 500 · {expected.verdict}")
    assert "5,031 prices from “close”, 1999-01-04 to 2018-12-31, starting 1228.1, 1244.78" in verdict(app)
    assert curves(charts(app)["curve"]) == {"S&amp;P 500": expected.fit.distances.tolist()}
    assert expected.notes
    assert all(note.text in plain(app) for note in expected.notes)


@pytest.mark.parametrize(
    ("query", "options"),
    [
        ("method=paper&seed=3", {"method": "paper", "seed": 3}),
        ("fit_d=5&kind=levels", {"dim": 5, "kind": "levels"}),
        ("start=2010-01-01&end=2012-12-31&skip_gaps=1", {"start": "2010", "end": "2012", "skip_gaps": True}),
    ],
)
def test_a_link_sets_the_options_and_the_python_lines_give_the_same_numbers(query, options, capsys):
    app, expected = open_link(f"analyze?examples=wti&tab=downloads&{query}"), analyze(load_example("wti"), **options)
    assert curves(charts(app)["curve"]) == {"WTI crude oil": expected.fit.distances.tolist()}
    exec(app.code[0].value, {})
    assert capsys.readouterr().out.startswith(expected.verdict)


@pytest.mark.parametrize(
    ("tab", "names"),
    [
        ("data", {"series"}),
        ("all", {"all-series"}),
        ("patterns", {"histogram"}),
        ("tests", {"shape", "asymmetry"}),
        ("checks", {"cross-checks", "tail"}),
        ("origins", {"rescaled", "rolling", "horizon"}),
        ("downloads", set()),
    ],
)
def test_each_tab_draws_its_own_charts_and_works_without_a_fit(tab, names):
    link = f"analyze?examples=sp500,nasdaq&tab={tab}"
    assert set(charts(open_link(link))) == {"curve"} | names
    short = open_link(f"{link}&start=2018-12-01")
    assert "No q: at least 100 steps are needed" in verdict(short)
    assert "curve" not in charts(short)


def test_closed_tabs_compute_nothing_and_a_second_visitor_computes_nothing(monkeypatch):
    calls = []

    def counted(function):
        return lambda *args, **kwargs: (calls.append(function.__name__), function(*args, **kwargs))[1]

    for module, name in ((work, "analyze"), (origins, "rolling_q"), (export, "result_json")):
        monkeypatch.setattr(module, name, counted(getattr(module, name)))
    link = "analyze?start=2013-01-02"
    open_link(f"{link}&tab=downloads")
    assert calls == ["analyze"]
    open_link(f"{link}&tab=origins")
    open_link(f"{link}&tab=origins")
    assert calls == ["analyze", "rolling_q"]


def test_the_table_gives_each_q_with_its_doubt_and_the_verdict_follows_the_chosen_series():
    app = open_link("analyze?examples=sp500,flights&tab=all&series=2")
    flights = analyze(load_example("flights"))
    row = app.dataframe[0].value.set_index("series").loc["Flight delays"]
    assert (row["q"], row["low"], row["high"]) == (flights.fit.q, *flights.fit.interval)
    assert "skewed to the right" in row["doubt"]
    assert verdict(app).startswith("Flight delays")


def test_a_range_with_no_values_says_so_and_keeps_the_other_curve():
    app = open_link("analyze?examples=flights,sp500&end=2005-12-31")
    assert "No value lies from the start to 2005-12-31" in plain(app)
    assert not verdict(app)
    assert list(curves(charts(app)["curve"])) == ["S&amp;P 500"]


def test_another_source_drops_what_was_set_for_the_last_one():
    app = open_link("analyze?kind=levels&start=2010-01-01&fit_d=5")
    rerun(app.button_group(key="setting-source").set_value("upload"))
    assert set(app.query_params) == {"fit_d", "source"}


def test_no_example_chosen_asks_for_one():
    app = open_link("analyze?examples=")
    assert "Choose an example" in app.info[0].value
    assert not charts(app)
