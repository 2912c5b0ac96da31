"""The rival laws, and the tables of theory and of chance that ship with the package."""

import numpy as np
import pytest
from scipy import integrate, stats

from benchmarks import tables as making
from ordlib import Laplace, theoretical_distribution
from ordlib.distance import distances
from ordlib.inference.families import FAMILIES, chance
from ordlib.inference.families.exponential_power import ExponentialPower
from ordlib.inference.families.family import fold, shipped, shuffled_patterns, unfold
from ordlib.inference.families.lognormal_mixture import LognormalMixture
from ordlib.integrated_laws import Stable

POINTS = np.array([-30, -2, 0, 0.3, 1, 5])


@pytest.mark.parametrize(
    ("law", "known"),
    [
        (ExponentialPower(0.5), stats.gennorm(0.5)),
        (ExponentialPower(4), stats.gennorm(4)),
        (Stable(0.6), stats.levy_stable(0.6, 0)),
        (Stable(1), stats.cauchy()),
        (Stable(1.6), stats.levy_stable(1.6, 0)),
        (Stable(2), stats.norm(0, np.sqrt(2))),
        (LognormalMixture(0), stats.norm()),
    ],
)
def test_the_laws_are_scipys(law, known):
    assert law.pdf(POINTS) == pytest.approx(known.pdf(POINTS), abs=1e-6)
    levels = np.array([0.01, 0.3, 0.5, 0.75, 0.99])
    assert known.cdf(law.ppf(levels)) == pytest.approx(levels, abs=1e-5)
    assert stats.kstest(law.sample(2000, seed=0), law.cdf).pvalue > 0.001


def test_the_lognormal_mixture_is_a_gaussian_with_a_lognormal_width():
    law = LognormalMixture(0.8)
    for x in POINTS:
        mixed = integrate.quad(lambda z, x=x: stats.norm.pdf(z) * stats.norm.pdf(x, 0, np.exp(0.8 * z)), -9, 9)[0]
        assert law.pdf(x) == pytest.approx(mixed, rel=1e-4)
    assert stats.kstest(law.sample(2000, seed=0), law.cdf).pvalue > 0.001


def test_theory_meets_the_closed_form_for_laplace_steps():
    exact = theoretical_distribution(Laplace(), 6).probabilities
    # At 50,000 steps chance alone gives a PJSD of 0.0015.
    assert distances(exact, unfold(FAMILIES["exponential_power"].expected(1)[0])) < 0.0007


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_theory_holds_between_its_nodes_and_the_families_meet_at_the_gaussian(family):
    (gaussian,) = (landmark for landmark in family.landmarks if landmark.name == "Gaussian")
    assert distances(family.expected(gaussian.parameter), FAMILIES["qgaussian"].expected(1)) < 0.0007
    for parameter in family.parameter([-0.7, 0.6]):
        # A plain count of a million windows, whose own noise is a PJSD of 0.006.
        steps = family.law(parameter).sample((1_000_000, 5), seed=1)
        walks = np.hstack((np.zeros((len(steps), 1)), steps.cumsum(axis=1)))
        codes = sum((walks[:, i, None] > walks[:, i + 1 :]).sum(axis=1) * [120, 24, 6, 2, 1][i] for i in range(5))
        assert distances(fold(np.bincount(codes, minlength=720) / len(codes)), family.expected(parameter)) < 0.007


@pytest.mark.parametrize("family", FAMILIES.values(), ids=FAMILIES)
def test_the_table_of_chance_has_a_rising_row_for_every_cell(family):
    table = shipped(family.token, "chance")
    cell = (len(chance.LENGTHS), len(chance.TAIL_SHARES))
    assert np.shape(table["inside"]) == (len(family.tabulated), *cell)
    assert np.shape(table["edges"]) == (2, *cell)
    assert (np.diff(table["inside"] + table["edges"]) > 0).all()


def test_the_command_makes_the_table_of_chance_that_ships():
    family = FAMILIES["stable"]
    made = making.exceeded(family, family.high, chance.LENGTHS[0], making.SAMPLES)
    assert made == pytest.approx(shipped("stable", "chance")["edges"][1][0], rel=0.15)


def test_a_fit_recovers_the_parameter_of_its_own_theory():
    for family in FAMILIES.values():
        parameter = float(family.parameter(0.3))
        assert family.closest(family.expected(parameter)[0])[0] == pytest.approx(parameter, abs=1e-3)


def test_the_shuffles_alone_cause_the_stated_part_of_a_misfit():
    rng = np.random.default_rng(0)
    steps = rng.standard_t(3, 1000)
    apart = [distances(shuffled_patterns(steps, rng), shuffled_patterns(steps, rng)) for _ in range(10)]
    assert len(steps) * np.mean(np.square(apart)) / 2 == pytest.approx(chance.FROM_SHUFFLES, rel=0.1)
