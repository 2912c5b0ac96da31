import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from ordlib.checks import InputError
from ordlib.data.building import build_series


def noise(size=1000, seed=0):
    return np.random.default_rng(seed).standard_normal(size)


def prices(start=100.0, size=1000, seed=0):
    return start * np.exp(np.cumsum(0.01 * noise(size, seed)))


def codes(series):
    return [note.code for note in series.notes]


def days(*numbers):
    return pd.DatetimeIndex([f"2024-01-{day:02}" if day else None for day in numbers])


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("size", [120, 2000])
def test_clean_values_get_their_kind_and_no_note(size, seed):
    generator = np.random.default_rng(seed)
    cases = [
        (prices(0.85, size, seed), "prices"),
        (prices(40_000, size, seed).round(), "prices"),
        (20 + 0.3 * noise(size, seed), "steps"),
        (0.01 * noise(size, seed), "steps"),
        (generator.standard_t(0.4, size), "steps"),
        (generator.exponential(5, size).round(), "steps"),
        (generator.choice([-1.0, 0.0, 1.0], size), "steps"),
    ]
    for values, kind in cases:
        found = build_series("x", values, None)
        assert (found.kind, codes(found)) == (kind, [])
        assert np.array_equal(found.values, values)


def test_oil_price_below_zero_is_named_and_kept_on_request():
    values = prices(20)
    values[500] = -37.63
    found = build_series("oil", values, pd.date_range("2018-12-07", periods=1000))
    assert (found.kind, codes(found), len(found.values)) == ("prices", ["negative"], 999)
    assert "-37.63 on 2020-04-20" in found.notes[0].text
    assert build_series("oil", values, None, kind="levels").values[500] == -37.63
    with pytest.raises(InputError, match=r"-37\.63.*levels"):
        build_series("oil", values, None, kind="prices")


def test_rate_that_sinks_to_zero_keeps_its_zeros():
    values = np.abs(np.cumsum(0.01 * noise())).round(2)
    assert (values == 0).any()
    found = build_series("rate", values, None)
    assert (found.kind, len(found.values)) == ("levels", 1000)


@pytest.mark.parametrize("marker", [0, -1, -99.99, -999, -9999, 99999, 1e36])
@pytest.mark.parametrize("places", [[0], [500], [999], [3, 4, 5, 700], list(range(10, 1000, 50))])
def test_marker_among_prices_is_missing(marker, places):
    values = prices()
    values[places] = marker
    found = build_series("x", values, None)
    assert (found.kind, codes(found)) == ("prices", ["missing_marker"])
    assert np.array_equal(found.values, np.delete(prices(), places))


@pytest.mark.parametrize("clean", [np.cumsum(noise()), noise(), 20 + 0.3 * noise()])
@pytest.mark.parametrize("marker", [-9999, -32768])
def test_repeated_far_value_is_missing_in_any_kind(clean, marker):
    values = clean.copy()
    values[::50] = marker
    assert np.array_equal(build_series("x", values, None).values, np.delete(clean, np.s_[::50]))


def test_two_markers_in_one_series():
    values = prices()
    values[[10, 20]] = 0, -9999
    assert np.array_equal(build_series("x", values, None).values, np.delete(prices(), [10, 20]))


def test_one_bad_tick_is_kept():
    values = prices()
    values[400] *= 100
    assert np.array_equal(build_series("x", values, None).values, values)


def test_loosely_following_values_name_both_kinds():
    found = build_series("x", 20 + lfilter([1], [1, -0.76], noise(3000)), None)
    assert codes(found) == ["kind"]
    assert (found.kind, found.notes[0].facts["other"]) == ("levels", "steps")


def test_rate_that_dips_below_zero_once_is_a_level():
    walk = np.cumsum(noise())
    values = walk - np.sort(walk)[:2].mean()
    found = build_series("rate", values, None)
    assert (found.kind, len(found.values)) == ("levels", 1000)


def test_markers_that_are_given_replace_the_search():
    values = prices()
    values[[10, 20]] = 7, 9999
    assert np.array_equal(build_series("x", values, None, markers=[7]).values, np.delete(values, 10))
    assert np.array_equal(build_series("x", values, None, markers=()).values, values)


def test_newest_first_is_reversed_without_a_note():
    found = build_series("x", [13, 12, 11], days(3, 2, 1), unadjusted=[23, 22, 21])
    assert (list(found.values), list(found.unadjusted), codes(found)) == ([11, 12, 13], [21, 22, 23], [])
    assert found.times.equals(days(1, 2, 3))


def test_last_row_with_a_value_stands_for_its_time():
    found = build_series("x", [11, 14, 12, 12.5, np.nan, 13, 15, 16], days(1, 4, 2, 2, 2, 3, 5, None))
    assert list(found.values) == [11, 12.5, 13, 14, 15]
    assert codes(found) == ["no_time", "unsorted", "missing", "repeated_times"]


def test_missing_ends_get_no_note():
    found = build_series("x", [np.nan, 11, 12, np.inf], None)
    assert (list(found.values), codes(found)) == ([11, 12], [])


def test_given_kind_is_obeyed():
    assert build_series("x", prices(), None, kind="steps").kind == "steps"


@pytest.mark.parametrize(
    ("values", "times", "kind", "message"),
    [
        ([], None, None, "no values"),
        ([np.nan], None, None, "no values"),
        ([1, 2], days(1), None, "one time for each"),
        ([1, 2], None, "returns", "kind must be"),
    ],
)
def test_bad_input(values, times, kind, message):
    with pytest.raises(InputError, match=message):
        build_series("x", values, times, kind=kind)


def test_many_steps_in_a_day_are_all_kept_but_many_prices_are_not():
    times = pd.date_range("2024", periods=100).repeat(10)
    delays, quotes = build_series("x", noise(), times), build_series("x", prices(), times)
    assert np.array_equal(delays.values, noise())
    assert np.array_equal(quotes.values, prices()[9::10])
    assert (delays.times, codes(delays), codes(quotes)) == (None, ["repeated_times"], ["repeated_times"])


@pytest.mark.parametrize(("memory", "kind"), [(0.66, "steps"), (0.77, "levels")])
def test_values_around_zero_must_follow_closely_to_be_levels(memory, kind):
    found = build_series("x", lfilter([1], [1, -memory], noise(3000)), None)
    assert found.kind == kind
    assert {kind, found.notes[-1].facts["other"]} == {"levels", "steps"}


@pytest.mark.parametrize("period", [24, 365])
def test_a_smooth_season_keeps_coming_back_unless_a_header_says_prices(period):
    values = 300 + 30 * np.sin(2 * np.pi * np.arange(5000) / period) + lfilter([1], [1, -0.9], noise(5000))
    assert build_series("x", values, None).kind == "levels"
    assert build_series("x", values, None, priced=True).kind == "prices"
