"""The exact pattern distribution of a walk whose steps follow a given law. Nothing here draws a sample."""

from collections.abc import Callable
from functools import cache, lru_cache
from itertools import pairwise
from math import prod

import numpy as np

from ordlib.checks import Centering, Flags, Floats, InputError
from ordlib.integrated_laws import Stable
from ordlib.integration import integrate_patterns
from ordlib.laws import Laplace, Law, QGaussian, SkewedQGaussian, Uniform
from ordlib.patterns import PatternDistribution, checked_window, labels, mirror_average
from ordlib.scipy_laws import AnyLaw, centered_law

# Past this the table of a sum's quantiles is too coarse in the tails to keep the stated error.
MAX_DELAY = 10_000

# The quadratures' orders, which keep the error of our own laws under 1e-6.
_THREE_POINT_NODES, _THETA_NODES = 400, 24
# For any other law a quadrature counts only if one of higher order agrees with it this closely.
_CONVERGENCE_TOLERANCE = 1e-6

# How the twelve patterns that symmetry leaves free follow θ.
_SLOPE_IN_THETA = dict.fromkeys(("0321", "1230", "1032", "2301", "2103", "3012"), 1 / 8) | dict.fromkeys(
    ("0231", "1320", "2013", "3102", "1302", "2031"), -1 / 8
)


def theoretical_distribution(
    law: AnyLaw, dim: int = 4, *, delay: int = 1, centering: Centering = "median"
) -> PatternDistribution:
    """Compute the pattern probabilities of an endless walk with independent steps.

    Closed forms are exact. Otherwise, at delay 1, the error is under 1e-6 at D = 3 and for symmetric laws at D = 4,
    and under 1e-4 elsewhere. At longer delays it is under 1e-3. For a SciPy distribution the error is under 1e-4 at
    delay 1, or 1e-3 if its density has gaps. Its `ppf` is called on a few thousand points, which for
    `levy_stable` is very slow: use `Stable` instead.

    Parameters
    ----------
    law : Law or scipy.stats distribution
        The law of the steps: `QGaussian`, `SkewedQGaussian`, `Stable`, `Laplace`, `Uniform`, or a continuous
        distribution such as `scipy.stats.t(3)` or `scipy.stats.Normal()`.
    dim : int
        The pattern length D, from 2 to 7.
    delay : int
        The spacing τ of a pattern's points. It is at most 10,000, except for Gaussian, Cauchy and other stable steps,
        and for symmetric laws at D ≤ 3.
    centering : {"median", "mean", "none"}
        Which center of the law is subtracted from each step. A mean that does not exist is refused.

    Returns
    -------
    PatternDistribution
        The probability of each of the D! patterns.

    Examples
    --------
    >>> theoretical_distribution(Laplace())["0321"]
    0.03125
    """
    dim, delay = checked_window(dim, delay)
    return _distribution(*centered_law(law, centering), dim, delay)


@lru_cache(maxsize=1024)
def _distribution(law: Law, center: float, dim: int, delay: int) -> PatternDistribution:
    if law == SkewedQGaussian(1):
        law = QGaussian(1)
    if law in (QGaussian(1), QGaussian(2)) or isinstance(law, Stable):
        delay = 1  # Sums of Gaussian, Cauchy or other stable steps keep their law, up to scale.
    if (law.symmetric and dim <= 3) or (law == Laplace() and delay == 1):
        return PatternDistribution(_laplace_probabilities(dim))
    found = None
    if delay == 1 and dim == 3:
        found = _if_converged(law, lambda nodes: _three_point_probabilities(law, center, nodes), _THREE_POINT_NODES)
    elif delay == 1 and dim == 4 and law.symmetric:
        found = _if_converged(law, lambda nodes: four_point_probabilities(theta(law, nodes)), _THETA_NODES)
    return PatternDistribution(_integrated_probabilities(law, center, dim, delay) if found is None else found)


