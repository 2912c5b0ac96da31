from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ordlib import Laplace, QGaussian, SkewedQGaussian, Uniform, theoretical_distribution
from ordlib.integration import integrate_patterns
from ordlib.progress import watched
from ordlib.theory import MAX_DELAY, fixed_by_symmetry
from tests import naive

REFERENCE = Path(__file__).parent / "reference"
PAPERS_FIXED = {"0123 3210": 1 / 8, "0132 2310 1023 3201": 1 / 16, "0213 3120": 1 / 24, "0312 2130 1203 3021": 1 / 48}


def assert_four_points(found, theta, error):
    free = {
        "0321 1230 1032 2301 2103 3012": theta / 8,
        "0231 1320 2013 3102": (1 / 2 - theta) / 8,
        "1302 2031": (1 / 3 - theta) / 8,
    }
    for group, value in free.items():
        assert [found[label] for label in group.split()] == pytest.approx([value] * len(group.split()), abs=error)
    for group, value in PAPERS_FIXED.items():
        assert {found[label] for label in group.split()} == {value}


@pytest.mark.parametrize("law", [QGaussian(-1), QGaussian(2.9), Laplace(), Uniform()])
@pytest.mark.parametrize("delay", [1, 9])
def test_three_points_of_the_paper(law, delay):
    assert theoretical_distribution(law, 3, delay=delay).probabilities.tolist() == [1 / 4, *[1 / 8] * 4, 1 / 4]


@pytest.mark.parametrize(("q", "theta"), pd.read_csv(REFERENCE / "theta.csv").to_numpy().tolist())
def test_four_points_against_adaptive_quadrature(q, theta):
    assert_four_points(theoretical_distribution(QGaussian(q)), theta, 1e-7)


@pytest.mark.parametrize(("law", "theta"), [(Uniform(), 1 / 6), (Laplace(), 1 / 4)])
def test_four_points_in_closed_form(law, theta):
    assert_four_points(theoretical_distribution(law), theta, 1e-16)


@pytest.mark.parametrize("row", pd.read_csv(REFERENCE / "skewed_d3.csv").to_dict("records"))
def test_skewed_law_against_adaptive_quadrature(row):
    law = SkewedQGaussian(row["q"])
    found = theoretical_distribution(law, 3, centering=row["centering"])
    assert law.center(row["centering"]) == pytest.approx(row["center"], abs=1e-6)
    np.testing.assert_allclose(found.probabilities, [row[label] for label in found.labels], atol=1e-6, rtol=0)


def test_five_and_six_points_against_fifty_million_walks():
    reference = pd.read_csv(REFERENCE / "qgaussian_d5_d6.csv", dtype={"pattern": str})
    for (dim, q), rows in reference.groupby(["dim", "q"]):
        found = theoretical_distribution(QGaussian(q), int(dim))
        np.testing.assert_allclose([found[label] for label in rows.pattern], rows.probability, atol=1e-4, rtol=0)


def test_laplace_formula_worked_out_for_two_patterns():
    # The path 0, 4, 1, 3, 2 crosses the four gaps between ranks 1, 3, 4 and 2 times.
    assert theoretical_distribution(Laplace(), 5)["04132"] == float(Fraction(1, 16 * 1 * 3 * 4 * 2))
    assert theoretical_distribution(Laplace(), 6)["012345"] == 1 / 32


@pytest.mark.parametrize("dim", [4, 5, 6])
def test_the_integrator_and_the_laplace_formula_agree(dim):
    exact = theoretical_distribution(Laplace(), dim).probabilities
    np.testing.assert_allclose(integrate_patterns(Laplace(), 0, dim, 1), exact, atol=1e-4, rtol=0)


@pytest.mark.parametrize(("dim", "count"), [(3, 6), (4, 12), (5, 28), (6, 38)])
def test_fixed_patterns_do_not_move_with_the_law(dim, count):
    fixed = fixed_by_symmetry(dim)
    assert fixed.sum() == count
    light, heavy = (integrate_patterns(law, 0, dim, 1) for law in (Uniform(), QGaussian(2.9)))
    np.testing.assert_allclose(light[fixed], heavy[fixed], atol=2e-4, rtol=0)


@pytest.mark.parametrize("centering", ["mean", "median", "none"])
@pytest.mark.parametrize("q", [-1, 1.9])
def test_longer_skewed_patterns_sum_to_the_three_point_ones(q, centering):
    law = SkewedQGaussian(q)
    four = theoretical_distribution(law, 4, centering=centering)
    for label in naive.all_labels(3):
        extended = [longer for longer in four.labels if naive.ranked(longer[:3], 3) @ range(6) == index_of(label)]
        expected = theoretical_distribution(law, 3, centering=centering)[label]
        assert sum(four[longer] for longer in extended) == pytest.approx(expected, abs=1e-4)


def index_of(label):
    return naive.all_labels(3).index(label)


@pytest.mark.parametrize(
    ("law", "centering", "delay"),
    [
        (Uniform(), "none", 2),
        (Laplace(), "median", 3),
        (SkewedQGaussian(1.8), "mean", 6),
        (SkewedQGaussian(1.5), "median", 5),
        (SkewedQGaussian(0), "none", 1),
    ],
)
def test_against_independent_walks_ranked_naively(law, centering, delay):
    walks = 2_000_000
    random = np.random.default_rng(7)
    steps = sum(law.sample((walks, 3), seed=random) - law.center(centering) for _ in range(delay))
    found = theoretical_distribution(law, delay=delay, centering=centering)
    np.testing.assert_allclose(found.probabilities, naive.ranked_rows(steps), atol=1e-3, rtol=0)


@pytest.mark.parametrize("q", [1, 2])
@pytest.mark.parametrize("delay", [7, MAX_DELAY])
def test_doubling_keeps_a_stable_law(q, delay):
    expected = theoretical_distribution(QGaussian(q)).probabilities
    np.testing.assert_allclose(integrate_patterns(QGaussian(q), 0, 4, delay), expected, atol=1e-3, rtol=0)


@pytest.mark.parametrize(("law", "centering"), [(Uniform(), "none"), (SkewedQGaussian(0), "mean")])
def test_long_delays_reach_the_gaussian_limit(law, centering):
    found = theoretical_distribution(law, delay=MAX_DELAY, centering=centering)
    np.testing.assert_allclose(found.probabilities, theoretical_distribution(QGaussian(1)).probabilities, atol=1e-3)


@pytest.mark.parametrize("law", [QGaussian(2), SkewedQGaussian(2.5)])
def test_a_mean_that_does_not_exist_is_refused(law):
    with pytest.raises(ValueError, match="has no mean"):
        theoretical_distribution(law, centering="mean")


def test_bad_input_names_its_cause():
    with pytest.raises(ValueError, match="law must be"):
        theoretical_distribution(1.5)
    with pytest.raises(ValueError, match="up to delay"):
        theoretical_distribution(Uniform(), delay=MAX_DELAY + 1)


@pytest.mark.parametrize("delay", [1, 30])
def test_an_abandoned_integration_stops(delay):
    def watcher(share):
        raise KeyboardInterrupt

    with watched(watcher), pytest.raises(KeyboardInterrupt):
        theoretical_distribution(SkewedQGaussian(1.2345), 5, delay=delay)
