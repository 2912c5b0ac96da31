"""How long do the answers take? Each time is a ratio of processor times, and a median over new processes."""

import io
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from math import inf
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from zipfile import ZipFile

import numpy as np
import pandas as pd
from scipy import stats

from benchmarks.evidence.rows import Figure, Row
from benchmarks.evidence.samples import Run
from ordlib.analysis.summary import summarize
from ordlib.checks import Floats
from ordlib.inference.fit import fit_q
from ordlib.inference.law_comparison import compare_laws
from ordlib.inference.memory import memory_test
from ordlib.inference.reach import volatility_share
from ordlib.inference.tail import fit_tail
from ordlib.laws import QGaussian

ROOT = Path(__file__).parents[2]
# The last release that corrected no steps.
YARDSTICK = "7e23b52"

_VERDICT = """
import time, ordlib
from ordlib.data.examples import load_example
series = load_example("sp500")
start = time.process_time()
ordlib.analyze(series).verdict
print(time.process_time() - start)
"""


def _seconds(work: Callable[[Floats], object], steps: Floats) -> float:
    start = process_time()
    work(steps)
    return process_time() - start


def _ratios(seed: int) -> list[float]:
    """Run in a new process, so that the first calls find every cache empty."""
    steps = QGaussian(1.5).sample(5000, seed=seed)
    stats.t.fit(steps)
    unit = _seconds(stats.t.fit, steps)
    return [
        _seconds(fit_q, steps) / unit,
        _seconds(fit_q, steps) / unit,
        *(_seconds(answer, steps) / unit for answer in (compare_laws, fit_tail, memory_test, volatility_share)),
    ]


def against_scipy(run: Run) -> Iterator[Row]:
    """As multiples of one `scipy.stats.t.fit` on the same steps."""
    if not (count := run.count(7)):
        return
    with ProcessPoolExecutor(1, mp_context=get_context("spawn"), max_tasks_per_child=1) as pool:
        medians = np.median(list(pool.map(_ratios, range(run.seed, run.seed + count))), axis=0)
    targets = {
        "Time of q with its interval, first call in a process": 1,
        "Time of q with its interval, later calls": 1,
        "Time of the laws with their tests, first call": 40,
        "Time of the tail on each side and on both": inf,
        "Time of the memory test": inf,
        "Time of q at the shortest reach against the whole": inf,
    }
    for (what, target), median in zip(targets.items(), medians, strict=True):
        yield Row(what, Figure(float(median), 0, ".2f", count), high=target)


def _verdict_seconds(folder: Path) -> float:
    """`python -c` looks in its own folder first, so that decides which ordlib is timed."""
    command = [sys.executable, "-c", _VERDICT]
    return float(subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout)


def whole_verdict(run: Run) -> Iterator[Row]:
    """On the S&P 500 with every cache empty, against the yardstick's code, which comes from the git history."""
    if not (count := run.count(11)):
        return
    try:
        command = ["git", "archive", "--format=zip", YARDSTICK, "ordlib"]
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        print(f"The verdict was not timed: that needs git, and a clone with commit {YARDSTICK}.", file=sys.stderr)
        return
    with TemporaryDirectory() as folder:
        ZipFile(io.BytesIO(archive)).extractall(folder)
        now, then = np.median([[_verdict_seconds(code) for code in (ROOT, Path(folder))] for _ in range(count)], axis=0)
    label = f"Time of the whole verdict in a new process ({now:.2f} s), over that of {YARDSTICK} ({then:.2f} s)"
    yield Row(label, Figure(float(now / then), 0, ".2f", count), high=1.2)


def many_series(run: Run) -> Iterator[Row]:
    """Daily prices with t₄ returns, in one DataFrame."""
    if not (count := run.count(200)):
        return
    returns = 0.01 * run.stream("many series").standard_t(4, (2000, count))
    days = pd.bdate_range("2010", periods=len(returns))
    prices = pd.DataFrame(100 * np.exp(returns.cumsum(axis=0)), days).add_prefix("stock ")
    ratio = _seconds(summarize, prices) / sum(_seconds(stats.t.fit, steps) for steps in returns.T)
    what = "Time of `summarize` on series of 2,000 rows, over `scipy.stats.t.fit` on each"
    yield Row(what, Figure(ratio, 0, ".2f", count), high=1.5)


CELLS = (against_scipy, whole_verdict, many_series)
