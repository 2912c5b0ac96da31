"""A figure of the evidence table with its target, and the ways in which samples become figures."""

from dataclasses import dataclass
from math import inf, sqrt

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Figure:
    value: float
    error: float  # the standard error that the number of samples leaves
    style: str


@dataclass(frozen=True)
class Row:
    what: str
    figure: Figure
    low: float = -inf
    high: float = inf

    def meets_target(self, errors: float = 0) -> bool:
        """Whether the figure is on target, or within that many standard errors of it."""
        slack = errors * self.figure.error
        return self.low - slack <= self.figure.value <= self.high + slack

    def __str__(self) -> str:
        def shown(number: float) -> str:
            return format(number, self.figure.style)

        if self.low == -inf and self.high == inf:
            return f"| {self.what} | {shown(self.figure.value)} | | |"
        target = f"{shown(self.low)} to {shown(self.high)}"
        if self.low == -inf or self.high == inf:
            target = f"≤ {shown(self.high)}" if self.low == -inf else f"≥ {shown(self.low)}"
        return f"| {self.what} | {shown(self.figure.value)} | {target} | {'yes' if self.meets_target() else '**no**'} |"


def rate(events: ArrayLike) -> Figure:
    happened = np.asarray(events, dtype=bool)
    # The error at 5% or 95%, where the targets lie: a rate's own error would vanish at 0 and at 1.
    return Figure(float(happened.mean()), sqrt(0.05 * 0.95 / happened.size), ".1%")


def rmse(estimates: ArrayLike, truth: float) -> Figure:
    misses = np.asarray(estimates, dtype=float) - truth
    value = float(np.sqrt(np.mean(misses**2)))
    return Figure(value, value / sqrt(2 * misses.size), ".4f")


def relative_bias(estimates: ArrayLike, truth: float) -> Figure:
    misses = np.asarray(estimates, dtype=float) - truth
    return Figure(float(misses.mean() / misses.std(ddof=1)), 1 / sqrt(misses.size), "z.2f")


def ratio(larger: Figure, smaller: Figure) -> Figure:
    value = larger.value / smaller.value
    return Figure(value, value * float(np.hypot(larger.error / larger.value, smaller.error / smaller.value)), ".2f")
