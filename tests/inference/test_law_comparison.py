import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from ordlib import TiedStepsWarning, shape_test
from ordlib.data.examples import load_example
from ordlib.inference.families import chance
from ordlib.inference.families.family import shipped
from ordlib.inference.law_comparison import compare_laws, compare_quietly, how_it_misses

LONG = 40_000
# Drawn without the laws under test.
TRUTHS = {
    "qgaussian": (1.5, lambda r: r.standard_t(3, LONG)),
    "exponential_power": (1, lambda r: r.laplace(size=LONG)),
    "stable": (1.6, lambda r: stats.levy_stable(1.6, 0).rvs(LONG, random_state=r)),
    "lognormal_mixture": (0.6, lambda r: r.normal(size=LONG) * r.lognormal(0, 0.6, LONG)),
}


@pytest.fixture
def rng():
    return np.random.default_rng(0)


@pytest.mark.parametrize("token", TRUTHS)
def test_the_true_family_is_closest_and_the_others_are_ruled_out(token, rng):
    parameter, draw = TRUTHS[token]
    found = compare_laws(draw(rng))
    table = found.table
    assert list(table.columns) == ["family", "parameter", "distance", "p_value"]
    assert found.best == table["family"][0] == token
    assert table["parameter"][0] == pytest.approx(parameter, abs=0.04)
    assert table["distance"].is_monotonic_increasing
    assert list(table["p_value"][1:]) == [0.01] * (len(table) - 1)
    assert not found.none_near
    grid, curve = found.curve(token)
    assert (grid[curve.argmin()], curve.min()) == pytest.approx((table["parameter"][0], table["distance"][0]))


def test_no_law_is_named_from_few_steps_or_near_the_gaussian(rng):
    for steps in (rng.standard_t(4, (20, 150)), rng.normal(size=(10, 3000))):
        found = [compare_laws(sample) for sample in steps]
        assert np.mean([each.named is None for each in found]) >= 0.9
        assert np.mean([each.finding.startswith("Every law tried fits") for each in found]) >= 0.6


@pytest.mark.parametrize(
    ("draw", "words"),
    [
        (lambda r: r.laplace(size=LONG), "the peak is too sharp"),
        (lambda r: r.standard_t(3, LONG) * np.where(r.random(LONG) < 0.15, 0.1, 1), "the peak is too sharp"),
        (lambda r: r.normal(size=LONG) + r.choice([-1.5, 1.5], LONG), "the peak is too flat"),
        (lambda r: r.uniform(size=LONG), "the peak is too flat"),
        (lambda r: r.normal(size=LONG) * np.where(r.random(LONG) < 0.1, 8, 1), "the peak is too broad"),
        (lambda r: r.exponential(size=LONG), "skewed to the right"),
        (lambda r: -r.gamma(4, size=LONG), "skewed to the left"),
    ],
    ids=["laplace", "shrunk", "two humps", "uniform", "contaminated", "exponential", "gamma"],
)
def test_the_words_for_a_miss_are_true_of_known_laws(draw, words, rng):
    found = compare_laws(draw(rng))
    assert words in found.miss
    assert words in found.finding


def test_the_sp500_has_a_sharp_peak_and_no_law_comes_near_flight_delays():
    index = compare_laws(np.diff(np.log(load_example("sp500").values)))
    assert {fit.family.token for fit in index.survivors} == {"exponential_power", "lognormal_mixture"}
    assert (index.named, index.miss, index.clustered) == (None, "the peak is too sharp", True)
    assert "nearly Laplace" in str(index)
    flights = compare_quietly(load_example("flights").values)
    assert flights.finding == "No law comes near: the ordinary steps are skewed to the right."


@pytest.fixture(scope="module")
def small():
    return compare_laws(np.random.default_rng(0).standard_t(3, 300))