def _if_converged(law: Law, quadrature: Callable[[int], Floats], nodes: int) -> Floats | None:
    """Return the quadrature's result, or None if one of higher order disagrees with it."""
    found = quadrature(nodes)
    if law.smooth:
        return found
    finer = quadrature(nodes * 3 // 2)
    return finer if abs(finer - found).max() < _CONVERGENCE_TOLERANCE else None


def _integrated_probabilities(law: Law, center: float, dim: int, delay: int) -> Floats:
    """Integrate, then put back every value that is known exactly."""
    if delay > MAX_DELAY:
        raise InputError(f"Theory for {law} keeps its accuracy up to delay {MAX_DELAY:,}, not {delay:,}.")
    found = mirror_average(integrate_patterns(law, center, dim, delay), symmetric=law.symmetric)
    exact = np.zeros(found.size, dtype=bool)
    if law.symmetric:
        exact = fixed_by_symmetry(dim)
        found[exact] = _laplace_probabilities(dim)[exact]
    elif delay == 1:
        down = float(law.cdf(center))
        exact[[0, -1]] = True
        found[exact] = (1 - down) ** (dim - 1), down ** (dim - 1)
    rest = found[~exact].sum()
    if rest == 0:  # The drift is so strong that no point makes the walk turn.
        return found / found.sum()
    found[~exact] *= max(1 - found[exact].sum(), 0) / rest
    return found


@cache
def _laplace_probabilities(dim: int) -> Floats:
    """1 / (2^(D−1) ∏ ℓ), where ℓ counts the steps that cross each gap between ranks (Denoncourt, arXiv:1907.07172)."""

    def crossings(label: str) -> int:
        steps = list(pairwise(map(int, label)))
        return prod(sum(min(step) <= gap < max(step) for step in steps) for gap in range(dim - 1))

    return np.array([1 / (2 ** (dim - 1) * crossings(label)) for label in labels(dim)])


@cache
def fixed_by_symmetry(dim: int) -> Flags:
    """The patterns known to have one probability under every symmetric law: 12, 28 and 38 at D = 4, 5 and 6."""

    def is_fixed(label: str) -> bool:
        positions = [label.index(rank) for rank in sorted(label)]
        return label in ("03421", "10342", "014532") or all(abs(a - b) <= 2 for a, b in pairwise(positions))

    return mirror_average(np.array([is_fixed(label) for label in labels(dim)], dtype=float)) > 0


@cache
def _unit_quadrature(count: int) -> tuple[Floats, Floats]:
    """Gauss–Legendre nodes and weights from 0 to 1, crowded toward the ends, where quantile functions are steep."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (2 + 3 * nodes - nodes**3) / 4, weights * 3 * (1 - nodes**2) / 4


def _three_point_probabilities(law: Law, center: float, count: int) -> Floats:
    down = float(law.cdf(center))
    nodes, weights = _unit_quadrature(count)
    # One step goes down, and the other goes up by more.
    net_rise = down * float(weights @ (1 - law.cdf(2 * center - law.ppf(down * nodes))))
    net_fall = max(down * (1 - down) - net_rise, 0)
    return np.array([(1 - down) ** 2, net_rise, net_rise, net_fall, net_fall, down**2])


@lru_cache(maxsize=1024)
def theta(law: Law, count: int = _THETA_NODES) -> float:
    """θ = P(|X₁| > |X₂| + |X₃|), the chance that one step outweighs two. It settles D = 4 for a symmetric law."""
    if law in (Uniform(), Laplace()):
        return 1 / 6 if law == Uniform() else 1 / 4

    def beyond(size: Floats) -> Floats:
        return 2 * law.cdf(-size)

    # Integrate over the tail probabilities of the smaller and the larger of |X₂| and |X₃|, and only as far as
    # their sum stays inside the law's support: its edge would put a kink in the integrand.
    nodes, weights = _unit_quadrature(count)
    edge = law.ppf(1.0)
    start = beyond(edge / 2)
    small_tail = (start + (1 - start) * nodes)[:, None]
    small = -law.ppf(small_tail / 2)
    end = beyond(edge - small)
    large = -law.ppf((end + (small_tail - end) * nodes) / 2)
    return float(2 * (1 - start) * weights @ ((small_tail - end) * beyond(small + large)) @ weights)


def four_point_probabilities(theta: float) -> Floats:
    """The 24 probabilities of any symmetric law. They are linear in θ, which is 1/4 for Laplace steps."""
    slopes = np.array([_SLOPE_IN_THETA.get(label, 0) for label in labels(4)])
    return _laplace_probabilities(4) + (theta - 1 / 4) * slopes
