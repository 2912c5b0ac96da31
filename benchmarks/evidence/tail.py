"""Is the tail's exponent right, and is it given only where there is one?"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.evidence.rows import Figure, Row, rate, rmse
from benchmarks.evidence.samples import LENGTH, Run, garch_steps
from ordlib import analyze
from ordlib.checks import Floats
from ordlib.inference.tail import TailFit, fit_side, fit_tail
from ordlib.laws import Laplace, QGaussian


def coverage(fits: list[TailFit], truth: float) -> Figure:
    """Among the fits that give an exponent, since the others claim nothing."""
    return rate([fit.interval[0] <= truth <= fit.interval[1] for fit in fits if fit.interval] or [False])


def given(samples: Floats) -> Figure:
    return rate([fit_side(steps).exponent is not None for steps in samples])


def student(run: Run, exponent: float, *, shrunk: bool) -> Iterator[Row]:
    if not (count := run.count(1000, quick=200 if (exponent, shrunk) in ((3, False), (1.5, True)) else 0)):
        return
    name = f"ν = {exponent}" + (", 15% of the steps shrunk tenfold" if shrunk else "")
    rng = run.stream(name)
    samples = rng.standard_t(exponent, (count, LENGTH))
    if shrunk:
        samples[rng.random(samples.shape) < 0.15] /= 10
    fits = [fit_side(steps) for steps in samples]
    yield Row(f"Coverage of the exponent, {name}", coverage(fits, exponent), low=0.93)
    if not shrunk:
        found = [fit.exponent for fit in fits if fit.exponent is not None]
        targets = exponent == 3
        share = rate([fit.exponent is not None for fit in fits])
        yield Row(f"An exponent is given, {name}", share, low=0.95 if targets else -np.inf)
        if found:
            yield Row(f"RMSE of the exponent, {name}", rmse(found, exponent), high=0.42 if targets else np.inf)


def no_exponent(run: Run) -> Iterator[Row]:
    count = run.count(2000, quick=500)
    yield Row("An exponent is given, Laplace steps", given(run.draw(Laplace(), count)), high=0.07)
    gaussian = run.draw(QGaussian(1), count)
    yield Row("An exponent is given, Gaussian steps", given(gaussian), high=0.07)
    gaussian[:, 100] = 50
    yield Row("An exponent is given, Gaussian steps with one bad value", given(gaussian), high=0.07)


def other_series(run: Run) -> Iterator[Row]:
    if not (count := run.count(300)):
        return
    for length in (250, 600):
        yield Row(f"An exponent is given, ν = 3, {length} steps", given(run.draw(QGaussian(1.5), count, length)))
    rng = run.stream("log-normal mixture")
    mixture = rng.standard_normal((count, LENGTH)) * np.exp(0.6 * rng.standard_normal((count, LENGTH)))
    yield Row("An exponent is given, log-normal mixture with λ = 0.6, which has none", given(mixture))


def rounded(run: Run) -> Iterator[Row]:
    steps = run.stream("rounded").standard_t(3.5, (run.count(200, quick=5), 50_000))
    for how, walks in {"each step": steps.round().cumsum(axis=1), "the walk": steps.cumsum(axis=1).round()}.items():
        fits = [fit for walk in walks if (fit := analyze(walk, kind="levels").tail)]
        yield Row(f"Coverage of ν = 3.5, 50,000 steps, {how} rounded to whole numbers", coverage(fits, 3.5), low=0.9)
    laplace = run.draw(Laplace(), run.count(1000, quick=100)).round()
    yield Row("An exponent is given, Laplace steps rounded to whole numbers", given(laplace), high=0.07)


def one_sided(run: Run) -> Iterator[Row]:
    rng, size = run.stream("one side"), (run.count(500, quick=30), 2000)
    for name, exponent, samples in (
        ("Pareto", 1.5, rng.pareto(1.5, size) + 1),
        ("Pareto", 3, rng.pareto(3, size) + 1),
        ("absolute t", 3, np.abs(rng.standard_t(3, size))),
    ):
        fits = [fit_side(values, "gains") for values in samples]
        yield Row(f"Coverage of the exponent, 2,000 {name} values, ν = {exponent}", coverage(fits, exponent), low=0.9)


def sides(run: Run) -> Iterator[Row]:
    def differ(samples: Floats) -> Figure:
        return rate([fit_tail(steps).differ for steps in samples])

    what = "Gains and losses are said to differ"
    yield Row(f"{what}, ν = 3 for both", differ(run.draw(QGaussian(1.5), run.count(500, quick=100))), high=0.08)
    if count := run.count(200):
        yield Row(f"{what}, GARCH", differ(garch_steps(count, run.stream("GARCH"))), high=0.08)
        rng = run.stream("two exponents")
        gains, losses = (np.abs(rng.standard_t(exponent, (count, LENGTH))) for exponent in (4, 2))
        yield Row(f"{what}, ν = 4 and 2", differ(np.where(rng.random(gains.shape) < 0.5, gains, -losses)))


CELLS = (
    *(partial(student, exponent=exponent, shrunk=shrunk) for exponent in (1.5, 3, 6) for shrunk in (False, True)),
    no_exponent,
    other_series,
    rounded,
    one_sided,
    sides,
)
