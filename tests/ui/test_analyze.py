"""The Analyze page on the bundled examples. It must show what the library gives for the same settings."""

import io
import re
from datetime import date

import numpy as np
import pandas as pd
import pytest

from ordlib import InputError, analyze, compare, publish, read_series, summarize
from ordlib.analysis import export, origins
from ordlib.analysis.claims import verdict_of
from ordlib.analysis.settings import OPTIONS
from ordlib.data.examples import load_example
from ordlib.report.answer import SHAPE_NOT_RISK
from ordlib.ui import jobs
from ordlib.ui.views.analyze import result, work
from ordlib.ui.views.analyze import verdict as verdict_view
from ordlib.ui.views.analyze.dates import typed_day
from tests.ui.analyzing import (
    charts,
    csv,
    curves,
    downloads,
    figures,
    plain,
    press,
    prices,
    rerun,
    texts,
    upload,
    verdict,
    x_title,
)
from tests.ui.pages import open_link


def counting(monkeypatch, *places):
    """The names of the functions at these places, in the order of their calls on a cold server."""
    calls = []

    def counted(name, function):
        return lambda *args, **kwargs: (calls.append(name), function(*args, **kwargs))[1]

    for module, name in places:
        monkeypatch.setattr(module, name, counted(name, getattr(module, name)))
    jobs.forget_public()
    return calls


def study(app):
    return next(group for group in app.button_group if group.key.startswith("setting-kind"))


def test_opens_on_the_verdict_what_was_read_and_the_curve():
    app, expected = open_link("analyze"), analyze(load_example("sp500"))
    said = verdict_of(expected)
    assert verdict(app).startswith(f"S&P 500 · {said.headline} 5,031 prices from “close”, 1999-01-04 to 2018-12-31")
    assert " ".join(f"{line.label} {line.text}".strip() for line in said.lines) in verdict(app)
    assert curves(charts(app)["curve"]) == {"S&amp;P 500": expected.fit.distances.tolist()}
    assert "5/3" in figures(app)
    assert app.button_group(key="setting-source").options == ["Examples", "Upload", "Yahoo"]
    assert [tab.label for tab in app.tabs] == ["Data", "Compare", "Patterns", "Law", "Tail", "Origin", "Downloads"]


def test_the_first_chart_is_sent_before_the_tests_are_begun(monkeypatch):
    calls = counting(monkeypatch, (work, "analyze"), (verdict_view, "verdict_of"))
    monkeypatch.setattr(result, "show_chart", lambda chart, **_: calls.append(chart.name))
    open_link("analyze?start=2016-01-04")
    assert calls == ["analyze", "bell", "verdict_of", "curve"]


def test_every_option_has_a_control_and_the_released_link_keys_are_kept():
    app = open_link("analyze?start=2016-01-01&fit_d=5&seed=7&skip_gaps=1")
    controls = (*app.button_group, *app.text_input, *app.toggle, *app.slider, *app.number_input)
    keys = {control.key.removeprefix("setting-") for control in controls}
    assert keys >= {option.key or name for name, option in OPTIONS.items()}
    assert keys >= {"kind", "start", "end", "skip_gaps", "fit_d", "method", "seed"}
    labels = {box.proto.popover.label for box in app.get("popover")}
    assert labels >= {"From 2016-01-01, no gaps", "D = 5, seed 7"}


def test_what_to_study_goes_into_the_link_and_the_guess_takes_it_out_again():
    app = open_link("analyze?start=2016-01-01")
    assert study(app).value == "prices"
    rerun(study(app).set_value("levels"))
    expected = analyze(load_example("sp500"), start="2016", kind="levels")
    assert curves(charts(app)["curve"]) == {"S&amp;P 500": expected.fit.distances.tolist()}
    assert "levels" in app.query_params["kind"]
    assert "kind" not in rerun(study(app).set_value("prices")).query_params


def test_what_to_study_stays_with_an_upload_and_its_words_fit_the_data():
    data = csv(pressure=prices())
    app = upload({"air.csv": data, "other.csv": csv(close=prices(seed=1))})
    assert study(app).label == "Study (our guess)"
    rerun(study(app).set_value("levels"))
    expected = analyze(read_series(io.BytesIO(data))[0], kind="levels")
    assert curves(charts(app)["curve"])["air"] == expected.fit.distances.tolist()
    assert "kind" not in app.query_params
    for tab in ("patterns", "tests", "checks"):
        app.query_params["tab"] = tab
        said = [plain(rerun(app)), figures(app), *texts(app, "answers"), *(each.value for each in app.caption)]
        assert not re.findall(r"(?i)\b(?:gains|losses|returns?|volatility|prices|5/3)\b", " ".join(said))
    rerun(app.selectbox(key="setting-series").set_value("2"))
    assert study(app).value == "prices"


