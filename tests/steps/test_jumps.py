import numpy as np
import pytest

from ordlib.analysis import analyze
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.data.steps.jumps import find_jumps
from tests.data.made_up import data_notes, dated, draws


def stock(seed=0):
    return dated(100 * np.exp(np.cumsum(0.008 * draws(1.4, 2000, seed)))).rename("Close")


@pytest.mark.parametrize(
    ("factor", "rows", "label"),
    [
        (1 / 2, slice(700, None), "looks like a 2-for-1 split"),
        (2 / 3, slice(700, None), "looks like a 3-for-2 split"),
        (10, slice(700, None), "looks like a 1-for-10 reverse split"),
        (100, slice(700, None), "looks like a change of unit by 100"),
        (1 / 1936.27, slice(700, None), "is far from its neighbors"),
        (1.4, slice(700, 701), "leaps away and straight back"),
        (10, slice(700, 701), "leaps away and straight back"),
    ],
)
def test_a_jump_is_pointed_out_with_its_date_and_kept(factor, rows, label):
    closes = stock()
    closes.iloc[rows] *= factor
    found = analyze(closes)
    assert f"One jump stands out: the value at {closes.index[700].date()} {label}." in data_notes(found)["jumps"]
    assert np.array_equal(found.steps, np.diff(np.log(closes)))


def test_without_times_the_step_is_named():
    steps = draws(1)
    steps[41] = 500
    assert "step 42 is far from its neighbors" in data_notes(analyze(steps))["jumps"]


def test_many_bad_ticks_are_a_reason_for_doubt():
    closes = stock()
    closes.iloc[25::50] *= np.linspace(1.5, 3, 40)
    found = analyze(closes)
    assert "and 37 more" in data_notes(found)["jumps"]
    assert "40 jumps look like faults" in found.caveat


@pytest.mark.parametrize("q", [1, 1.5, 2])
def test_a_heavy_tail_alone_is_seldom_taken_for_a_jump(q):
    samples = [0.002 * draws(q, 2000, seed) for seed in range(100)]
    assert sum(bool(find_jumps(steps, np.exp(np.cumsum([0, *steps])), "prices")) for steps in samples) <= 10


@pytest.mark.parametrize("token", EXAMPLES)
def test_real_crashes_are_no_faults(token):
    assert data_notes(analyze(load_example(token))).keys() <= ({"gaps", "ticks"} if token == "weather" else set())
