"""The Analyze page on the bundled examples. It must show what the library gives for the same settings."""

import io
import re

import numpy as np
import pandas as pd
import pytest

from ordlib import analyze, compare, publish, read_series, summarize
from ordlib.analysis import export, origins
from ordlib.data.examples import load_example
from ordlib.report.answer import SHAPE_NOT_RISK, verdict_of
from ordlib.ui import jobs
from ordlib.ui.analyze_settings import TAB
from ordlib.ui.views.analyze import analyzer, first_screen
from ordlib.ui.views.analyze import verdict as verdict_view
from tests.ui.analyzing import (
    buttons,
    charts,
    csv,
    downloads,
    drawn,
    figures,
    plain,
    press,
    prices,
    rerun,
    set_to,
    setting,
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
    jobs._public_jobs.clear()
    return calls


def test_opens_on_the_verdict_what_was_read_and_the_curve():
    app, expected = open_link("analyze"), analyze(load_example("sp500"))
    said = verdict_of(expected)
    assert verdict(app).startswith(f"S&P 500 · {said.headline} 5,031 prices from “close”, 1999-01-04 to 2018-12-31")
    assert " ".join(f"{line.label} {line.text}".strip() for line in said.lines) in verdict(app)
    assert drawn(app) == {"S&P 500": expected.fit.distances.tolist()}
    assert list(charts(app))[:2] == ["curve", "patterns"]
    assert "5/3" in figures(app)
    assert app.button_group(key="setting-source").options == ["Examples", "Upload", "Yahoo"]
    assert [tab.label for tab in app.tabs] == ["Data", "Compare", "Patterns", "Law", "Tail", "Origin", "Downloads"]


def test_the_patterns_are_sent_before_the_tests_are_begun(monkeypatch):
    calls = counting(monkeypatch, (analyzer, "analyze"), (verdict_view, "verdict_of"))
    monkeypatch.setattr(first_screen, "show_chart", lambda chart, **_: calls.append(chart.name))
    open_link("analyze?start=2016-01-04")
    assert calls[:4] == ["analyze", "patterns", "verdict_of", "curve"]


def test_what_to_study_is_named_on_its_button_and_the_words_fit_the_data():
    data = csv(x=prices())
    app = upload({"air.csv": data})
    assert [label for label in buttons(app) if label.endswith("(our guess)")]
    assert "The values themselves, no unit" in buttons(set_to(app, "kind", "steps"))
    expected = analyze(read_series(io.BytesIO(data))[0], kind="levels")
    assert drawn(set_to(app, "kind", "levels")) == {"air": expected.fit.distances.tolist()}
    for tab in ("patterns", "tests", "checks"):
        app.query_params["tab"] = tab
        said = [plain(rerun(app)), figures(app), *texts(app, "answers"), *(each.value for each in app.caption)]
        assert not re.findall(r"(?i)\b(?:gains|losses|returns?|volatility|prices|5/3)\b", " ".join(said))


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
    assert drawn(app) == {"WTI crude oil": expected.fit.distances.tolist()}
    assert all(f"{verdict(app)} {plain(app)}".count(note.text) == 1 for note in verdict_of(expected).notes)
    exec(app.code[-1].value, {})
    assert capsys.readouterr().out.startswith(expected.verdict)


@pytest.mark.parametrize(
    ("tab", "names"),
    [
        ("data", ["bell", "series"]),
        ("all", ["all-series", "differences"]),
        ("patterns", ["histogram", "lags", "order"]),
        ("tests", ["laws", "density", "asymmetry"]),
        ("checks", ["tail", "cross-checks"]),
        ("origins", ["reach", "rolling", "horizon"]),
        ("downloads", []),
    ],
)
def test_each_tab_draws_its_own_charts_and_works_without_a_fit(tab, names):
    link = f"analyze?examples=sp500,nasdaq&tab={tab}"
    assert list(charts(open_link(f"{link}&start=2014-01-01"))) == ["curve", "patterns", *names]
    short = open_link(f"{link}&start=2018-12-01")
    assert "Too few" in verdict(short)
    assert "curve" not in charts(short)


def test_closed_tabs_compute_nothing_and_a_second_visitor_computes_and_draws_nothing(monkeypatch):
    places = (analyzer, "analyze"), (origins, "rolling_q"), (export, "result_json"), (publish, "print_figure")
    calls = counting(monkeypatch, *places, (first_screen, "curves_chart"), (verdict_view, "verdict_of"))
    link = "analyze?start=2014-01-02"
    open_link(f"{link}&tab=downloads")
    assert calls == ["analyze", "verdict_of", "curves_chart"]
    open_link(f"{link}&tab=origins")
    open_link(f"{link}&tab=origins")
    assert calls[3:] == ["rolling_q"]


def test_compare_has_the_summary_and_sets_each_series_against_the_selected_one():
    app = open_link("analyze?examples=sp500,flights&tab=all&series=2&rank=listed")
    series = [load_example("sp500"), load_example("flights")]
    assert verdict(app).startswith("Flight delays")
    shown, expected = app.dataframe[0].value, summarize(series)
    numbers = ["name", "one_in", "q", "low", "high", "tail", "steps", "law"]
    pd.testing.assert_frame_equal(shown[numbers], expected[numbers], check_dtype=False)
    assert list(shown["rise"]) == [f"{np.expm1(expected['rise'][0]):.1%}", f"{expected['rise'][1]:.0f} minutes"]
    assert list(shown["corrected"].fillna("")) == ["", "timetable"]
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


def test_a_file_with_many_columns_opens_on_its_ranked_table_and_the_downloads_keep_its_order(monkeypatch):
    files, scales = downloads(monkeypatch), {"Beta": 2, "delta": 1, "Alpha": 4, "Gamma": 16, "epsilon": 8}
    app = upload(
        {"wide.csv": csv(**{name: 100 * (prices(1, scale, 300) / 100) ** scale for name, scale in scales.items()})}
    )

    def orders():
        saved, latex = pd.read_csv(io.StringIO(files["comparison.csv"]())), files["comparison.tex"]()
        return [list(app.dataframe[0].value["name"]), list(saved["name"]), sorted(scales, key=latex.rindex)]

    assert orders() == [["Gamma", "epsilon", "Alpha", "Beta", "delta"]] * 3
    set_to(app, "rank", "name")
    assert orders() == [["Alpha", "Beta", "delta", "epsilon", "Gamma"]] * 3


def test_series_in_different_units_are_ranked_by_q():
    app = open_link("analyze?examples=weather,sp500&tab=all&start=2013-01-01&end=2013-12-31")
    assert setting(app, "rank").value == "q"
    assert app.dataframe[0].value["q"].is_monotonic_decreasing


def test_six_files_make_the_papers_figure_and_can_be_regrouped(monkeypatch):
    files, names = downloads(monkeypatch), [f"{index}_{bars}min" for index in ("dax", "smi") for bars in (2, 5, 60)]
    contents = {f"{name}.csv": csv(close=prices(seed=seed, count=150)) for seed, name in enumerate(names)}
    app = set_to(upload(contents, link="analyze?source=upload&tab=downloads"), "method", "paper")
    analyses = [analyze(read_series(io.BytesIO(data))[0], method="paper") for data in contents.values()]

    def saved(extension):
        return next(files[name] for name in reversed(files) if "PJSD" in name and name.endswith(extension))()

    def panels():
        return [trace["yaxis"] for trace in charts(app)["curve"] if trace.get("text", [""])[0] in names]

    assert panels() == ["y"] * 3 + ["y2"] * 3
    assert saved("svg") == publish.print_figure(*analyses, names=names, format="svg")
    assert saved("pdf").startswith(b"%PDF")
    assert app.code[0].value == publish.figure_caption(*analyses, names=names)
    table = pd.read_csv(io.StringIO(saved("csv"))).groupby("series", sort=False)
    assert table["pjsd"].min().tolist() == pytest.approx([each.fit.distances.min() for each in analyses])
    assert table["baseline"].first().tolist() == pytest.approx([each.fit.baseline for each in analyses])

    rerun([box for box in app.text_input if box.label == "Panel"][2].set_value("smi"))
    assert panels() == ["y"] * 2 + ["y2"] * 4
    assert pd.read_csv(io.StringIO(saved("csv"))).groupby("panel")["series"].nunique().to_dict() == {"dax": 2, "smi": 4}
    set_to(app, "panels", False)
    assert panels() == ["y"] * 6


def test_a_series_that_fails_has_a_row_with_the_cause():
    app = open_link("analyze?examples=sp500,flights&tab=all&end=2000-12-31&rank=listed")
    assert app.dataframe[0].value["caveat"].notna().tolist() == [False, True]
    assert "1. No value lies from the start to 2000-12-31" in plain(app)


def test_one_click_undoes_each_correction_of_one_series_and_another_makes_it_again():
    app = open_link("analyze?examples=weather,sp500&start=2013-05-01&end=2013-11-30")

    def expected(name="weather", **undone):
        return analyze(load_example(name), start="2013-05-01", end="2013-11-30", **undone).fit.distances.tolist()

    assert "Corrected Took out the daily rhythm" in verdict(app)
    assert list(drawn(press(app, "Keep rhythm")).values()) == [expected(cycle=None), expected("sp500")]
    assert drawn(press(app, "Keep gaps"))["Newark temperature"] == expected(cycle=None, skip_gaps=False)
    assert "Gaps kept, cycle kept" in buttons(app)
    assert drawn(press(app, "Correct rhythm"))["Newark temperature"] == expected(skip_gaps=False)
    assert drawn(press(app, "Correct gaps"))["Newark temperature"] == expected() != expected(cycle=None)
    assert set(app.query_params) == {"examples", "start", "end"}


def test_a_caveat_stands_with_every_chart_of_q():
    steps = np.random.default_rng(0).normal(size=1500) * (1 + 0.7 * np.sin(2 * np.pi * np.arange(1500) / 50))
    link = "analyze?source=upload&kind=steps&cycle=none&tab=checks"
    app, caveat = (
        upload({"tide.txt": "\n".join(map(str, steps)).encode()}, link=link),
        analyze(steps, cycle=None).caveat,
    )
    assert caveat in plain(app)
    assert all(caveat in x_title(app, name) for name in ("tail", "cross-checks"))


def test_the_saved_script_carries_a_typed_unit(capsys):
    app = open_link("analyze?examples=weather&end=2013-02&unit=kg&tab=downloads")
    exec(app.code[-1].value, {})
    assert " kg or more" in capsys.readouterr().out


def test_a_typed_unit_reaches_the_answer():
    app = open_link("analyze?examples=weather&end=2013-02-28")
    assert "°F" in verdict(app)
    assert "°F" not in verdict(set_to(app, "unit", "<deg>")) and " <deg>" in verdict(app)


def test_another_centering_waits_for_the_papers_method():
    app = open_link("analyze?start=2018-01-01&fit_centering=mean")
    assert "“Centering” is not used. Only the paper's method" in plain(app)
    expected = analyze(load_example("sp500"), start="2018", method="paper", centering="mean")
    assert drawn(set_to(app, "method", "paper")) == {"S&P 500": expected.fit.distances.tolist()}
    assert "is not used" not in plain(app)


@pytest.mark.parametrize("length", [3, 25])
def test_every_tab_works_on_tracks(length):
    places = np.random.default_rng(0).normal(size=(900 // length, length)).cumsum(axis=1)
    rows = [f"{track},{frame},{x}" for (track, frame), x in np.ndenumerate(places)]
    app = upload({"spots.csv": "\n".join(["track,frame,x", *rows]).encode()})
    assert "tracks" in figures(app)
    for tab in TAB.options:
        app.query_params["tab"] = tab
        assert len(rerun(app).tabs[list(TAB.options).index(tab)].children) > 0


def test_a_name_that_cannot_be_printed_is_pointed_out_and_can_be_changed(monkeypatch):
    files = downloads(monkeypatch)
    app = upload({"日経.csv": csv(close=prices())}, link="analyze?source=upload&tab=downloads")
    assert "fonts lack letters of 日経" in plain(app)
    rerun(next(box for box in app.text_input if box.label == "Name in print").set_value("Nikkei"))
    assert "fonts lack" not in plain(app)
    monkeypatch.setattr(publish, "print_figure", lambda *analyses, names, **_: str(names))
    rerun(app)
    assert all("Nikkei" in content() for name, content in files.items() if name.endswith((".pdf", ".tex", ".txt")))


def test_periods_of_the_users_own_go_into_the_link_and_a_bad_one_is_named():
    app = open_link("analyze?tab=all&split=dates&against=2")
    assert list(app.dataframe[0].value["name"]) == ["before 2009-01-02", "from 2009-01-02"]
    assert setting(app, "against").value == "from 2009-01-02"
    set_to(app, "periods", "2008-2009, 2004-2006")
    calm, wild = (analyze(load_example("sp500"), start=a, end=b) for a, b in (("2004", "2006"), ("2008", "2009")))
    assert f"the difference is {wild.fit.q - calm.fit.q:+.2f}" in plain(app)
    assert app.query_params["periods.sp500"] == "2008-2009, 2004-2006"
    assert '"spring" is no date' in plain(set_to(app, "periods", "spring"))


def test_downloads_hold_the_dates_on_screen_and_what_a_paper_needs(monkeypatch):
    files = downloads(monkeypatch)
    app = open_link("analyze?examples=sp500,nasdaq&tab=downloads&start=2014-01-01")
    lines = files["S-P-500-series.csv"]().splitlines()
    assert (lines[1][:10], lines[-1][:10]) == ("2014-01-02", "2018-12-31")
    assert "The series within the dates (CSV)" in [button.proto.label for button in app.get("download_button")]
    [latex] = [content() for name, content in files.items() if name.endswith(".tex")]
    assert all(name in latex for name in (r"S\&P 500", "NASDAQ Composite"))
    assert files["S-P-500-density.pdf"]().startswith(b"%PDF")
    assert "2014-01-02" in files["S-P-500-methods.txt"]() == app.code[1].value
    assert "Zunino" in files["references.bib"]()


def test_no_example_chosen_asks_for_one():
    app = open_link("analyze?examples=")
    assert "Choose an example" in app.info[0].value
    assert not charts(app)
