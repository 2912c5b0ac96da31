"""Do two q differ? False alarms, and the power to tell 1.5 from 1.7."""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd

from benchmarks.evidence.rows import Figure, Row, rate
from benchmarks.evidence.samples import LENGTH, Run, garch_steps, rounded_walks
from ordlib.analysis import Analysis, analyze
from ordlib.analysis.difference import compare
from ordlib.checks import Floats, Kind
from ordlib.laws import QGaussian

_DAYS = pd.date_range("2000-01-01", periods=LENGTH)
_YEAR = 250


def _analyzed(samples: Floats, *, dated: bool = False, kind: Kind = "steps") -> Iterator[Analysis]:
    for index, steps in enumerate(samples):
        series = pd.Series(steps, _DAYS[: len(steps)]) if dated else steps
        yield analyze(series, kind=kind, seed=index)


def _differing(first: Iterable[Analysis], second: Iterable[Analysis]) -> Figure:
    """Among the pairs that could be tested."""
    found = [compare(one, other) for one, other in zip(first, second, strict=True)]
    return rate([each.differ for each in found if each.reason is None])


def _length(run: Run) -> int:
    """False alarms hardly depend on it, so the small version takes more samples of shorter series."""
    return 500 if run.quick else LENGTH


def independent(run: Run) -> Iterator[Row]:
    samples = run.draw(QGaussian(1.5), 2 * run.count(500, quick=100), _length(run))
    yield Row("False alarms, independent t₃ series", _differing(*map(_analyzed, np.split(samples, 2))), high=0.07)


def twins(run: Run) -> Iterator[Row]:
    """A bivariate t₃: Gaussians with correlation 0.9, divided by one and the same root of a χ²."""
    rng, shape = run.stream("twins"), (run.count(300, quick=50), _length(run))
    first, own = rng.standard_normal((2, *shape)) / np.sqrt(rng.chisquare(3, shape))
    pairs = (_analyzed(steps, dated=True) for steps in (first, 0.9 * first + np.sqrt(1 - 0.9**2) * own))
    yield Row("False alarms, twins with correlation 0.9, paired", _differing(*pairs), high=0.07)


def rounded(run: Run) -> Iterator[Row]:
    plain, other = np.split(QGaussian(1.5).sample((2 * run.count(100, quick=15), LENGTH), seed=run.stream("tick")), 2)
    found = _differing(_analyzed(rounded_walks(other, 1 / 3), kind="levels"), _analyzed(plain))
    yield Row("False alarms, a third of the steps zero against unrounded", found, high=0.07)


def clustered(run: Run) -> Iterator[Row]:
    if count := run.count(400):
        pairs = np.split(garch_steps(2 * count, run.stream("GARCH, differences")), 2)
        yield Row("False alarms, independent GARCH series", _differing(*map(_analyzed, pairs)), high=0.12)
        years = (_analyzed(samples[:, :_YEAR]) for samples in pairs)
        yield Row("False alarms, independent GARCH series of 250 steps", _differing(*years))


def power(run: Run) -> Iterator[Row]:
    samples = [run.draw(QGaussian(q), run.count(100, quick=15)) for q in (1.5, 1.7)]
    yield Row("q = 1.5 is told from 1.7", _differing(*map(_analyzed, samples)), low=0.95)
    if not run.quick:
        yield Row("q = 1.5 is told from 1.7, 250 steps", _differing(*(_analyzed(each[:, :_YEAR]) for each in samples)))


CELLS = (independent, twins, rounded, clustered, power)
