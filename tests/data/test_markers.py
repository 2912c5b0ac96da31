import numpy as np
import pytest

from ordlib.data.building import build_series
from ordlib.data.markers import find_markers
from ordlib.notes import Severity

GENERATOR = np.random.default_rng(0)
COUNTS = GENERATOR.poisson(50 * (1 + np.sin(np.arange(400) / 20)) ** 2).astype(float)
WAVES = 2 + np.cumsum(0.02 * GENERATOR.standard_normal(400))


@pytest.mark.parametrize(("values", "marker", "kept"), [(COUNTS, -1, 0.95), (WAVES, 99, 0.2), (WAVES, 99.9, 0.9)])
def test_marker_that_the_values_leap_to(values, marker, kept):
    assert find_markers(np.where(np.random.default_rng(1).random(400) < kept, values, marker)) == (marker,)


@pytest.mark.parametrize(
    "values", [COUNTS - 1, GENERATOR.poisson(2, 400) - 1.0, GENERATOR.geometric(0.2, 400) - 2.0, COUNTS.clip(0, 99)]
)
def test_the_same_numbers_as_real_values(values):
    assert find_markers(values) == ()


@pytest.mark.parametrize("values", [GENERATOR.poisson(4, 400), GENERATOR.uniform(2, 11, 400).round(1)])
def test_minus_one_among_small_values_that_jump_about(values):
    assert find_markers(np.where(np.arange(400) % 20, values, -1.0)) == (-1,)


def test_a_stake_that_is_often_lost_is_no_marker():
    assert find_markers(np.where(GENERATOR.random(400) < 0.6, -1, GENERATOR.uniform(0.5, 3, 400))) == ()


def test_two_equal_downpours_are_no_marker():
    rain = np.tile([0, 0.1, 0, 0.2, 0.1, 0, 0.3, 0, 0.1, 0.2], 8)
    rain[[13, 31, 57]] = 22.6, 9.0, 22.6
    assert find_markers(rain) == ()


@pytest.mark.parametrize("mean", [0.5, 1, 2, 3, 8, 2 * (1 + np.sin(np.arange(400) / 20)) ** 2])
def test_minus_one_marks_the_missing_days_of_small_counts(mean):
    counts = np.random.default_rng(0).poisson(mean, 400)
    assert find_markers(np.where(np.arange(400) % 37, counts, -1.0)) == (-1,)


@pytest.mark.parametrize(
    "values",
    [
        np.random.default_rng(0).choice([-1.0, 0, 1], 400, p=[0.05, 0.9, 0.05]),
        np.random.default_rng(0).binomial(6, 0.5, 1000) - 1.0,
        (9 + 9.55 * np.sin(np.arange(1000) / 20)).round(),
    ],
    ids=["ticks", "rounded noise", "a frost"],
)
def test_a_rare_minus_one_that_is_real(values):
    assert (values.min(), find_markers(values)) == (-1, ())


@pytest.mark.parametrize(("name", "extreme"), [("latency (ms)", 1000), ("cpu (%)", 100), ("voltage (V)", 0), ("x", 0)])
def test_an_extreme_that_recurs_but_is_no_code_is_kept(name, extreme):
    values = np.where(np.arange(400) % 70 == 9, extreme, 30 + 0.1 * np.random.default_rng(0).standard_normal(400))
    assert build_series(name, values, None).values.tolist() == values.tolist()


@pytest.mark.parametrize("marker", [-999, 65535, 6553.5, -32768, -327.68, 3.4e38, 0])
def test_a_marker_that_is_guessed_is_named_beside_the_answer(marker):
    series = build_series("x", np.where(np.arange(400) % 70 == 9, marker, WAVES), None)
    [note] = series.notes
    assert (len(series.values), note.facts["marker"], note.severity) == (394, marker, Severity.NOTICE)
