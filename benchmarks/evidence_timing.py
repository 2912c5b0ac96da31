"""The time of a fit and of a shape test, as multiples of one `scipy.stats.t.fit` on the same steps."""

from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from time import process_time

import numpy as np
from scipy import stats

from benchmarks.evidence_rows import Figure, Row
from ordlib.checks import Floats
from ordlib.inference.fit import fit_q
from ordlib.inference.shape import shape_test
from ordlib.laws import Laplace, QGaussian

PROCESSES = 9


def _seconds(work: Callable[[Floats], object], steps: Floats) -> float:
    start = process_time()
    work(steps)
    return process_time() - start


def _ratios(seed: int) -> list[float]:
    """Run in a new process, so that the first calls find every cache empty."""
    steps = QGaussian(1.5).sample(5000, seed=seed)
    laplace = Laplace().sample(5000, seed=seed)
    stats.t.fit(steps)
    unit = _seconds(stats.t.fit, steps)
    return [
        _seconds(fit_q, steps) / unit,
        _seconds(fit_q, steps) / unit,
        _seconds(shape_test, steps) / unit,
        # Another seed shares theory with the call above, and none of its simulations.
        _seconds(lambda values: shape_test(values, seed=1), steps) / unit,
        _seconds(lambda values: shape_test(values, seed=2), laplace) / unit,
    ]


def timing_rows(seed: int) -> Iterator[Row]:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn"), max_tasks_per_child=1) as pool:
        medians = np.median(list(pool.map(_ratios, range(seed, seed + PROCESSES))), axis=0)
    targets = {
        "Time of q with its interval, first call in a process": 1,
        "Time of q with its interval, later calls": 1,
        "Time of the shape test, first call in a process": 40,
        "Time of the shape test, later calls, no simulation cached": 40,
        "Time of the shape test when it rejects (Laplace steps), no simulation cached": 40,
    }
    for (what, target), median in zip(targets.items(), medians, strict=True):
        yield Row(what, Figure(float(median), 0, ".2f"), high=target)
