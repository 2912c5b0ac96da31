import numpy as np
import pytest
from scipy import stats

from ordlib.charts.races import estimator_spread
from ordlib.teaching.estimator_race import ESTIMATORS, EstimatorRace, race_estimators
from ordlib.teaching.outliers import with_outliers


def test_outliers_replace_the_given_share_by_a_hundred_interquartile_ranges():
    steps = np.linspace(-1, 1, 1000)
    spoiled = with_outliers(steps, 0.02, np.random.default_rng(0))
    assert np.abs(spoiled[spoiled != steps]) == pytest.approx([100] * 20)


@pytest.mark.parametrize(("share", "count"), [(0, 0), (0.001, 1), (0.02, 5)])
def test_any_share_above_zero_adds_an_outlier(share, count):
    steps = np.linspace(-1, 1, 250)
    sizes = np.abs(with_outliers(steps, share, np.random.default_rng(0), scatter=2))
    assert len(set(sizes[sizes > 1])) == np.count_nonzero((sizes >= 50) & (sizes <= 200)) == count


def test_the_likelihood_wins_on_clean_steps_and_loses_with_outliers():
    clean = race_estimators(1.5, 2000).errors
    spoiled = race_estimators(1.5, 2000, 0.01)
    assert list(clean) == list(ESTIMATORS)
    assert clean["likelihood"] < clean["pooled"] < clean["paper"]
    assert spoiled.errors["likelihood"] > 2 * spoiled.errors["pooled"]
    assert (spoiled.outliers, spoiled.hill_is_blind) == (20, False)


def test_many_outliers_blind_hill_and_do_not_pin_it_to_one():
    race = race_estimators(1.5, 20_000, 0.05)
    assert race.hill_is_blind
    assert race.estimates["Hill"].min() > 1.05


def test_a_tail_that_reaches_past_the_outliers_does_not_blind_hill_and_stops_the_paper_at_its_edge():
    # At q = 2.5 more true steps lie beyond the largest outlier than Hill's estimator reads.
    law = stats.t(1 / 3)
    assert 20_000 * 2 * law.sf(200 * 2 * law.ppf(0.75)) > 20_000**0.5
    race = race_estimators(2.5, 20_000, 0.05)
    assert not race.hill_is_blind and race.stuck == {"paper": 2.5}


def test_every_estimator_answers_at_the_end_of_the_range_and_the_seed_repeats_it():
    first, second = (race_estimators(2.9, 100, 0.1, seed=3) for _ in range(2))
    assert first.errors == second.errors
    for name, (low, high) in ESTIMATORS.items():
        assert low <= first.estimates[name].min() and first.estimates[name].max() <= high


def test_the_chart_shows_each_error_in_the_order_of_its_labels():
    race = EstimatorRace(1, {"a": np.array([0.9, 1.1]), "b": np.array([1.0, 2.8])})
    layout = estimator_spread(race, {"b": "B", "a": "A"}).figure.layout
    assert layout.yaxis.ticktext == ("<b>B</b><br>error 1.273", "<b>A</b><br>error 0.100")
    assert layout.xaxis.range[1] > 2.8
