import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter

from ordlib.checks import InputError
from ordlib.data.building import build_series
from ordlib.data.examples import load_example
from ordlib.data.kinds import doubts_of_given, full_turn, guess_kind, with_like_kinds
from ordlib.data.series import TimeSeries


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


@pytest.mark.parametrize(("memory", "kind"), [(0.66, "steps"), (0.77, "levels")])
@pytest.mark.parametrize("zero", [0, 273.15])
def test_a_close_call_names_the_other_kind_wherever_the_scale_has_its_zero(memory, kind, zero):
    found = guess_kind(zero + lfilter([1], [1, -memory], noise(3000)))
    (note,) = found.notes
    assert (found.kind, {kind, note.facts["other"]}) == (kind, {"levels", "steps"})
    assert "set Study to" in note.text and f'kind="{note.facts["other"]}"' in note.text


@pytest.mark.parametrize("period", [24, 365])
def test_a_smooth_season_keeps_coming_back_unless_a_header_says_prices(period):
    values = 300 + 30 * np.sin(2 * np.pi * np.arange(5000) / period) + lfilter([1], [1, -0.9], noise(5000))
    assert build_series("x", values, None).kind == "levels"
    assert build_series("x", values, None, priced=True).kind == "prices"


def level(size=3000, seed=0):
    return 40 + lfilter([1], [1, -0.98], noise(size, seed))


def growth(size=5000, seed=0):
    return np.cumprod(1.0005 + 0.012 * noise(size, seed)) - 1


