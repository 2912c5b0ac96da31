"""A figure of the evidence table with its target, and the ways in which samples become figures."""

from dataclasses import dataclass
from math import inf, isfinite, sqrt

import numpy as np
from numpy.typing import ArrayLike

_PERCENT = ".1%"


@dataclass(frozen=True)
class Figure:
    value: float
    error: float  # the standard error that the number of samples leaves
    style: str
    samples: int = 0
    proportional: bool = False  # whether the error grows with the value

    def error_if(self, truth: float) -> float:
        """Give the error at a true value. A figure's own would excuse it the more, the farther it misses."""
        if self.proportional and isfinite(truth):
            return self.error * truth / self.value
        if self.style == _PERCENT and self.samples and 0 < truth < 1:
            return sqrt(truth * (1 - truth) / self.samples)
        return self.error


@dataclass(frozen=True)
class Row:
    what: str
    figure: Figure
    low: float = -inf
    high: float = inf

    @property
    def has_target(self) -> bool:
        return self.low > -inf or self.high < inf

    def meets_target(self, errors: float = 0) -> bool:
        """Whether the figure is on target, or within that many standard errors of it."""
        below, above = (errors * self.figure.error_if(bound) for bound in (self.low, self.high))
        return self.low - below <= self.figure.value <= self.high + above

    def __str__(self) -> str:
        def shown(number: float) -> str:
            return format(number, self.figure.style)

        start = (
            f"| {self.what} | {f'{self.figure.samples:,}' if self.figure.samples else ''} | {shown(self.figure.value)}"
        )
        if not self.has_target:
            return f"{start} | | |"
        target = f"{shown(self.low)} to {shown(self.high)}"
        if self.low == -inf or self.high == inf:
            target = f"≤ {shown(self.high)}" if self.low == -inf else f"≥ {shown(self.low)}"
        return f"{start} | {target} | {'yes' if self.meets_target() else '**no**'} |"


def rate(events: ArrayLike) -> Figure:
    happened = np.asarray(events, dtype=bool)
    return Figure(float(happened.mean()), float(happened.std()) / sqrt(happened.size), _PERCENT, happened.size)


def rmse(estimates: ArrayLike, truth: float) -> Figure:
    misses = np.asarray(estimates, dtype=float) - truth
    value = float(np.sqrt(np.mean(misses**2)))
    return Figure(value, value / sqrt(2 * misses.size), ".4f", misses.size, proportional=True)


def bias(estimates: ArrayLike, truth: float) -> Figure:
    misses = np.asarray(estimates, dtype=float) - truth
    return Figure(float(misses.mean()), float(misses.std(ddof=1)) / sqrt(misses.size), "z.3f", misses.size)


def relative_bias(estimates: ArrayLike, truth: float) -> Figure:
    misses = np.asarray(estimates, dtype=float) - truth
    return Figure(float(misses.mean() / misses.std(ddof=1)), 1 / sqrt(misses.size), "z.2f", misses.size)


def ratio(larger: Figure, smaller: Figure) -> Figure:
    value = larger.value / smaller.value
    error = value * float(np.hypot(larger.error / larger.value, smaller.error / smaller.value))
    return Figure(value, error, ".2f", min(larger.samples, smaller.samples), proportional=True)
