import numpy as np
import pandas as pd
import pytest

from ordlib.analysis import analyze
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.steps.jumps import find_jumps
from tests.data.made_up import data_notes, dated, draws


def stock(seed=0):
    return dated(100 * np.exp(np.cumsum(0.008 * draws(1.4, 2000, seed)))).rename("Close")


@pytest.mark.parametrize(
    ("factor", "rows", "label"),
    [
        (1 / 2, slice(700, None), "may be a 2-for-1 split"),
        (2 / 3, slice(700, None), "may be a 3-for-2 split"),
        (10, slice(700, None), "may be a 1-for-10 reverse split"),
        (1 / 1936.27, slice(700, None), "is far from its neighbors"),
        (1.4, slice(700, 701), "leaps away and straight back"),
        (10, slice(700, 701), "leaps away and straight back"),
    ],
)
def test_a_jump_is_pointed_out_with_its_date_and_kept(factor, rows, label):
    closes = stock()
    closes.iloc[rows] *= factor
    found = analyze(closes)
    assert f"The value at {closes.index[700].date()} {label}." in data_notes(found)["jumps"]
    assert np.array_equal(found.steps, np.diff(np.log(closes)))


def test_without_times_the_step_is_named():
    steps = draws(1)
    steps[41] = 500
    assert "row 42 is far from its neighbors" in data_notes(analyze(steps))["jumps"]


def test_many_bad_ticks_are_a_reason_for_doubt():
    closes = stock()
    closes.iloc[25::50] *= np.linspace(1.5, 3, 40)
    found = analyze(closes)
    assert "38 more" in data_notes(found)["jumps"]
    assert "40 jumps stand out" in found.caveat


@pytest.mark.parametrize("q", [1, 1.5, 2])
def test_a_heavy_tail_alone_is_seldom_taken_for_a_jump(q):
    samples = [0.002 * draws(q, 2000, seed) for seed in range(100)]
    assert sum(bool(find_jumps(steps, np.exp(np.cumsum([0, *steps])), "prices")) for steps in samples) <= 10


@pytest.mark.parametrize("token", EXAMPLES)
def test_real_crashes_are_no_faults(token):
    assert data_notes(analyze(load_example(token))).keys() <= ({"ticks"} if token == "weather" else set())


def test_two_splits_make_neither_the_headline_nor_the_tail():
    closes = dated(100 * np.exp(draws(1, 2000).cumsum() / 100)).rename("Close") / np.repeat([1, 2, 8], [600, 800, 600])
    found = analyze(closes)
    assert (len(found.steps), found.heavy_tails, found.tail.exponent) == (1999, "no", None)


def test_a_change_from_pounds_to_pence_is_left_out():
    closes = stock()
    found = analyze(closes * np.where(np.arange(2000) < 700, 1, 100))
    assert found.steps == pytest.approx(np.delete(np.diff(np.log(closes)), 699))


def test_levels_are_converted_to_their_last_unit_unless_the_steps_keep_their_size():
    levels = 100 + draws(1, 2000).cumsum() / 10
    later = np.arange(2000) >= 700
    assert analyze(levels * np.where(later, 1000, 1), kind="levels").steps == pytest.approx(
        1000 * np.delete(np.diff(levels), 699)
    )
    assert analyze(levels + later * 9 * levels[699], kind="levels").steps.max() > 800


@pytest.mark.parametrize("q", [1, 1.5])
@pytest.mark.parametrize(
    ("header", "factor", "offset"),
    [("temperature (°C)", 1.8, 32), ("weight (kg)", 2.20462, 0), ("depth (m)", 3.28084, 0)],
)
@pytest.mark.parametrize("rows", [slice(700, None), slice(None, 700), slice(700, 1400)])
def test_a_stretch_in_another_unit_is_converted_to_that_of_the_header(q, header, factor, offset, rows):
    levels = 20 + draws(q, 2000).cumsum() / 20
    mixed = levels.copy()
    mixed[rows] = factor * levels[rows] + offset
    switches = [edge - 1 for edge in (rows.start, rows.stop) if edge]
    found = analyze(pd.Series(mixed, name=header))
    assert found.steps == pytest.approx(np.delete(np.diff(levels), switches), rel=1e-4)


def test_a_leap_like_one_to_fahrenheit_stays_if_the_steps_keep_their_size():
    levels = 20 + draws(1, 2000).cumsum() / 20
    levels[700:] += 0.8 * levels[699] + 32
    assert np.array_equal(analyze(pd.Series(levels, name="temperature (°C)")).steps, np.diff(levels))
