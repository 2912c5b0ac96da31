import numpy as np
import pytest

from ordlib import Laplace, QGaussian, SkewedQGaussian, Uniform, simulate, theoretical_distribution
from ordlib.progress import watched
from ordlib.simulation import run_generators
from tests import naive


@pytest.mark.parametrize(
    ("law", "dim", "centering", "delay"),
    [
        (QGaussian(-1), 4, "mean", 1),
        (QGaussian(2.5), 4, "median", 1),
        (QGaussian(2.9), 4, "median", 1),
        (QGaussian(2.9), 5, "none", 1),
        (QGaussian(2.8), 4, "none", 10),
        (SkewedQGaussian(1.5), 5, "mean", 1),
        (SkewedQGaussian(2.9), 4, "median", 1),
        (SkewedQGaussian(2.9), 4, "none", 3),
        (Laplace(), 6, "median", 1),
        (Uniform(), 5, "median", 2),
    ],
)
def test_meets_theory(law, dim, centering, delay):
    found = simulate(law, dim, centering=centering, delay=delay)
    theory = theoretical_distribution(law, dim, centering=centering, delay=delay)
    assert np.all(abs(found.mean.probabilities - theory.probabilities) < 5 * found.std / np.sqrt(20) + 1e-4)


@pytest.mark.parametrize(("dim", "centering", "center"), [(3, "mean", np.mean), (5, "median", np.median)])
def test_each_run_is_centered_on_its_own_sample_of_the_same_steps(dim, centering, center):
    law = SkewedQGaussian(1.8)
    samples = [law.sample(200, seed=random) for random in run_generators(3, 4)]
    runs = [naive.ranked(naive.exact_walk(steps, center(steps)), dim, 2) for steps in samples]
    found = simulate(law, dim, delay=2, centering=centering, length=200, runs=4, seed=3)
    np.testing.assert_allclose(found.mean.probabilities, np.mean(runs, axis=0))
    np.testing.assert_allclose(found.std, np.std(runs, axis=0, ddof=1))


def test_the_median_step_of_an_odd_count_goes_either_way():
    assert simulate(Laplace(), 2, length=3, runs=1000).mean["01"] == pytest.approx(0.5, abs=0.025)


def test_the_sample_mean_invents_a_drift_where_no_mean_exists():
    found = simulate(QGaussian(2.7), 3, centering="mean", length=10_000).mean
    assert found["012"] + found["210"] > 0.95


def test_one_run_has_no_spread():
    assert np.isnan(simulate(Uniform(), length=100, runs=1).std).all()


@pytest.mark.parametrize(("options", "cause"), [({"runs": 0}, "runs must"), ({"length": 2}, "Too few steps")])
def test_bad_input_names_its_cause(options, cause):
    with pytest.raises(ValueError, match=cause):
        simulate(Uniform(), **options)


def test_no_seed_gives_new_steps():
    first, second = (simulate(Uniform(), length=5000, runs=2, seed=None).mean for _ in range(2))
    assert dict(first) != dict(second)


def test_progress_is_reported_and_abandoned_runs_never_start():
    drawn, shares = [], []

    class Counted(Uniform):
        def _sample(self, shape, random):
            drawn.append(shape)
            return super()._sample(shape, random)

    def watcher(share):
        shares.append(share)
        if share >= 0.1:
            raise KeyboardInterrupt

    with watched(watcher), pytest.raises(KeyboardInterrupt):
        simulate(Counted(), length=1000, runs=100)
    assert shares == sorted(shares)
    assert sorted(set(shares)) == pytest.approx(np.arange(11) / 100)
    assert len(drawn) == 10
