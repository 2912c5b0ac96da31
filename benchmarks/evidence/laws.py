"""Which law? How often the true family is closest, is ruled out, or loses to one that is named alone."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.evidence.rows import Row, rate
from benchmarks.evidence.samples import LENGTH, Run, garch_steps, log_volatility_steps, rounded_walks
from ordlib.analysis import analyze
from ordlib.checks import Floats
from ordlib.inference.families import FAMILIES
from ordlib.inference.law_comparison import LawComparison, compare_quietly
from ordlib.laws import QGaussian
from ordlib.teaching.likelihood import likeliest_family
from ordlib.teaching.outliers import with_outliers


def _examples(run: Run, count: int, length: int) -> Iterator[tuple[str, Floats]]:
    for true, family in FAMILIES.items():
        yield from ((true, steps) for steps in run.draw(family.law(family.example), count, length))


def _compared(samples: Floats) -> list[LawComparison]:
    return [compare_quietly(steps, seed=index) for index, steps in enumerate(samples)]


def clean(run: Run, length: int, full: int, quick: int) -> Iterator[Row]:
    samples = list(_examples(run, run.count(full, quick=quick), length))
    found = [(true, compare_quietly(steps, seed=index)) for index, (true, steps) in enumerate(samples)]
    long, size = length == LENGTH, f"{length:,} steps"
    closest = rate([laws.best == true for true, laws in found])
    yield Row(f"The true family is closest, all laws, {size}", closest, low=0.89 if long else -np.inf)
    yield Row(f"The likelihood names it, {size}", rate([likeliest_family(steps) == true for true, steps in samples]))
    named = [(true, laws.named.family.token) for true, laws in found if laws.named]
    right = sum(true == token for true, token in named)
    yield Row(f"The true family is named alone, {size}", rate(np.arange(len(found)) < right))
    yield Row(f"A wrong family is named alone, {size}", rate(np.arange(len(found)) < len(named) - right), high=0.06)
    ruled_out = rate([laws.fits[true].ruled_out for true, laws in found])
    yield Row(f"The true family is ruled out, all laws, {size}", ruled_out, 0.02, 0.09)
    if not long:
        return
    for token, family in FAMILIES.items():
        name = f"{family.name} with {family.symbol} = {family.example}"
        own = [laws for true, laws in found if true == token]
        yield Row(f"The true family is closest, {name}", rate([laws.best == token for laws in own]))
        yield Row(
            f"The true family is ruled out, {name}", rate([each.fits[token].ruled_out for each in own]), 0.02, 0.09
        )
    power = rate([laws.fits["qgaussian"].ruled_out for true, laws in found if true == "exponential_power"])
    yield Row("The shape test rejects Laplace steps", power, low=0.95)


def spoiled(run: Run) -> Iterator[Row]:
    rng = run.stream("outliers among four laws")
    clean_samples = _examples(run, run.count(100, quick=15), LENGTH)
    samples = [(true, with_outliers(steps, 0.005, rng)) for true, steps in clean_samples]
    closest = [compare_quietly(steps, seed=index).best == true for index, (true, steps) in enumerate(samples)]
    yield Row("The true family is closest, 0.5% outliers", rate(closest), low=0.83)
    yield Row("The likelihood names it, 0.5% outliers", rate([likeliest_family(x) == true for true, x in samples]))


def gaussian(run: Run) -> Iterator[Row]:
    """Every family holds the Gaussian, and two hold it on an edge of their range."""
    if count := run.count(2000):
        found = _compared(run.draw(QGaussian(1), count))
        for token, family in FAMILIES.items():
            ruled_out = rate([laws.fits[token].ruled_out for laws in found])
            yield Row(f"Gaussian steps rule out the {family.name}", ruled_out, 0.02, 0.09)


def longest(run: Run) -> Iterator[Row]:
    """The table of chance ends at 1,500 steps."""
    if count := run.count(15):
        ruled_out = [compare_quietly(steps).fits[true].ruled_out for true, steps in _examples(run, count, 50_000)]
        yield Row("The true family is ruled out, all laws, 50,000 steps", rate(ruled_out), high=0.09)


def clustered(run: Run) -> Iterator[Row]:
    if count := run.count(200):
        # Their long-run law is exactly a log-normal mixture.
        found = _compared(log_volatility_steps(count, run.stream("log volatility, laws")))
        ruled_out = rate([laws.fits["lognormal_mixture"].ruled_out for laws in found])
        yield Row("The true family is ruled out, log-volatility steps", ruled_out, high=0.09)
        found = _compared(garch_steps(count, run.stream("GARCH, laws")))
        yield Row("The shape test rejects GARCH steps", rate([laws.fits["qgaussian"].ruled_out for laws in found]))


def rounded(run: Run) -> Iterator[Row]:
    if count := run.count(40):
        ruled_out = []
        for true, family in FAMILIES.items():
            for walk in rounded_walks(run.draw(family.law(family.example), count), 1 / 3):
                steps = analyze(walk, kind="levels").prepared.steps
                ruled_out.append(compare_quietly(steps.jittered, coarseness=steps.coarseness).fits[true].ruled_out)
        yield Row("The true family is ruled out, a third of the steps zero", rate(ruled_out), high=0.09)


CELLS = (
    partial(clean, length=LENGTH, full=300, quick=25),
    partial(clean, length=500, full=300, quick=150),
    spoiled,
    gaussian,
    longest,
    clustered,
    rounded,
)
