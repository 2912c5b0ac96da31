from math import e

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from ordlib import Laplace, simulate, theoretical_distribution
from tests import naive
from tests.test_theory import REFERENCE, assert_four_points

# Uniform on 0 to 1 with probability 1/4, and on 9 to 10 otherwise.
TWO_ISLANDS = stats.rv_histogram(([1, 0, 3], [0, 1, 9, 10]), density=False)()
# Uniform on 4 to 5 and on its mirror image.
HOLLOW = stats.rv_histogram(([1, 0, 1], [-5, -4, 4, 5]), density=False)()


@pytest.mark.parametrize(
    ("law", "centering", "theta"),
    [
        (stats.uniform(3, 7), "mean", 1 / 6),
        (stats.laplace(-1000, 1e-3), "median", 1 / 4),
        (stats.laplace(scale=1e200), "none", 1 / 4),
        (HOLLOW, "none", 0),
    ],
)
def test_symmetric_laws_against_closed_forms(law, centering, theta):
    assert_four_points(theoretical_distribution(law, centering=centering), theta, 1e-5)


@pytest.mark.parametrize("dim", [5, 6])
def test_longer_patterns_against_the_closed_form_for_laplace_steps(dim):
    found = theoretical_distribution(stats.laplace(7, 1e-4), dim)
    np.testing.assert_allclose(found, theoretical_distribution(Laplace(), dim), atol=1e-4, rtol=0)


def test_students_t_against_adaptive_quadrature():
    for q, theta in pd.read_csv(REFERENCE / "theta.csv").query("1 < q <= 2.5").to_numpy():
        assert_four_points(theoretical_distribution(stats.t((3 - q) / (q - 1), loc=2)), theta, 1e-6)


@pytest.mark.parametrize(("centering", "center"), [("mean", 1), ("median", np.log(2))])
def test_exponential_steps_against_a_closed_form(centering, center):
    # The first step is below the center c with density exp(−x), and the second then passes 2c − x.
    up, net_rise = e**-center, center * e ** (-2 * center)
    net_fall = up * (1 - up) - net_rise
    found = theoretical_distribution(stats.expon(5, 3), 3, centering=centering)
    np.testing.assert_allclose(found, [up**2, net_rise, net_rise, net_fall, net_fall, (1 - up) ** 2], atol=1e-6)


def test_a_law_with_a_gap_against_a_closed_form():
    # Less the mean of 7.25, a step up is 1.75 to 2.75 and a step down 6.25 to 7.25: it outweighs two steps up.
    found = theoretical_distribution(TWO_ISLANDS, centering="mean")
    assert found["1230"] == pytest.approx(3 / 4 * 3 / 4 * 1 / 4, abs=1e-4)
    assert found["0231"] + found["0132"] == pytest.approx(0, abs=1e-4)


def test_a_shift_is_a_drift_unless_it_is_subtracted():
    found = theoretical_distribution(stats.norm(0.5, 2), 5, delay=4, centering="none")
    # Four steps add up to a Gaussian with mean 2 and standard deviation 4.
    assert found["01234"] == pytest.approx(stats.norm.cdf(0.5) ** 4, abs=1e-3)
    assert theoretical_distribution(stats.lognorm(1), centering="none")["0123"] == 1


@pytest.mark.parametrize(
    ("law", "dim", "centering", "delay"),
    [
        (stats.lognorm(1), 4, "mean", 1),
        (stats.gumbel_l(0.3), 5, "none", 1),
        (stats.cauchy(0.5), 4, "none", 1),
        (stats.pareto(0.7), 4, "median", 1),
        (stats.gamma(0.5), 3, "mean", 3),
        (stats.arcsine(), 5, "median", 1),
        (TWO_ISLANDS, 4, "median", 1),
    ],
)
def test_theory_and_simulation_against_a_naive_simulation(law, dim, centering, delay):
    walks = 200_000
    center = {"mean": law.mean, "median": law.median, "none": float}[centering]()
    steps = (law.rvs((walks, dim - 1, delay), random_state=0) - center).sum(axis=2)
    expected = naive.ranked_rows(steps)
    noise = np.sqrt((expected + 1 / walks) / walks)
    theory = theoretical_distribution(law, dim, centering=centering, delay=delay)
    assert np.all(abs(theory.probabilities - expected) < 5 * noise)
    found = simulate(law, dim, centering=centering, delay=delay, length=50_000)
    assert np.all(abs(found.mean.probabilities - expected) < 5 * np.hypot(noise, found.std / np.sqrt(20)))


def test_the_seed_alone_decides_a_simulation():
    law = stats.t(3)
    first, again, other = (dict(simulate(law, length=1000, seed=seed).mean) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize("law", [stats.cauchy(), stats.levy(), stats.t(1), stats.invweibull(0.7)])
def test_theory_refuses_a_mean_that_does_not_exist(law):
    with pytest.raises(ValueError, match=rf"{law.dist.name}\(.*\) has no mean"):
        theoretical_distribution(law, centering="mean")


def test_theory_refuses_a_median_in_a_gap():
    with pytest.raises(ValueError, match="gap where its median should be"):
        theoretical_distribution(HOLLOW)


@pytest.mark.parametrize("function", [theoretical_distribution, simulate])
@pytest.mark.parametrize(
    ("law", "cause"),
    [
        (stats.poisson(3), "poisson is discrete"),
        (stats.binom, "binom is discrete"),
        (stats.t, r"Freeze t first.*t\(df\)"),
        (stats.t(-1), r"t\(-1\) is no law"),
        (stats.norm(scale=0), r"norm\(scale=0\) is no law"),
        (stats.norm([0, 1]), "several laws"),
        (stats.pareto(0.005), "too large to add up"),
        (stats.multivariate_normal(), "law must be"),
        ("norm", "law must be"),
    ],
)
def test_bad_laws_name_their_cause(function, law, cause):
    with pytest.raises(ValueError, match=cause):
        function(law)


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="This SciPy lacks the newer kind of law.")
def test_the_newer_kind_of_law_works_as_its_frozen_twin():
    twins = [(stats.Normal(mu=3, sigma=2), stats.norm()), (stats.exp(stats.Normal()), stats.lognorm(1))]
    for new, frozen in twins:
        expected = theoretical_distribution(frozen, 3, centering="mean").probabilities
        assert theoretical_distribution(new, 3, centering="mean").probabilities == pytest.approx(expected, abs=1e-4)
        first, again = (simulate(new, 3, centering="mean", length=20_000, runs=5).mean for _ in range(2))
        assert dict(first) == dict(again)
        assert first.probabilities == pytest.approx(expected, abs=0.01)
    for law, cause in [
        (stats.Binomial(n=4, p=0.3), "is discrete"),
        (stats.Normal(mu=[0, 1]), "several laws"),
        (stats.Normal(sigma=-1), "is no law"),
        (stats.Normal, "law must be"),
    ]:
        with pytest.raises(ValueError, match=cause):
            theoretical_distribution(law)
