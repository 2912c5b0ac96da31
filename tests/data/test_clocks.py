"""Dates, elapsed times and the numbers of rows all put the values in order and show where some are missing."""

import numpy as np
import pandas as pd
import pytest

from ordlib.analysis.inputs import as_series
from ordlib.notes import Severity
from tests.data.reading.known_bars import codes, read

WALK = np.random.default_rng(0).normal(size=200).cumsum().round(3)
SECONDS = np.arange(200) / 4


def read_rows(header, times, values):
    [series] = read(pd.DataFrame({header: times, "x": values}).to_csv(index=False))
    return series


@pytest.mark.parametrize(
    ("header", "unit"), [("time_s", "s"), ("Time (ms)", "ms"), ("t [min]", "min"), ("frame", "frame"), ("time", "")]
)
def test_elapsed_times_are_kept_with_their_unit(header, unit):
    series = read_rows(header, SECONDS, WALK)
    assert (series.elapsed.tolist(), series.elapsed_unit, series.times) == (SECONDS.tolist(), unit, None)


@pytest.mark.parametrize(
    "index", [pd.Index(SECONDS, name="time"), pd.to_timedelta(SECONDS, unit="s")], ids=["floats", "timedeltas"]
)
@pytest.mark.parametrize(
    "rows",
    [np.r_[100:200, :100], np.r_[:120, 80:200], np.r_[199:-1:-1], np.random.default_rng(1).permutation(200)],
    ids=["swapped parts", "overlapping parts", "newest first", "shuffled"],
)
def test_elapsed_times_are_sorted_and_freed_of_repeats(index, rows):
    series = as_series(pd.Series(WALK, index).iloc[rows], None)
    assert (series.values.tolist(), series.elapsed.tolist()) == (WALK.tolist(), SECONDS.tolist())


def test_a_clock_that_starts_over_does_not_shuffle_two_recordings():
    series = read_rows("time", np.r_[SECONDS[:120], SECONDS[:80] + 0.01], WALK)
    assert series.values.tolist() == WALK.tolist()
    assert np.flatnonzero(np.diff(series.elapsed) > 1).tolist() == [119]
    assert [(note.code, note.severity) for note in series.notes] == [("restarts", Severity.NOTICE)]


@pytest.mark.parametrize("hole", [np.nan, None, pd.NA, -9999])
@pytest.mark.parametrize("container", [list, lambda items: pd.Series(items, dtype=object)])
def test_holes_with_no_clock_show_in_the_numbers_of_the_rows(hole, container):
    series = as_series(container([*WALK[:50], hole, *WALK[50:]]), None)
    assert series.values.tolist() == WALK.tolist()
    assert (series.elapsed.tolist(), series.elapsed_unit) == ([*range(50), *range(51, 201)], None)


def test_values_with_no_clock_and_no_hole_have_no_elapsed_times():
    assert as_series([np.nan, *WALK], None).elapsed is None


def test_rows_in_order_are_real_though_their_stamps_are_too_coarse():
    times = pd.date_range("2024", periods=200, freq="700ms").floor("s")
    series = as_series(read_rows("time", times, WALK), None)
    assert (series.values.tolist(), list(series.times)) == (WALK.tolist(), list(times))
    assert [(note.code, note.severity) for note in series.notes] == [("repeated_times", Severity.NOTICE)]


def test_two_series_that_share_their_times_are_not_taken_for_one_with_coarse_stamps():
    series = read_rows("time", SECONDS.repeat(2), np.column_stack([WALK + 50, WALK]).ravel())
    assert series.values.tolist() == WALK.tolist()
    assert (codes(series), series.notes[0].severity) == (["repeated_times"], Severity.DOUBT)


@pytest.mark.parametrize("times", [np.arange(200) % 10, [f"09:{30 + row % 25}:00" for row in range(200)]])
def test_a_clock_that_goes_round_loses_no_row(times):
    assert read_rows("time", times, WALK).values.tolist() == WALK.tolist()
