"""Is memory claimed only where there is some, and is changing volatility named only where it is the cause?

The facts come from `analyze`, as the verdict's do.
"""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np
from scipy.signal import lfilter

from benchmarks.evidence.rows import Figure, Row, bias, rate
from benchmarks.evidence.samples import (
    LENGTH,
    Run,
    correlated_steps,
    garch_steps,
    log_volatility_steps,
    rounded_walks,
)
from ordlib import Analysis, analyze
from ordlib.checks import Floats, Kind
from ordlib.inference.memory import MemoryTest, memory_test
from ordlib.laws import MIN_Q, QGaussian


def analyzed(samples: Floats, kind: Kind = "steps") -> Iterator[Analysis]:
    return (analyze(values, kind=kind, seed=index) for index, values in enumerate(samples))


def tested(samples: Floats) -> list[MemoryTest]:
    """For steps with no tick this is `Analysis.memory`, without the time of a fit."""
    return [memory_test(steps, seed=index) for index, steps in enumerate(samples)]


def claimed(tests: Iterable[MemoryTest | None]) -> Figure:
    return rate([test is not None and (test.rejected or test.clusters) for test in tests])


def no_memory(run: Run) -> Iterator[Row]:
    length = 500 if run.quick else LENGTH
    tests = tested(run.draw(QGaussian(1.5), run.count(1000, quick=500), length))
    yield Row(f"Memory test, false alarms, {length:,} steps", rate([test.rejected for test in tests]), 0.03, 0.07)
    yield Row("Sizes are said to cluster, independent steps", rate([test.clusters for test in tests]), high=0.01)


def memory(run: Run) -> Iterator[Row]:
    count = run.count(300, quick=30)
    tests = tested(correlated_steps(0.1, count, run.stream("AR 0.1")))
    yield Row("Memory test, rejects AR(1) with 0.1", rate([test.rejected for test in tests]), low=0.95)
    yield Row("Those steps are said to persist", rate([test.persists for test in tests]))
    tests = tested(garch_steps(count, run.stream("GARCH")))
    yield Row("Memory test, rejects GARCH steps", rate([test.rejected for test in tests]))
    yield Row("Those steps are said to cluster", rate([test.clusters for test in tests]), low=0.95)
    directed = rate([test.persists or test.reverses for test in tests])
    yield Row("Those steps are said to persist or reverse", directed, high=0.08)
    yield Row("Those steps are said to have an echo", rate([(test.lag or 1) > 1 for test in tests]), high=0.05)


def echo(run: Run) -> Iterator[Row]:
    steps = lfilter([1], [1, 0, 0, 0, 0, 0, 0, -0.15], run.draw(QGaussian(1), run.count(300, quick=10)))
    yield Row("An echo of 0.15 at lag 7 is found and named", rate([test.lag == 7 for test in tested(steps)]), low=0.9)


def ticks(run: Run, q: float) -> Iterator[Row]:
    if not (count := run.count(150, quick=30 if q > 1 else 0)):
        return
    steps = run.draw(QGaussian(q), count)
    singly = np.round(steps / (2 * np.quantile(np.abs(steps), 1 / 3))).cumsum(axis=1)
    for how, walks in {"the walk": rounded_walks(steps, 1 / 3), "each step": singly}.items():
        what = f"Memory is claimed, q = {q}, {how} rounded so that a third of the steps are zero"
        yield Row(f"{what}, by the verdict", claimed(each.memory for each in analyzed(walks, "levels")), high=0.08)
        yield Row(f"{what}, by the test alone", claimed(tested(np.diff(walks))), high=0.08)


def steady_volatility(run: Run, q: float) -> Iterator[Row]:
    analyses = analyzed(run.draw(QGaussian(q), run.count(300, quick=30)))
    found = [share for each in analyses if (share := each.tests.volatility)]
    # A q that is withheld has hit the edge of the range.
    near = [MIN_Q if each.near_q is None else each.near_q for each in found]
    yield Row(f"Bias of q at the shortest reach, q = {q}", bias(near, q), -0.03, 0.03)
    yield Row(f"Volatility is most of the cause, q = {q}", rate([each.share == "most" for each in found]), high=0.05)
    named = rate([each.share in ("most", "part") for each in found])
    yield Row(f"Volatility is most or part of the cause, q = {q}", named, high=0.08)


def changing_volatility(run: Run) -> Iterator[Row]:
    found = analyzed(log_volatility_steps(run.count(300, quick=30), run.stream("log volatility")))
    most = rate([each.claims.cause is not None and each.claims.cause.share == "most" for each in found])
    yield Row("Volatility is most of the cause, log-volatility steps", most, low=0.85)


CELLS = (
    no_memory,
    memory,
    echo,
    *(partial(cell, q=q) for cell in (ticks, steady_volatility) for q in (1, 1.5)),
    changing_volatility,
)
