"""How close is q, and does its interval hold the truth?"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.evidence.rows import Figure, Row, rate, ratio, relative_bias, rmse
from benchmarks.evidence.samples import Run, garch_steps
from ordlib.checks import Floats
from ordlib.inference.crosschecks import cross_checks
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.laws import QGaussian
from ordlib.teaching.outliers import with_outliers

# Samples in a row that share the paper's simulated walks, which cost far more than the rest of its fit.
PAPER_BATCH = 20
_COVERED = (0.5, 1, 1.5, 2)


def fit_all(samples: Floats, dim: int = 4, method: str = "pooled") -> list[QFit]:
    batch = PAPER_BATCH if method == "paper" else 1
    return [fit_quietly(steps, dim, method=method, seed=index // batch) for index, steps in enumerate(samples)]


def minima(fits: list[QFit]) -> list[float]:
    """A withheld q counts as the curve's minimum, so that no method gains by keeping silent."""
    return [float(fit.grid[fit.distances.argmin()]) if fit.q is None else fit.q for fit in fits]


def covered(fits: list[QFit], truth: float) -> list[bool]:
    return [fit.interval is not None and fit.interval[0] <= truth <= fit.interval[1] for fit in fits]


def errors(run: Run, *, outliers: bool) -> Iterator[Row]:
    """The errors at q = 1.5, with every estimator on the same samples."""
    samples = run.draw(QGaussian(1.5), run.count(500, quick=20))
    if outliers:
        rng = run.stream("outliers")
        samples = np.array([with_outliers(steps, 0.005, rng) for steps in samples])
    fits = fit_all(samples)
    label = "RMSE with outliers" if outliers else "RMSE"
    pooled = {4: rmse(minima(fits), 1.5), 6: rmse(minima(fit_all(samples, 6)), 1.5)}
    # With outliers the paper's method has no target, so the small version has nothing to check there.
    dims = () if outliers and run.quick else (4, 5, 6)
    paper = {dim: rmse(minima(fit_all(samples, dim, "paper")), 1.5) for dim in dims}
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


def at_one_q(run: Run, q: float) -> Iterator[Row]:
    fits = fit_all(run.draw(QGaussian(q), run.count(1500 if q in _COVERED else 400, quick=30)))
    yield Row(f"RMSE, pooled, D = 4, q = {q}", rmse(minima(fits), q))
    yield Row(f"Bias over standard deviation, q = {q}", relative_bias(minima(fits), q), -0.25, 0.25)
    if q in _COVERED and not run.quick:
        yield Row(f"Coverage, q = {q}, 5,000 steps", rate(covered(fits, q)), low=0.94)


def short_series(run: Run) -> Iterator[Row]:
    hits = {q: covered(fit_all(run.draw(QGaussian(q), run.count(1500, quick=200), 500)), q) for q in _COVERED}
    for q, found in hits.items():
        yield Row(f"Coverage, q = {q}, 500 steps", rate(found), low=0.94)
    yield Row("Coverage, those four together", rate(list(hits.values())), 0.94, 0.98)


def extreme_lengths(run: Run) -> Iterator[Row]:
    if run.quick:
        return
    shortest = fit_all(run.draw(QGaussian(1), run.count(2000), 100))
    given = [fit for fit in shortest if fit.q is not None]
    yield Row("Coverage, q = 1, 100 steps", rate(covered(shortest, 1)))
    if given:
        share = len(given) / len(shortest)
        yield Row(f"The same, among the {share:.0%} of fits that give a q", rate(covered(given, 1)))
    long = fit_all(run.draw(QGaussian(1.5), run.count(200), 100_000))
    yield Row("Coverage, q = 1.5, 100,000 steps", rate(covered(long, 1.5)))


def clustered(run: Run) -> Iterator[Row]:
    count = run.count(1500, quick=150)
    paths = garch_steps(max(count, 500), run.stream("GARCH"))
    (long_run_q,) = minima([fit_quietly(paths.ravel())])
    coverage = rate(covered(fit_all(paths[:count]), long_run_q))
    yield Row(f"Coverage, GARCH, of its long-run q = {long_run_q:.3f}", coverage, low=0.93)
    if not run.quick:
        yield Row("Coverage, GARCH, 500 steps", rate(covered(fit_all(paths[:count, :500]), long_run_q)), low=0.86)


def paper_baseline(run: Run) -> Iterator[Row]:
    fits = fit_all(run.draw(QGaussian(1.5), run.count(200, quick=PAPER_BATCH)), method="paper")
    least = np.array([fit.distances.min() for fit in fits]) / np.mean([fit.baseline or 0 for fit in fits])
    figure = Figure(float(least.mean()), float(least.std() / np.sqrt(len(fits))), ".2f", len(fits))
    yield Row("The paper's method, mean minimum over mean baseline", figure, 0.9, 1.1)


CELLS = (
    partial(errors, outliers=False),
    partial(errors, outliers=True),
    *(partial(at_one_q, q=q) for q in (0, *_COVERED, 2.5)),
    short_series,
    extreme_lengths,
    clustered,
    paper_baseline,
)
