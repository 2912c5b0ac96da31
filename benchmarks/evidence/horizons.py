"""How well is q known for steps that span many rows, and does the figure say truly where they become Gaussian?"""

from collections.abc import Iterator
from functools import partial
from time import process_time

import numpy as np
import pandas as pd

from benchmarks.evidence.rows import Figure, Row, rate, rmse
from benchmarks.evidence.samples import Run
from ordlib import analyze, fit_q
from ordlib.analysis.horizon_scan import across_horizons
from ordlib.charts.horizons import horizon_chart
from ordlib.laws import MIN_Q, QGaussian


def error_at_20(run: Run) -> Iterator[Row]:
    samples = run.draw(QGaussian(1), run.count(400, quick=100))
    fits = [analyze(steps, kind="steps", horizon=20, seed=index).fit for index, steps in enumerate(samples)]
    # A q that is withheld has hit the edge of the range.
    estimates = [MIN_Q if fit.q is None else fit.q for fit in fits]
    yield Row("RMSE of q at h = 20, Gaussian steps", rmse(estimates, 1), high=0.13)


def coverage(run: Run, q: float) -> Iterator[Row]:
    if not (count := run.count(100)):
        return
    samples = run.draw(QGaussian(q), count)
    found = [across_horizons(analyze(steps, kind="steps", seed=index)) for index, steps in enumerate(samples)]
    for horizon, rows in pd.concat([each.table for each in found]).groupby("horizon"):
        truth = _true_q(run, q, int(horizon))
        covered = rate((rows["low"] <= truth) & (truth <= rows["high"]))
        yield Row(f"The interval covers, q = {q}, h = {horizon} (truth {truth:.2f})", covered, low=0.87)
    if q == 1:
        yield Row("Those steps show a heavy tail at no horizon", rate([each.faded_by == 1 for each in found]))
    if q == 2:
        yield Row("Those steps keep their heavy tail to the end", rate([each.faded_by is None for each in found]))


def _true_q(run: Run, q: float, horizon: int) -> float:
    """Sums of Gaussian or of Cauchy steps keep their law. For others it is the q of 100,000 independent sums."""
    if q in (1, 2) or horizon == 1:
        return q
    truth = fit_q(run.draw(QGaussian(q), 100_000, horizon).sum(axis=1)).q
    assert truth is not None
    return truth


def speed(run: Run) -> Iterator[Row]:
    if not (count := run.count(7)):
        return
    ratios = []
    for steps in run.draw(QGaussian(1.5), count, 10_000):
        start = process_time()
        analysis = analyze(steps, kind="steps")
        fitted = process_time()
        str(analysis)
        judged = process_time()
        horizon_chart(across_horizons(analysis))
        ratios.append((process_time() - judged) / (np.array([judged, fitted]) - start))
    whole, alone = (Figure(float(ratio), 0, ".1f", count) for ratio in np.median(ratios, axis=0))
    yield Row("Time of the figure for 10,000 values, over one analysis with its verdict", whole, high=3)
    yield Row("The same, over the fit of q alone", alone)


CELLS = (error_at_20, *(partial(coverage, q=q) for q in (1, 1.5, 2)), speed)
