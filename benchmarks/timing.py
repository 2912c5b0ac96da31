"""Timing that is fair to both sides of a ratio, and the table that reports it."""

import time
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    work: str
    figure: str
    target: str
    met: bool

    def __str__(self) -> str:
        return f"| {self.work} | {self.figure} | {self.target} | {'met' if self.met else 'MISSED'} |"


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def best_times(*works: Callable[[], object], repeats: int) -> list[float]:
    """The least time of each piece of work. They take turns, so that a busy moment slows all alike."""
    rounds = [[seconds(work) for work in works] for _ in range(repeats)]
    return [min(times) for times in zip(*rounds, strict=True)]


def speedup(work: str, ours: float, theirs: float, target: float) -> Row:
    ratio = theirs / ours
    return Row(work, f"{ratio:,.{1 if ratio < 100 else 0}f}× as fast", f"≥ {target:g}×", ratio >= target)


def multiple(work: str, ours: float, theirs: float, target: float) -> Row:
    return Row(work, f"{ours / theirs:.2f}×", f"≤ {target:g}×", ours / theirs <= target)
