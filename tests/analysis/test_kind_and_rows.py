"""Doubts about the kind of the values, and about rows that were left out."""

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from ordlib.analysis import analyze, export
from ordlib.data.building import build_series
from tests.data.made_up import data_notes, dated, draws, prices, sessions


def autoregressive(weight, count):
    return lfilter([1], [1, -weight], draws(1, count))


def growing_prices():
    return 20 * np.exp(np.cumsum(0.01 * draws(1) + 0.00055))


def test_gaussian_levels_are_read_as_such():
    values = 15 + autoregressive(0.95, 20_000)
    found = analyze(values)
    assert (found.series.kind, found.caveat) == ("levels", None)
    assert found.interval[0] < 1 < found.interval[1] < analyze(values, kind="prices").q


def test_a_header_or_the_user_makes_wandering_values_money():
    assert analyze(growing_prices()).series.kind == "prices"
    assert "large changes" in analyze(growing_prices()).verdict
    assert "large moves" in analyze(growing_prices(), kind="prices").verdict
    assert "large moves" in analyze(pd.Series(growing_prices(), name="Close")).verdict


def test_prices_whose_kind_does_not_matter_get_no_note():
    assert not data_notes(analyze(1000 + prices(1.5)))


@pytest.mark.parametrize("fault", [lambda value: -value, lambda value: -5.0])
@pytest.mark.parametrize("place", [0, 2500, 4999])
def test_a_lone_negative_price_is_named_and_leaves_q_alone(fault, place):
    values = growing_prices()
    clean = analyze(values).fit.q
    values[place] = fault(values[place])
    found = analyze(values)
    assert found.series.kind == "prices"
    assert found.fit.q == pytest.approx(clean, abs=0.05)
    assert f"fault: {values[place]:.10g}" in data_notes(found)["negative"]


@pytest.mark.parametrize("times", [None, pd.date_range("2000", periods=5000)])
def test_levels_take_a_negative_price_back(times):
    values = growing_prices()
    values[[7, 900]] *= -1
    found = analyze(build_series("x", values, times), kind="levels")
    assert np.array_equal(found.series.values, values)
    assert "negative" not in data_notes(found)


def test_the_settings_and_the_script_keep_the_doubt_about_a_guessed_kind():
    values = autoregressive(0.7, 3000)
    found = analyze(values)
    assert "kind" in data_notes(found)
    assert data_notes(analyze(values, **found.settings)) == data_notes(found)
    script = {"values": values}
    exec(export.python_lines(found, "series = values"), script)
    assert script["analysis"].verdict == found.verdict
    assert "kind" not in data_notes(analyze(values, kind=found.settings.kind))


def test_a_skipped_split_is_not_said_to_be_kept():
    closes = pd.Series(prices(count=60 * 78), sessions(60), name="Close")
    closes.iloc[78 * 30 :] /= 2
    assert "2-for-1 split" in data_notes(analyze(closes))["jumps"]
    assert "jumps" not in data_notes(analyze(closes, skip_gaps=True))


def test_a_date_range_counts_only_its_own_rows_that_were_left_out():
    closes = dated(prices(count=1000), "D")
    closes.iloc[[10, 20, 30, 500]], closes.iloc[[40, 600, 700]] = np.nan, -9999
    whole, late = data_notes(analyze(closes)), data_notes(analyze(closes, start="2001"))
    assert ("4 rows" in whole["missing"], "3 rows" in whole["missing_marker"]) == (True, True)
    assert ("1 row " in late["missing"], "2 rows" in late["missing_marker"]) == (True, True)
    assert not {"missing", "missing_marker"} & data_notes(analyze(closes, start="2002")).keys()
