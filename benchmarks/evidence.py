"""How well q, its interval and the tests do where the truth is known: `python -m benchmarks.evidence`."""

import argparse
from collections.abc import Iterator
from itertools import chain
from zlib import crc32

import numpy as np

from benchmarks.evidence_rows import Row, rate, ratio, relative_bias, rmse
from benchmarks.evidence_timing import timing_rows
from ordlib.checks import Floats
from ordlib.inference.asymmetry import asymmetry_test
from ordlib.inference.comparison import with_outliers
from ordlib.inference.crosschecks import cross_checks
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.inference.shape import shape_test
from ordlib.laws import Laplace, Law, QGaussian, SkewedQGaussian

LENGTH = 5000
# Samples in a row that share the paper's simulated walks, which cost far more than the rest of its fit.
PAPER_BATCH = 20


def stream(seed: int, name: str) -> np.random.Generator:
    """Each cell has its own stream, so that adding a row changes no other."""
    return np.random.default_rng([seed, crc32(name.encode())])


def draw(law: Law, count: int, seed: int, length: int = LENGTH) -> Floats:
    return law.sample((count, length), seed=stream(seed, f"{law} {length}"))


def garch_steps(count: int, rng: np.random.Generator) -> Floats:
    """GARCH(1,1) with α = 0.09, β = 0.90 and Student t noise of 8 degrees of freedom and unit variance."""
    burn_in = 1000
    steps = rng.standard_t(8, (burn_in + LENGTH, count)) * np.sqrt(6 / 8)
    variance = np.ones(count)
    for now in steps:
        now *= np.sqrt(variance)
        variance = 0.01 + 0.09 * now**2 + 0.90 * variance
    return steps[burn_in:].T.copy()