def test_the_settings_of_compare_go_with_their_file():
    app = upload({"a.csv": csv(close=prices())}, link="analyze?source=upload&split=dates&periods=2011&against=2")
    assert "periods" in app.query_params
    assert set(press(app, "Remove").query_params) == {"source"}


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
    assert all(f"{verdict(app)} {plain(app)}".count(note.text) == 1 for note in verdict_of(expected).notes)
    exec(app.code[0].value, {})
    assert capsys.readouterr().out.startswith(expected.verdict)


@pytest.mark.parametrize(
    ("tab", "names"),
    [
        ("data", {"series"}),
        ("all", {"all-series", "differences"}),
        ("patterns", {"lags", "order", "histogram"}),
        ("tests", {"laws", "density", "asymmetry"}),
        ("checks", {"tail", "cross-checks"}),
        ("origins", {"reach", "rolling", "horizon"}),
        ("downloads", set()),
    ],
)
def test_each_tab_draws_its_own_charts_and_works_without_a_fit(tab, names):
    link = f"analyze?examples=sp500,nasdaq&tab={tab}"
    assert set(charts(open_link(f"{link}&start=2014-01-01"))) == {"bell", "curve"} | names
    short = open_link(f"{link}&start=2018-12-01")
    assert "Too few" in verdict(short)
    assert "curve" not in charts(short)


def test_closed_tabs_compute_nothing_and_a_second_visitor_computes_and_draws_nothing(monkeypatch):
    places = (work, "analyze"), (origins, "rolling_q"), (export, "result_json"), (publish, "print_figure")
    calls = counting(monkeypatch, *places, (result, "pjsd_curves"), (verdict_view, "verdict_of"))
    link = "analyze?start=2014-01-02"
    open_link(f"{link}&tab=downloads")
    assert calls == ["analyze", "verdict_of", "pjsd_curves"]
    open_link(f"{link}&tab=origins")
    open_link(f"{link}&tab=origins")
    assert calls[3:] == ["rolling_q"]


def test_compare_has_the_summary_and_sets_each_series_against_the_judged_one():
    app = open_link("analyze?examples=sp500,flights&tab=all&series=2")
    series = [load_example("sp500"), load_example("flights")]
    assert verdict(app).startswith("Flight delays")
    shown, expected = app.dataframe[0].value, summarize(series)
    pd.testing.assert_frame_equal(shown.drop(columns="caveat"), expected.drop(columns="caveat"), check_dtype=False)
    assert all(caveat in plain(app) for caveat in expected["caveat"].dropna())
    assert SHAPE_NOT_RISK in " ".join(caption.value for caption in app.caption)


def test_years_are_tested_against_the_first_that_has_a_q_and_the_files_hold_it_all(monkeypatch):
    files = downloads(monkeypatch)
    app = open_link("analyze?tab=all&start=2016-12-01")
    years = ["2016-12-01 to 2016-12-30", "2017", "2018"]
    assert list(app.dataframe[0].value["name"]) == years
    expected = compare(*(analyze(load_example("sp500"), start=year, end=year) for year in ("2018", "2017")))
    row = pd.read_csv(io.StringIO(files["comparison.csv"]()), dtype={"against": str}).iloc[2]
    assert row["against"] == "2017"
    assert (row["difference"], row["p_value"]) == pytest.approx((expected.difference, expected.p_value))
    assert all(year in files["comparison.tex"]() for year in years)


def test_a_file_with_many_columns_opens_on_its_table():
    app = upload({"wide.csv": csv(**{f"fund {number}": prices(seed=number, count=120) for number in range(5)})})
    assert list(app.dataframe[0].value["name"]) == [f"fund {number}" for number in range(5)]


def test_a_series_that_fails_has_a_row_with_the_cause():
    app = open_link("analyze?examples=sp500,flights&tab=all&end=2000-12-31")
    assert app.dataframe[0].value["caveat"].notna().tolist() == [False, True]
    assert "1. No value lies from the start to 2000-12-31" in plain(app)


def test_a_cycle_is_a_caveat_in_every_chart_of_q_until_one_click_removes_it():
    steps = np.random.default_rng(0).normal(size=3000) * (1 + 0.7 * np.sin(2 * np.pi * np.arange(3000) / 50))
    app = upload({"tide.txt": "\n".join(map(str, steps)).encode()}, link="analyze?source=upload&kind=steps&tab=checks")
    found = analyze(steps, kind="steps")
    assert all(found.caveat in x_title(app, name) for name in ("curve", "tail", "cross-checks"))
    without = analyze(steps, kind="steps", cycle=found.cycle.period)
    assert curves(charts(press(app, "Remove the cycle"))["curve"])["tide"] == without.fit.distances.tolist()
    assert curves(charts(press(app, "Put the cycle back"))["curve"])["tide"] == found.fit.distances.tolist()
    assert "cycle" not in app.query_params


