import numpy as np
import pytest

from ordlib.inference.comparison import ESTIMATORS, compare_estimators, with_outliers


def test_outliers_replace_the_given_share_by_a_hundred_interquartile_ranges():
    steps = np.linspace(-1, 1, 1000)
    spoiled = with_outliers(steps, 0.02, np.random.default_rng(0))
    assert np.abs(spoiled[spoiled != steps]) == pytest.approx([100] * 20)


def test_the_likelihood_wins_on_clean_steps_and_loses_with_outliers():
    shares = []
    clean = compare_estimators(1.5, 2000, progress=shares.append).errors
    spoiled = compare_estimators(1.5, 2000, 0.01).errors
    assert tuple(clean) == ESTIMATORS
    assert clean["likelihood"] < clean["pooled"] < clean["paper"]
    assert spoiled["likelihood"] > 2 * spoiled["pooled"]
    assert shares == sorted(shares)
    assert shares[-1] == 1


def test_every_estimator_answers_at_the_end_of_the_range_and_the_seed_repeats_it():
    first, second = (compare_estimators(2.9, 100, 0.1, seed=3) for _ in range(2))
    assert np.isfinite(list(first.errors.values())).all()
    assert str(first) == str(second)


@pytest.mark.parametrize(
    ("arguments", "cause"), [((3,), "q must"), ((1, 10**6), "length"), ((1, 500, np.nan), "outlier_share")]
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        compare_estimators(*arguments)
