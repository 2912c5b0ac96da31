"""What every estimate and test does first: check the steps, take out their center and scale, and break their ties."""

import warnings
from math import sqrt
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ordlib.checks import Floats, InputError, Seed, finite_floats, generator
from ordlib.walks import sample_center

# For each step, the number of its unbroken run or of its track, counted from 0. None where there is only one.
Runs: TypeAlias = NDArray[np.intp] | None

MIN_STEPS = 100
LEVEL = 0.05  # of every test
# One clean series in twenty fails a test at the 5% level, so that earns only "may". A flat statement needs 1%.
FIRM = 0.01

# Differences of evenly spaced values disagree in their last digits, and are still constant.
_ROUNDING = 1e-10
# Far above the rounding in a difference of prices, and far below any real difference of steps.
_TIE_NOISE = 1e-8
# A window's steps must add up without overflow.
_LARGEST = 1e300
# Zeros in 2% of Gaussian steps already raise q to nearly 1.2, and pass for a sharp peak.
_MANY_TIED = 0.02


class TiedStepsWarning(UserWarning):
    """Many steps are equal, which can raise q far above that of the law behind them.

    Examples
    --------
    >>> import ordlib
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     fit = ordlib.fit_q(ordlib.Laplace().sample(1000, seed=1).round())
    >>> caught[0].category.__name__
    'TiedStepsWarning'
    """


def is_firm(p_value: float | None) -> bool:
    """Whether a test's finding may be stated flatly. 1% counts, since the tests of the laws give no smaller p-value."""
    return p_value is not None and p_value <= FIRM


def why_unusable(steps: Floats) -> Literal["few", "equal"] | None:
    if len(steps) < MIN_STEPS:
        return "few"
    low, high = float(steps.min()), float(steps.max())
    return "equal" if high - low <= _ROUNDING * abs(high) else None


def usable_steps(steps: ArrayLike) -> Floats:
    values = finite_floats(steps, "steps")
    cause = why_unusable(values)
    if cause == "few":
        raise InputError(f"At least {MIN_STEPS} steps are needed, and the series has {len(values)}. Use a longer one.")
    if cause == "equal":
        raise InputError("All the steps are equal, so their law has no shape. Use a series whose steps vary.")
    return values


def given_ticks(tick: ArrayLike, count: int) -> Floats:
    ticks = finite_floats(np.atleast_1d(tick), "ticks")
    if len(ticks) not in (1, count) or ticks.min() < 0:
        raise InputError(f"tick must be one number, or one for each of the {count:,} steps, and not negative.")
    return np.broadcast_to(ticks, count)


def given_runs(labels: ArrayLike | None, count: int, name: str = "runs") -> Runs:
    """Renumber the steps' labels from 0. A new run starts wherever the label changes."""
    if labels is None:
        return None
    given = np.asarray(labels)
    if given.shape != (count,) or given.dtype.kind not in "iu":
        raise InputError(f"{name} must hold one whole number for each of the {count:,} steps.")
    starts = given[1:] != given[:-1]
    return np.concatenate(([0], np.cumsum(starts))) if starts.any() else None


def warn_of_ties(share: float) -> None:
    """The warning names the line that called our caller."""
    if share > _MANY_TIED:
        message = (
            f"{share:.0%} of the steps have one and the same value. Such ties can raise q far above the truth, and "
            "rule out the right law. Use ordlib.analyze, which allows for rounding and stale readings, or take longer "
            "steps."
        )
        warnings.warn(message, TiedStepsWarning, stacklevel=3)


def commonest_share(steps: Floats) -> float:
    """The share of the steps that the commonest value holds."""
    ordered = np.sort(steps)
    repeats = np.concatenate(([False], ordered[1:] == ordered[:-1], [False]))
    edges = np.flatnonzero(repeats[1:] != repeats[:-1])
    return float((edges[1::2] - edges[::2]).max(initial=0) + 1) / len(steps)


def has_hollow_middle(steps: Floats) -> bool:
    """Whether the median's own 95% interval spans far more of the interquartile range than under any single peak."""
    ordered, count = np.sort(steps), len(steps)
    reach = round(sqrt(count))
    gap = ordered[count // 2 + reach] / 2 - ordered[(count - 1) // 2 - reach] / 2
    spread = ordered[3 * count // 4] / 2 - ordered[count // 4] / 2
    # For the flattest single peak, the uniform law, the share is 4/√N. The floor lets fine price ticks pass.
    return bool(gap > spread * max(7.5 / sqrt(count), 0.25))


def standardized(steps: Floats) -> Floats:
    """The steps less their median, in units of their median distance from it, leaving out those that equal it."""
    centered = steps / 2 if max(steps.max(), -steps.min()) > _LARGEST else steps.copy()
    centered -= sample_center(centered, "median")
    sizes = centered[centered != 0]
    with np.errstate(over="ignore"):
        centered /= sample_center(np.abs(sizes, out=sizes), "median")
    return np.clip(centered, -_LARGEST, _LARGEST, out=centered)


def untied(steps: Floats, rng: np.random.Generator) -> Floats:
    """Standardized steps with a vanishing noise, so that exactly half of them lie on each side of 0."""
    centered = standardized(steps)
    centered += rng.normal(scale=_TIE_NOISE, size=len(centered))
    centered -= sample_center(centered, "median")
    return centered


def root_seed(seed: Seed) -> int:
    """One number from which all later draws follow, so that lazy and cached work never touches the caller's generator.

    It also keeps our draws apart from those of a sample that was simulated from the same seed.
    """
    return int(generator(seed).integers(2**63))