def fit_all(samples: Floats, dim: int = 4, method: str = "pooled") -> list[QFit]:
    batch = PAPER_BATCH if method == "paper" else 1
    return [fit_quietly(steps, dim, method=method, seed=index // batch) for index, steps in enumerate(samples)]


def minima(fits: list[QFit]) -> list[float]:
    """A withheld q counts as the curve's minimum, so that no method gains by keeping silent."""
    return [float(fit.grid[fit.distances.argmin()]) if fit.q is None else fit.q for fit in fits]


def covered(fits: list[QFit], truth: float) -> list[bool]:
    return [fit.interval is not None and fit.interval[0] <= truth <= fit.interval[1] for fit in fits]


def error_rows(samples: Floats, fits: list[QFit], *, outliers: bool) -> Iterator[Row]:
    """The errors at q = 1.5, with every estimator on the same samples."""
    label = "RMSE with outliers" if outliers else "RMSE"
    pooled = {4: rmse(minima(fits), 1.5), 6: rmse(minima(fit_all(samples, 6)), 1.5)}
    paper = {dim: rmse(minima(fit_all(samples, dim, "paper")), 1.5) for dim in (4, 5, 6)}
    checks = [cross_checks(steps) for steps in samples]
    others = {
        name: rmse(np.array([getattr(check, name) for check in checks], dtype=float), 1.5)
        for name in ("likelihood", "quantile_ratio", "hill")
    }
    for dim, target in ((4, 0.035), (6, 0.026)):
        yield Row(f"{label}, pooled, D = {dim}", pooled[dim], high=0.045 if outliers else target)
    for dim, figure in paper.items():
        yield Row(f"{label}, paper's method, D = {dim}", figure)
    for name, figure in zip(("likelihood", "quantile ratio", "Hill"), others.values(), strict=True):
        yield Row(f"{label}, {name}", figure)
    if outliers:
        for dim, figure in pooled.items():
            yield Row(f"{label}, likelihood over pooled at D = {dim}", ratio(others["likelihood"], figure), low=3)
    else:
        best = min(paper.values(), key=lambda figure: figure.value)
        yield Row("RMSE, paper's method at its best D over pooled at D = 6", ratio(best, pooled[6]), low=3)
    disagree = [bool(check.disagreements(fit)) for check, fit in zip(checks, fits, strict=True)]
    yield Row(f"Cross-checks disagree, {'with' if outliers else 'no'} outliers", rate(disagree))


def independent_rows(count: int, seed: int) -> Iterator[Row]:
    fits = {q: fit_all(draw(QGaussian(q), count, seed)) for q in (0, 0.5, 1, 1.5, 2, 2.5)}
    clean = draw(QGaussian(1.5), count, seed)
    yield from error_rows(clean, fits[1.5], outliers=False)
    rng = stream(seed, "outliers")
    spoiled = np.array([with_outliers(steps, 0.005, rng) for steps in clean])
    yield from error_rows(spoiled, fit_all(spoiled), outliers=True)

    for q in (0, 0.5, 1, 2, 2.5):
        yield Row(f"RMSE, pooled, D = 4, q = {q}", rmse(minima(fits[q]), q))
    for q, found in fits.items():
        yield Row(f"Bias over standard deviation, q = {q}", relative_bias(minima(found), q), -0.25, 0.25)
    for q in (0.5, 1, 1.5, 2):
        short = fit_all(draw(QGaussian(q), count, seed, 500))
        yield Row(f"Coverage, q = {q}, 500 steps", rate(covered(short, q)), 0.93, 0.97)
        yield Row(f"Coverage, q = {q}, 5,000 steps", rate(covered(fits[q], q)), 0.93, 0.97)
    shortest = fit_all(draw(QGaussian(1), count, seed, 100))
    given = [fit for fit in shortest if fit.q is not None]
    yield Row("Coverage, q = 1, 100 steps", rate(covered(shortest, 1)))
    if given:
        yield Row(f"The same, among the {len(given) / count:.0%} of fits that give a q", rate(covered(given, 1)))
    long = fit_all(draw(QGaussian(1.5), max(count // 10, 1), seed, 100_000))
    yield Row("Coverage, q = 1.5, 100,000 steps (a tenth of the samples)", rate(covered(long, 1.5)))


def skewed(samples: Floats) -> list[bool]:
    return [asymmetry_test(steps, seed=index).rejected for index, steps in enumerate(samples)]


def misshapen(samples: Floats) -> list[bool]:
    return [shape_test(steps, seed=index).rejected for index, steps in enumerate(samples)]


def rejection_rows(count: int, shape_count: int, seed: int) -> Iterator[Row]:
    for q in (1, 1.5):
        samples = draw(QGaussian(q), count, seed)
        yield Row(f"Asymmetry test, false alarms, q = {q}", rate(skewed(samples)), 0.03, 0.07)
        yield Row(f"Shape test, false alarms, q = {q}", rate(misshapen(samples[:shape_count])), 0.02, 0.09)
    yield Row("Asymmetry test, false alarms, q = 0, 500 steps", rate(skewed(draw(QGaussian(0), count, seed, 500))))
    power = rate(skewed(draw(SkewedQGaussian(1.5), count, seed)))
    yield Row("Asymmetry test, rejects the skewed law at q = 1.5", power, low=0.95)
    yield Row("Shape test, rejects Laplace steps", rate(misshapen(draw(Laplace(), shape_count, seed))), low=0.95)


def clustered_rows(count: int, shape_count: int, seed: int) -> Iterator[Row]:
    rng = stream(seed, "GARCH")
    paths = garch_steps(max(count, 500), rng)
    (long_run_q,) = minima([fit_quietly(paths.ravel())])
    samples = paths[:count]
    coverage = rate(covered(fit_all(samples), long_run_q))
    yield Row(f"Coverage, GARCH, of its long-run q = {long_run_q:.3f}", coverage, low=0.88)
    yield Row("Coverage, GARCH, 500 steps", rate(covered(fit_all(samples[:, :500]), long_run_q)))
    yield Row("Asymmetry test, false alarms, GARCH", rate(skewed(samples)), high=0.08)
    yield Row("Shape test, rejects GARCH steps", rate(misshapen(samples[:shape_count])))
    unclustered = rng.choice(paths.ravel(), (shape_count, LENGTH), replace=False)
    yield Row("Shape test, rejects independent steps of the same long-run law", rate(misshapen(unclustered)))


def statistical_rows(count: int, shape_count: int, seed: int) -> Iterator[Row]:
    yield from independent_rows(count, seed)
    yield from rejection_rows(count, shape_count, seed)
    yield from clustered_rows(count, shape_count, seed)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--samples", type=int, default=2000, help="samples in a cell (default: %(default)s)")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    if options.samples < 5 or options.seed < 0:
        parser.error("--samples must be at least 5, and --seed at least 0")
    print("| what | measured | target | met |\n| --- | --- | --- | --- |")
    # The shape test is the slowest by far, so it gets a fifth of the samples.
    for row in chain(statistical_rows(options.samples, options.samples // 5, options.seed), timing_rows(options.seed)):
        print(row, flush=True)


if __name__ == "__main__":
    main()
