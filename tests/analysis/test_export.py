import io
import json
import re
from dataclasses import replace
from inspect import signature

import numpy as np
import pandas as pd
import pytest

import ordlib
from ordlib.analysis import analyze, export
from ordlib.data.examples import load_example
from ordlib.data.reading import read_series
from ordlib.data.series import TimeSeries
from ordlib.data.yahoo import fetch_series
from tests.data.canned_yahoo import CannedYahoo, daily_chart
from tests.data.made_up import dated, draws, prices, sessions


def strict_json(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_tables_hold_the_curve_and_the_patterns_of_each_series_that_has_them():
    found = analyze(pd.Series(draws(1.5), name="=A1"))
    curve, patterns = (table(found, analyze([1.0, 2.0])) for table in (export.curve_table, export.pattern_table))
    assert np.array_equal(curve[["q", "pjsd"]], np.column_stack([found.fit.grid, found.fit.distances]))
    assert len(patterns) == 24
    first = export.to_csv(patterns).splitlines()[1].split(",")
    assert first[:2] == ["'=A1", "0123"]
    # 1/8 for every symmetric law.
    assert (float(first[2]), float(first[3])) == (found.fit.observed["0123"], pytest.approx(1 / 8))


@pytest.mark.parametrize(
    "series",
    [
        TimeSeries("x", prices(count=300), dated(prices(count=300)).index),
        TimeSeries("x", prices(count=78 * 60), sessions(60)),
        TimeSeries("x", prices(count=300), dated(prices(count=300)).index, unadjusted=2 * prices(count=300)),
        TimeSeries("x", prices(count=300) - 100, kind="levels"),
        TimeSeries("x", draws(1.5, 300), kind="steps"),
    ],
)
def test_a_series_is_read_back_from_its_csv(series):
    (back,) = read_series(io.BytesIO(export.series_csv(series).encode()))
    assert back.kind == series.kind
    assert np.array_equal(back.values, series.values)
    assert np.array_equal(back.unadjusted, series.unadjusted)
    assert back.times is None if series.times is None else list(back.times) == list(series.times)


def test_the_json_holds_what_it_takes_to_repeat_the_result():
    closes = dated(prices(1.5, 900))
    found = analyze(closes, start="2000-06", dim=5, seed=np.random.default_rng(1))
    record = strict_json(export.result_json(found))
    assert (record["version"], record["format_version"]) == (ordlib.__version__, 2)
    again = analyze(closes, **export.stored_settings(record)).fit
    assert [record["q"], record["interval"], record["baseline"]] == [again.q, list(again.interval), again.baseline]
    assert record["curve"]["pjsd"] == list(again.distances)
    assert len(record["patterns"]["observed"]) == 120


def test_the_json_of_a_series_with_no_q_is_valid():
    record = strict_json(export.result_json(analyze([1.0, 2.0])))
    assert [record[name] for name in ("q", "interval", "shape", "baseline")] == [None] * 4
    assert strict_json(export.to_json({"a": [np.nan, np.inf, np.int64(1)]})) == {"a": [None, None, 1]}


@pytest.mark.parametrize("origin", ["file", "yahoo", "example"])
def test_the_python_lines_print_the_same_result(origin, tmp_path, monkeypatch, capsys):
    if origin == "file":
        path = tmp_path / "it's é.csv"
        pd.DataFrame({"AAA": dated(prices(1, 700)), "BBB": dated(prices(1.5, 700, seed=1))}).to_csv(path)
        series, source = read_series(path)[1], export.file_source(str(path), 1)
    elif origin == "yahoo":
        CannedYahoo(monkeypatch, tmp_path).replies["^GSPC"] = daily_chart()
        series, source = fetch_series("^GSPC"), export.yahoo_source("^GSPC", "1d")
    else:
        series, source = load_example("wti"), export.example_source("wti")
    found = analyze(series, kind="levels", start=series.times[-500].date(), skip_gaps=True, dim=5, seed=7)
    script = {}
    exec(export.python_lines(found, source), script)
    assert script["analysis"].fit.interval == found.fit.interval
    assert capsys.readouterr().out == f"{found}\n"


def test_series_of_one_name_stay_apart():
    first, second = (analyze(pd.Series(draws(q, 300), name="close")) for q in (1, 2))
    assert export.pattern_table(first, second)["series"].nunique() == 2
    assert export.curve_table(first, second)["series"].nunique() == 2


def test_the_json_holds_the_three_answers():
    found = analyze(load_example("sp500"))
    record = strict_json(export.result_json(found))
    assert record["laws"]["best"] == record["laws"]["table"][0]["family"] == found.laws.best
    assert record["tail"]["exponent"] == found.tail.exponent
    assert record["tail"]["losses"]["exponent"] == ordlib.fit_tail(found.steps, side="losses").exponent
    assert record["memory"]["turning_rate"] == found.memory.turning_rate
    assert record["origins"]["reach"][-1]["q"] == record["q"]


def test_the_json_holds_the_corrections_and_the_steps_as_recorded():
    depths = dated(draws(1, 1000).cumsum(), "h").rename("depth (m)")
    depths.iloc[300:400] = np.nan
    depths.iloc[400:] += 15 - (depths.iloc[400] - depths.iloc[299])
    record = strict_json(export.result_json(analyze(depths, kind="levels")))
    assert (record["unit"], record["horizon"], record["heavy_tails"]) == ("m", 1, "no")
    assert record["corrections"] == [{"cause": "gap", "steps": 1}]
    assert record["largest"][0] == {"time": depths.index[400].isoformat(), "step": pytest.approx(15), "left_out": "gap"}
    assert record["largest"][1]["left_out"] is None
    assert record["recorded"]["q"] == ordlib.fit_q(np.diff(depths.dropna())).q
    assert record["q"] == ordlib.fit_q(depths.diff().dropna()).q


def test_the_json_gives_no_q_where_the_answer_gives_none():
    found = analyze(np.random.default_rng(0).exponential(size=2000) - 1)
    record = strict_json(export.result_json(found))
    assert found.fit.q is not None
    assert (record["q"], record["interval"], record["recorded"]["q"]) == (None, None, None)
    assert "does not describe" in record["reason"]


def test_a_script_names_every_setting_and_a_typed_unit():
    series = TimeSeries("x", draws(1.5, 300), kind="steps")
    lines = export.python_lines(analyze(replace(series, unit="µm"), cycle=None), "series = given")
    assert re.findall(r"^    (\w+)=", lines, re.MULTILINE) == list(dict(analyze(series).settings))
    assert set(dict(analyze(series).settings)) == set(signature(analyze).parameters) - {"series"}
    script = {"given": series}
    exec(lines, script)
    assert (script["analysis"].settings.cycle, script["analysis"].series.unit) == (None, "µm")


@pytest.mark.parametrize(
    ("record", "cause"),
    [([], "pass one"), ({}, "no settings"), ({"settings": {}, "format_version": 3}, "later ordlib")],
)
def test_what_is_no_stored_result_is_refused(record, cause):
    with pytest.raises(ordlib.InputError, match=cause):
        export.stored_settings(record)
