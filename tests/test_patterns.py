import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ordlib import PatternDistribution, pattern_distribution
from ordlib.counting import BLOCK
from tests import naive


def test_worked_example_of_the_paper():
    found = pattern_distribution([2, 6, 9, 13, 8, 15, 1, 18, 3, 21], dim=3)
    assert dict(zip(found.labels, found.probabilities, strict=True)) == {
        "012": 1 / 4,
        "021": 1 / 8,
        "102": 3 / 8,
        "120": 1 / 4,
        "201": 0,
        "210": 0,
    }


def test_a_label_lists_ranks_and_not_the_argsort():
    assert pattern_distribution([9, 13, 8], dim=3)["120"] == 1


@settings(derandomize=True, deadline=None)
@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=25, max_size=60, unique=True),
    st.integers(2, 7),
    st.integers(1, 4),
)
def test_agrees_with_a_naive_ranking(points, dim, delay):
    found = pattern_distribution(points, dim, delay=delay)
    assert list(found.labels) == naive.all_labels(dim)
    np.testing.assert_array_equal(found.probabilities, naive.ranked(points, dim, delay))


@pytest.mark.parametrize("delay", [1, 7, 100_000])
def test_no_window_is_lost_between_blocks(delay):
    points = np.random.default_rng(1).random(2 * BLOCK + 11_000).tolist()
    found = pattern_distribution(points, 4, delay=delay)
    np.testing.assert_array_equal(found.probabilities, naive.ranked(points, 4, delay))


def test_a_constant_series_makes_every_pattern_equally_likely():
    # A coin for each comparison would give 0123 a probability of 1/64.
    np.testing.assert_allclose(pattern_distribution(np.zeros(400_000)).probabilities, 1 / 24, atol=0.002)


def test_the_seed_decides_ties_and_nothing_else():
    tied = np.random.default_rng(0).integers(3, size=500)
    first, again, other = (pattern_distribution(tied, seed=seed).probabilities for seed in (1, 1, 2))
    assert np.array_equal(first, again) and not np.array_equal(first, other)
    assert {pattern_distribution([0, 5, 5, 9], seed=seed)["0213"] for seed in range(20)} == {0, 1}
    assert all(pattern_distribution([0, 5, 5, 9], seed=seed)["1023"] == 0 for seed in range(20))


def test_takes_pandas_series_and_generators():
    series = pd.Series([3, 1, 2], index=[9, 8, 7], dtype="uint8")
    assert pattern_distribution(series, 3, seed=np.random.default_rng(1))["201"] == 1


@pytest.mark.parametrize(
    ("series", "options", "cause"),
    [
        ([1, 2, np.nan, 4, 5], {}, "NaN at index 2"),
        ([*range(BLOCK * 2), -np.inf], {}, f"infinity at index {BLOCK * 2}"),
        ([1, 2, 3], {}, "Too few points.*at least 4, not 3"),
        (range(9), {"delay": 3}, "at least 10, not 9"),
        ([], {}, "Too few"),
        (range(9), {"dim": 8}, "dim must be a whole number from 2 to 7"),
        (range(9), {"dim": 3.5}, "dim must"),
        (range(9), {"delay": 0}, "delay must"),
        (range(9), {"seed": -1}, "seed must"),
        (["1", "2", "3", "4"], {}, "real numbers"),
        ([1j, 2, 3, 4], {}, "real numbers"),
        (np.ones((5, 5)), {}, "one row"),
        (np.ma.masked_equal([1, 2, 3, 4, 5], 3), {}, "masked"),
    ],
)
def test_bad_input_names_its_cause(series, options, cause):
    with pytest.raises(ValueError, match=cause):
        pattern_distribution(series, **options)


def test_a_distribution_checks_itself_and_cannot_be_changed():
    with pytest.raises(ValueError, match="sum to 1"):
        PatternDistribution([0.5, 0.6])
    found = PatternDistribution([0.25, 0.75])
    assert repr(found) == "PatternDistribution(01: 0.25, 10: 0.75)"
    with pytest.raises(KeyError, match="no pattern of D = 2"):
        found["012"]
    with pytest.raises(ValueError, match="read-only"):
        found.probabilities[0] = 1


# The paper's worked example.
WORKED = {"012": 1 / 4, "021": 1 / 8, "102": 3 / 8, "120": 1 / 4, "201": 0, "210": 0}


def test_numpy_sees_the_probabilities_and_a_loop_the_labels():
    found = PatternDistribution(list(WORKED.values()))
    assert np.asarray(found).tolist() == list(WORKED.values())
    assert np.asarray(found, dtype=np.float32).dtype == np.float32
    assert np.sum(found) == 1
    assert list(found) == list(WORKED)
    assert dict(found) == dict(found.items()) == found.to_series().to_dict() == WORKED
    assert "102" in found
    assert "0123" not in found
    assert {found: "a cache's key"}[found]


def test_copies_can_be_changed_and_the_distribution_cannot():
    found = PatternDistribution([0.75, 0.25])
    array, series = np.array(found), found.to_series()
    array[0] = series.iloc[0] = 0
    with pytest.raises(ValueError, match="read-only"):
        np.asarray(found)[0] = 0
    assert found["01"] == 0.75


def test_entropy_is_normalized():
    in_bits = 2 * (2 / 4) + 3 / 8 + 3 / 8 * np.log2(8 / 3)
    assert PatternDistribution(list(WORKED.values())).entropy() == pytest.approx(in_bits / np.log2(6))
    assert PatternDistribution([1, 0]).entropy() == 0
    assert 1 - 1e-12 < PatternDistribution(np.full(120, 1 / 120)).entropy() <= 1


def test_no_seed_breaks_ties_afresh():
    first, second = (pattern_distribution(np.zeros(5000), seed=None) for _ in range(2))
    assert dict(first) != dict(second)
