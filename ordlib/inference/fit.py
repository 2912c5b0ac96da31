"""The q whose q-Gaussian walk has the patterns closest to those of the data."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ordlib.checks import Floats, Method, Seed, finite_floats, require_choice, whole_number
from ordlib.inference import paper_method, pooled_method
from ordlib.inference.curves import expected_probabilities
from ordlib.inference.match import Match
from ordlib.inference.preparation import commonest_share, has_hollow_middle, root_seed, why_unusable
from ordlib.inference.widening import widened
from ordlib.patterns import PatternDistribution
from ordlib.report.wording import q_text

METHODS = ("pooled", "paper")

# Zeros in 2% of Gaussian steps already raise q to nearly 1.2.
_MANY_TIED = 0.02
# No q is given from a wider interval, or from one that holds both the Gaussian and an infinite variance.
_WIDEST_INTERVAL = 2.0
_INFINITE_VARIANCE = 5 / 3


class TiedStepsWarning(UserWarning):
    """Many steps are equal, which can raise q far above that of the law behind them."""


@dataclass(frozen=True, eq=False, repr=False)
class QFit:
    """The result of `fit_q`.

    Attributes:
        q: The estimate, or None where the data give none.
        interval: The 95% interval (low, high). It runs to the edge of the range where the data set no bound on that
            side. None for the paper's method, and where the steps allow no fit at all.
        grid: The values of q on the curve. Empty where there is no curve.
        distances: The PJSD at each of them.
        dim: The pattern length D.
        method: "pooled" or "paper".
        reason: Why `q` is None, or None where there is a q.
        observed: The pattern distribution of the shuffled steps' walk. None where there is no curve.
        expected: Theory at the curve's minimum. None where there is no curve.
    """

    q: float | None
    interval: tuple[float, float] | None
    grid: Floats
    distances: Floats
    dim: int
    method: str
    reason: str | None
    observed: PatternDistribution | None = None
    expected: PatternDistribution | None = None
    _simulate_baseline: Callable[[], float] | None = field(default=None, compare=False)
    # Not a cached_property, whose lock in Python 3.11 would make all fits wait for each other.
    _baseline: list[float] = field(default_factory=list, init=False)

    @property
    def baseline(self) -> float | None:
        """The PJSD that a perfect match would score at this length, simulated on first use. None without a curve."""
        if self._simulate_baseline and not self._baseline:
            self._baseline.append(self._simulate_baseline())
        return next(iter(self._baseline), None)

    def __str__(self) -> str:
        if self.q is None:
            return f"No q. {self.reason}"
        if self.interval is None:
            return f"q = {q_text(self.q, None)} by the paper's method at D = {self.dim}, which gives no interval."
        return f"q = {q_text(self.q, self.interval)} by the pooled method at D = {self.dim}."

    def __repr__(self) -> str:
        return f"<QFit: {self}>"


def fit_q(steps: ArrayLike, dim: int = 4, *, method: Method = "pooled", seed: Seed = 0) -> QFit:
    """Find the q-Gaussian law whose walk has the least PJSD from the walk of the shuffled, median-centered steps.

    Args:
        steps: The steps in time order, such as log returns. Their center and scale do not matter.
        dim: The pattern length D, from 4 to 6. D = 3 is accepted, and gives no q.
        method: "pooled" compares many shuffles with theory, for q from −1 to 2.9, and gives an interval. "paper"
            compares one shuffle with simulated walks, for q from −1 to 2.5 in steps of 0.1.
        seed: Decides the shuffles, the ties and the simulations.

    Warns:
        TiedStepsWarning: If one value holds more than 2% of the steps.

    Reference:
        Mateos Roig, Zunino and Olivares, "Unveiling Amplitude Distributions via the Ordinal Language of Random Walks".

    Example:
        >>> from ordlib.laws import QGaussian
        >>> low, high = fit_q(QGaussian(1.5).sample(5000, seed=1)).interval
        >>> low < 1.5 < high
        True
    """
    fit, tied = _fit_and_tied_share(steps, dim, method, seed, 0.0)
    if tied > _MANY_TIED:
        warnings.warn(
            f"{tied:.0%} of the steps have one and the same value, and such ties can raise q far above the truth. "
            "Use ordlib.analyze, which allows for price ticks and stale readings, or take steps over longer times.",
            TiedStepsWarning,
            stacklevel=2,
        )
    return fit


def fit_quietly(
    steps: ArrayLike, dim: int = 4, *, method: str = "pooled", seed: Seed = 0, coarseness: float = 0.0
) -> QFit:
    """`fit_q` for callers that report ties themselves: filtering a warning is not safe among threads.

    `coarseness` is that of the tick over which the steps were spread.
    """
    return _fit_and_tied_share(steps, dim, method, seed, coarseness)[0]


def _fit_and_tied_share(steps: ArrayLike, dim: int, method: str, seed: Seed, coarseness: float) -> tuple[QFit, float]:
    """The one way to a q: fit, widen the interval for a tick, and only then decide whether to withhold q."""
    dim = whole_number(dim, "dim", 3, 6)
    require_choice(method, "method", METHODS)
    values = finite_floats(steps, "steps")
    root = root_seed(seed)

    reason = why_unusable(values)
    if dim == 3:
        reason = "At D = 3 every symmetric law has the same patterns, so they say nothing about q. Use D = 4, 5 or 6."
    if reason:
        return QFit(None, None, np.empty(0), np.empty(0), dim, method, reason), 0.0

    recipe = pooled_method if method == "pooled" else paper_method
    match = recipe.match(values, dim, root)
    tied = commonest_share(values)
    if reason := _why_no_center(values, tied):
        match = match._replace(interval=None)
    elif match.interval:
        match = match._replace(interval=widened(match.interval, coarseness))
    reason = reason or _why_no_estimate(match)
    fit = QFit(
        q=None if reason else match.q,
        interval=match.interval,
        grid=match.grid,
        distances=match.distances,
        dim=dim,
        method=method,
        reason=reason,
        observed=PatternDistribution(match.observed),
        expected=PatternDistribution(expected_probabilities(match.q, dim)[0]),
        _simulate_baseline=partial(recipe.baseline, match.q, len(values), dim, root),
    )
    return fit, tied


def _why_no_center(steps: Floats, tied: float) -> str | None:
    """Where the median is no center to measure sizes from, the minimum lands anywhere and looks sure of itself."""
    if tied >= 0.5:
        return f"{tied:.0%} of the steps are equal, so ties decide the patterns. Take steps over longer times."
    if has_hollow_middle(steps):
        return (
            "The steps fall into separate groups with almost none near their median, and no q-Gaussian does that. "
            "If zero steps were removed, put them back. If the steps are a few ticks, take them over longer times."
        )
    return None


def _why_no_estimate(match: Match) -> str | None:
    low, high = match.interval or (match.q, match.q)
    if match.q in (match.grid[0], match.grid[-1]):
        side, bound = ("low", f"at most {high:z.2f}") if match.q < 0 else ("high", f"at least {low:z.2f}")
        edge = f"The PJSD is least at q = {match.q:g}, the {side} edge of the range, which is a bound and no estimate."
        return f"{edge} The data say only that q is {bound}." if match.interval else edge
    if high - low > _WIDEST_INTERVAL or (low < 1 and high > _INFINITE_VARIANCE):
        return (
            f"The 95% interval runs from {low:z.2f} to {high:z.2f}, too wide for any one value to mean much. "
            "Use a longer series, or one whose steps keep the same size throughout."
        )
    return None
