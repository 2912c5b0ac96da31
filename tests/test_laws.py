import numpy as np
import pytest
from scipy import integrate, stats

from ordlib import Laplace, QGaussian, SkewedQGaussian, Uniform

LAWS = [Laplace(), Uniform()] + [
    law(q) for law in (QGaussian, SkewedQGaussian) for q in (-1, 0, 0.999, 1, 1.001, 1.5, 2, 2.5, 2.9)
]


def scipy_twin(q):
    if q >= 1:
        return stats.t((3 - q) / (q - 1)) if q > 1 else stats.norm()
    edge, shape = np.sqrt((3 - q) / (1 - q)), (2 - q) / (1 - q)
    return stats.beta(shape, shape, loc=-edge, scale=2 * edge)


@pytest.mark.parametrize(
    ("law", "twin"),
    [(QGaussian(q), scipy_twin(q)) for q in (-1, 0, 0.9, 1, 1.2, 2, 2.9)]
    + [(Laplace(), stats.laplace()), (Uniform(), stats.uniform(-1, 2))],
)
def test_agrees_with_scipy(law, twin):
    x, levels = np.linspace(-6, 6, 41), np.linspace(0, 1, 41)
    np.testing.assert_allclose(law.pdf(x), twin.pdf(x), atol=1e-10)
    np.testing.assert_allclose(law.cdf(x), twin.cdf(x), atol=1e-10)
    np.testing.assert_allclose(law.ppf(levels), twin.ppf(levels), rtol=1e-8, atol=1e-8)


@pytest.mark.parametrize("q", [-1, 0.5, 1.5, 2.5])
def test_the_skewed_density_is_the_papers(q):
    def right(x):
        return max(1 - (1 - q) * x * x / 2, 0) ** (1 / (1 - q))

    total = np.sqrt(np.pi / 2) + integrate.quad(right, 0, np.sqrt(2 / (1 - q)) if q < 1 else np.inf)[0]
    expected = np.array([np.exp(-0.5), 1, right(0.7), right(3)]) / total
    np.testing.assert_allclose(SkewedQGaussian(q).pdf([-1, 0, 0.7, 3]), expected, rtol=1e-7)


@pytest.mark.parametrize("law", LAWS, ids=repr)
def test_samples_follow_the_cdf_and_ppf_inverts_it(law):
    steps = law.sample(100_000, seed=0)
    assert np.isfinite(steps).all()
    assert stats.kstest(steps, law.cdf).pvalue > 1e-4
    levels = np.array([1e-12, 1e-6, 0.01, 0.3, 0.5, 0.8, 1 - 1e-9])
    np.testing.assert_allclose(law.cdf(law.ppf(levels)), levels, rtol=1e-3, atol=1e-15)


@pytest.mark.parametrize("q", [-1, 0, 1, 1.2])
def test_variance(q):
    assert QGaussian(q).sample(1_000_000, seed=1).var() == pytest.approx((3 - q) / (5 - 3 * q), rel=0.01)


@pytest.mark.parametrize("law", [QGaussian, SkewedQGaussian])
@pytest.mark.parametrize("offset", [-1e-7, -1e-12, -2e-16, 3e-16, 1e-12, 1e-7])
def test_smooth_through_the_gaussian(law, offset):
    near, x, levels = law(1 + offset), np.linspace(-4, 4, 17), np.linspace(0.01, 0.99, 17)
    np.testing.assert_allclose(near.pdf(x), stats.norm.pdf(x), atol=1e-6)
    np.testing.assert_allclose(near.cdf(x), stats.norm.cdf(x), atol=1e-6)
    np.testing.assert_allclose(near.ppf(levels), stats.norm.ppf(levels), atol=1e-6)
    np.testing.assert_allclose(near.sample(1000, seed=2), law(1).sample(1000, seed=2), atol=1e-5)


def test_without_a_seed_samples_differ():
    assert Laplace().sample(3).tolist() != Laplace().sample(3).tolist()


@pytest.mark.parametrize("q", [-1.1, 3, np.nan, "1.5", None, True])
def test_bad_q(q):
    with pytest.raises(ValueError, match="q must be a number from"):
        QGaussian(q)


def test_bad_size_and_probability():
    with pytest.raises(ValueError, match="size must"):
        Uniform().sample(-1)
    with pytest.raises(ValueError, match="from 0 to 1"):
        Uniform().ppf(1.5)