def test_a_name_that_cannot_be_printed_is_pointed_out_and_can_be_changed(monkeypatch):
    files = downloads(monkeypatch)
    app = upload({"日経.csv": csv(close=prices())}, link="analyze?source=upload&tab=downloads")
    assert "fonts lack letters of 日経" in plain(app)
    rerun(next(box for box in app.text_input if box.label == "Name in print").set_value("Nikkei"))
    assert "fonts lack" not in plain(app)
    monkeypatch.setattr(publish, "print_figure", lambda *analyses, names: names)
    rerun(app)
    assert files["日経-figure.pdf"]() == ["Nikkei"]
    assert all("Nikkei" in files[name]() for name in ("日経-table.tex", "日経-methods.txt"))


def test_periods_of_the_users_own_go_into_the_link_and_a_bad_one_is_named():
    app = open_link("analyze?tab=all&split=dates&against=2")
    assert list(app.dataframe[0].value["name"]) == ["before 2009-01-02", "from 2009-01-02"]
    rerun(app.text_input(key="setting-periods").set_value("2004-2006, 2008-2009"))
    calm, wild = (analyze(load_example("sp500"), start=a, end=b) for a, b in (("2004", "2006"), ("2008", "2009")))
    assert f"the difference is {wild.fit.q - calm.fit.q:+.2f}" in plain(app)
    assert "against" not in app.query_params
    assert "2004-2006, 2008-2009" in app.query_params["periods"]
    assert '"spring" is no date' in plain(rerun(app.text_input(key="setting-periods").set_value("spring")))


def test_downloads_hold_the_dates_on_screen_and_what_a_paper_needs(monkeypatch):
    files = downloads(monkeypatch)
    app = open_link("analyze?examples=sp500,nasdaq&tab=downloads&start=2014-01-01")
    lines = files["S-P-500-series.csv"]().splitlines()
    assert (lines[1][:10], lines[-1][:10]) == ("2014-01-02", "2018-12-31")
    assert "The series within the dates (CSV)" in [button.proto.label for button in app.get("download_button")]
    assert files["all-series-figure.pdf"]().startswith(b"%PDF")
    assert all(name in files["all-series-table.tex"]() for name in (r"S\&P 500", "NASDAQ Composite"))
    assert "2014-01-02" in files["S-P-500-methods.txt"]() == app.code[1].value
    assert "Zunino" in files["references.bib"]()


def test_the_judged_series_stays_when_another_goes_and_gives_way_to_a_new_one():
    app = open_link("analyze?examples=sp500,nasdaq,wti&series=2&start=2014-01-01")
    assert verdict(rerun(app.button_group(key="setting-examples").set_value(["nasdaq", "wti"]))).startswith("NASDAQ")
    assert "series" not in app.query_params
    assert verdict(rerun(app.button_group(key="setting-examples").set_value(["nasdaq", "wti", "sp500"]))).startswith(
        "S&P"
    )


def test_a_range_with_no_values_says_so_and_keeps_the_other_curve():
    app = open_link("analyze?examples=flights,sp500&end=2005-12-31")
    assert "No value lies from the start to 2005-12-31" in plain(app)
    assert verdict(app).startswith("Flight delays · Not analyzed")
    assert not texts(app, "answers")
    assert list(curves(charts(app)["curve"])) == ["S&amp;P 500"]


@pytest.mark.parametrize(
    ("text", "first", "last"),
    [
        ("2008", date(2008, 1, 1), date(2008, 12, 31)),
        ("2008-2", date(2008, 2, 1), date(2008, 2, 29)),
        (" 2008/09/15", date(2008, 9, 15), date(2008, 9, 15)),
        ("20080915", date(2008, 9, 15), date(2008, 9, 15)),
        (" ", None, None),
    ],
)
def test_a_typed_year_or_month_covers_all_of_it(text, first, last):
    assert (typed_day(text, last=False), typed_day(text, last=True)) == (first, last)


@pytest.mark.parametrize("text", ["03/04/2020", "2021-02-29", "2020-13", "2020-00", "0000", "May"])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(InputError, match="is not a date"):
        typed_day(text, last=True)


def test_a_mistyped_date_is_named_and_the_range_stays():
    app = open_link("analyze?start=2014-01-01")
    assert app.text_input(key="setting-end").placeholder == "2018-12-31"
    assert "“last May” is not a date" in plain(rerun(app.text_input(key="setting-start").set_value("last May")))
    assert "2014-01-02 to 2018-12-31" in verdict(app)


def test_another_source_drops_what_was_set_for_the_last_one():
    app = open_link("analyze?kind=levels&start=2014-01-01&fit_d=5&periods=2016")
    rerun(app.button_group(key="setting-source").set_value("upload"))
    assert set(app.query_params) == {"fit_d", "source"}


def test_no_example_chosen_asks_for_one():
    app = open_link("analyze?examples=")
    assert "Choose an example" in app.info[0].value
    assert not charts(app)