def test_a_family_is_ruled_out_from_five_percent_where_its_curve_leaves_the_band(small):
    fit = small.q_gaussian
    assert [replace(fit, p_value=p_value).ruled_out for p_value in (0.05, 0.051)] == [True, False]
    by_chance = chance.misfits_by_chance(fit.family, fit.parameter, 300)
    assert chance.p_value(300 * fit.by_chance**2, by_chance) == pytest.approx(0.05)


def test_no_law_comes_near_only_if_every_one_is_far(small):
    far = {token: replace(fit, distance=1) for token, fit in small.fits.items()}
    assert replace(small, fits=far).none_near
    assert not replace(small, fits=far | {"stable": small.fits["stable"]}).none_near


def test_a_fit_on_an_edge_is_judged_by_that_edges_samples(small):
    family = small.q_gaussian.family
    found = [chance.misfits_by_chance(family, edge, chance.LENGTHS[1]) for edge in (family.low, family.high)]
    assert found == pytest.approx(np.array(shipped("qgaussian", "chance")["edges"])[:, 1])


def test_eras_of_different_size_ease_the_tests_at_most_fivefold(rng):
    assert chance.inflation(rng.normal(size=4000) * np.geomspace(1, 1e20, 4000)) == 5


def test_two_even_clusters_are_not_called_skewed(rng):
    steps = rng.normal(size=2000) + np.repeat([-6, 6], [1005, 995])
    assert not how_it_misses(rng.permutation(steps - np.median(steps)), 1).startswith("skew")


def test_large_steps_are_too_few_only_where_they_are(rng):
    steps = rng.permutation(stats.norm.ppf((np.arange(20_000) + 0.5) / 20_000) / stats.norm.ppf(0.75))
    assert (how_it_misses(steps, 1), how_it_misses(steps.clip(-3, 3), 1)) == ("unclear", "few_large")


def test_the_shape_test_is_the_q_gaussians_row(rng):
    steps = rng.standard_t(3, 1000)
    row, shape = compare_laws(steps, seed=4).fits["qgaussian"], shape_test(steps, seed=4)
    assert (row.parameter, row.distance, row.p_value) == (shape.q, shape.distance, shape.p_value)


def test_clustering_and_a_tick_ease_the_tests_and_say_so(rng):
    steps = rng.normal(size=4000) * np.repeat(rng.lognormal(0, 0.6, 16), 250)
    plain, clustered = compare_laws(rng.permutation(steps)), compare_laws(steps)
    spread = compare_quietly(rng.permutation(steps), coarseness=0.1)
    assert plain.fits["stable"].by_chance * 1.1 < min(each.fits["stable"].by_chance for each in (clustered, spread))
    assert ["allow" in plain.caveat, "in time" in clustered.caveat, "rounding" in spread.caveat] == [False, True, True]


def test_the_density_is_in_the_units_of_the_steps(rng):
    law = stats.laplace(3, 0.01)
    found = compare_laws(law.rvs(LONG, random_state=rng))
    density = found.density
    expected = LONG * np.diff(law.cdf(density.edges))
    assert stats.chi2.sf(((density.counts - expected) ** 2 / expected).sum(), len(expected)) > 0.001
    points = np.array([2.98, 3.005, 3.03])
    assert density.of_law(found.fits["exponential_power"].law, points) == pytest.approx(law.pdf(points), rel=0.06)


@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_the_scale_changes_nothing_and_a_result_can_be_pickled(scale, rng):
    steps = rng.standard_t(3, 500)
    assert str(pickle.loads(pickle.dumps(compare_laws(steps * scale)))) == str(compare_laws(steps))


@pytest.mark.parametrize("steps", [np.arange(500) % 2, np.eye(500)[0]], ids=["two values", "one odd step"])
def test_ties_are_warned_of(steps):
    with pytest.warns(TiedStepsWarning, match="one and the same value"):
        assert compare_laws(steps).named is None


@pytest.mark.parametrize(("steps", "cause"), [(np.arange(99), "100 steps"), (np.ones(200), "equal"), ([np.nan], "NaN")])
def test_bad_input_names_its_cause(steps, cause):
    with pytest.raises(ValueError, match=cause):
        compare_laws(steps)