RECORDS = {
    "price": (lambda seed: prices(size=3000, seed=seed), "prices"),
    "returns": (lambda seed: noise(3000, seed), "steps"),
    "thermostat": (lambda seed: level(seed=seed), "levels"),
    "warming": (lambda seed: np.linspace(8, 38, 3000) + lfilter([0.5], [1, -0.9], noise(3000, seed)), "levels"),
    "line with noise": (lambda seed: np.linspace(100, 200, 3000) + noise(3000, seed), "levels"),
    "meter": (lambda seed: 5000 + np.cumsum(40 + 5 * noise(3000, seed)), "levels"),
    "walk above zero": (lambda seed: (walk := noise(3000, seed).cumsum()) - walk.min() + 5, "levels"),
    "compass": (lambda seed: 10 * noise(3000, seed).cumsum() % 360, "angles"),
}
FAULTS = {
    "clean": lambda values: values,
    "stuck": lambda values: pd.Series(values).mask(np.arange(len(values)) % 100 > 60).ffill().to_numpy(),
    "pegged": lambda values: np.r_[np.full(2000, values[0]), values],
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("record", RECORDS)
def test_a_record_with_no_header_gets_its_kind_despite_standstills(record, fault):
    make, kind = RECORDS[record]
    assert [guess_kind(FAULTS[fault](make(seed))).kind for seed in range(5)] == [kind] * 5


@pytest.mark.parametrize(
    "spoil",
    [
        lambda values: np.where(np.arange(3000) % 7, values, 0),
        lambda values: np.where(np.arange(3000) % 7, values, values.mean()),
        lambda values: np.where(np.arange(3000) % 100 < 50, values, 0),
        lambda values: values.clip(max=np.median(values)),
    ],
    ids=["holes of zero", "holes of the mean", "stops", "clipped"],
)
def test_a_measurement_stays_a_level_with_holes_stops_or_clipping(spoil):
    assert guess_kind(spoil(level()))[::2] == ("levels", ())


def test_newarks_spring_is_a_level_on_every_scale():
    weather = load_example("weather")
    celsius = (weather.values[weather.times.month.isin(range(2, 7))] - 32) / 1.8
    assert {guess_kind(values).kind for values in (1.8 * celsius + 32, celsius, celsius + 273.15)} == {"levels"}


@pytest.mark.parametrize(
    ("header", "unit", "kind"),
    [
        ("", None, "prices"),
        ("Duke Energy", None, "prices"),
        ("exchange rate", None, "prices"),
        ("EURUSD rate", None, "prices"),
        ("High Yield", None, "prices"),
        ("rate", "USD/day", "prices"),
        ("3-month rate", None, "levels"),
        ("10y yield", None, "levels"),
        ("airTemp", None, "levels"),
        ("wind direction", None, "levels"),
        ("x", "%", "levels"),
    ],
)
def test_the_header_decides_for_values_that_could_be_prices(header, unit, kind):
    assert guess_kind(prices(), header, unit).kind == kind
    assert guess_kind(prices(), header, unit, priced=True).kind == "prices"


@pytest.mark.parametrize(("readings", "used"), [(4, 10), (24, 10), (24, 14.5)])
def test_a_meter_that_resets_each_day_is_a_level(readings, used):
    totals = (used + 0.3 * noise(100 * readings)).reshape(100, readings).cumsum(axis=1).ravel()
    assert guess_kind(totals).kind == "levels"
    assert doubts_of_given(totals, "levels") == []


def test_rain_is_steps_and_its_totals_are_levels():
    generator = np.random.default_rng(0)
    rain = (generator.gamma(0.7, 2, (200, 24)) * (generator.random((200, 24)) < 0.1)).round(1)
    found = [guess_kind(values.ravel(), "rain", "mm").kind for values in (rain, rain.cumsum(), rain.cumsum(axis=1))]
    assert found == ["steps", "levels", "levels"]


@pytest.mark.parametrize(("turn", "lowest"), [(360, 0), (360, -180), (2 * np.pi, 0), (2 * np.pi, -np.pi)])
def test_values_that_wrap_around_are_angles(turn, lowest):
    angles = lfilter([turn / 70], [1, -0.9], noise()) % turn + lowest
    assert (guess_kind(angles).kind, full_turn(angles)) == ("angles", turn)


def test_values_between_0_and_360_that_do_not_wrap_are_angles_only_by_their_header():
    scattered = np.random.default_rng(0).uniform(0, 360, 1000)
    assert [guess_kind(scattered, header).kind for header in ("", "WindDir")] == ["steps", "angles"]
    assert guess_kind(np.sign(noise()), "direction").kind == "steps"
    assert guess_kind((350 + level() / 10) * (np.arange(3000) % 100 > 10)).kind == "levels"


@pytest.mark.parametrize("base", [1, 100])
def test_a_cumulative_return_is_a_price_once_its_base_is_added(base):
    found = guess_kind(base * growth())
    assert (found.kind, found.base) == ("prices", base)
    assert f"{base} plus each value" in found.notes[0].text


def test_a_short_cumulative_return_needs_its_header_and_a_plain_sum_is_none():
    assert [guess_kind(growth(250), header).base for header in ("", "cumulative return")] == [0, 1]
    assert {guess_kind(np.cumsum(0.0005 + 0.012 * noise(5000, seed))).kind for seed in range(10)} == {"levels"}


def test_like_columns_get_the_kind_of_most_of_them():
    def column(values, kind, source="values"):
        return TimeSeries("x", values, kind=kind, kind_source=source)

    stocks = [column(prices(seed=seed), kind) for seed, kind in enumerate(["prices", "prices", "levels"])]
    others = [column(prices(), "levels", "header"), column(level(), "levels"), column(noise(), "steps")]
    assert [series.kind for series in with_like_kinds(stocks + others)] == ["prices"] * 3 + ["levels"] * 2 + ["steps"]


@pytest.mark.parametrize(("values", "kind", "other"), [(prices(), "steps", "levels"), (noise(), "levels", "steps")])
def test_a_given_kind_that_the_values_deny_gets_a_caveat(values, kind, other):
    (note,) = doubts_of_given(values, kind)
    assert f'kind="{other}"' in note.text


@pytest.mark.parametrize("seed", range(3))
def test_exponential_growth_takes_percent_changes_unless_it_is_measured(seed):
    noise = np.random.default_rng(seed).standard_normal(1500)
    steady, noisy = 1000 * np.exp(np.cumsum(0.003 + noise / 1000)), np.exp(np.linspace(4, 9, 1500) + noise / 10)
    assert [guess_kind(values, "users").kind for values in (steady, noisy)] == ["prices", "prices"]
    assert guess_kind(steady, "co2").kind == "levels"
