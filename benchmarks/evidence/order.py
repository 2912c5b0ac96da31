"""Is memory claimed only where there is some, and is changing volatility named only where it is the cause?"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from benchmarks.evidence.rows import Row, bias, rate
from benchmarks.evidence.samples import (
    LENGTH,
    Run,
    correlated_steps,
    garch_steps,
    log_volatility_steps,
    rounded_walks,
)
from ordlib.checks import Floats
from ordlib.inference.memory import MemoryTest, memory_test
from ordlib.inference.reach import VolatilityShare, volatility_share
from ordlib.laws import QGaussian


def tested(samples: Floats) -> list[MemoryTest]:
    return [memory_test(steps, seed=index) for index, steps in enumerate(samples)]


def claims_memory(test: MemoryTest | None) -> bool:
    return test is not None and (test.rejected or test.clusters)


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


def ticks(run: Run, q: float) -> Iterator[Row]:
    if not (count := run.count(200, quick=50 if q > 1 else 0)):
        return
    steps = run.draw(QGaussian(q), count)
    walks = rounded_walks(steps, 1 / 3)
    what = f"Memory is claimed, q = {q}, a third of the steps zero"
    yield Row(f"{what}, walk rounded", rate([claims_memory(test) for test in tested(np.diff(walks))]), high=0.08)
    singly = np.round(steps / (2 * np.quantile(np.abs(steps), 1 / 3)))
    yield Row(f"{what}, each step rounded", rate([claims_memory(test) for test in tested(singly)]), high=0.08)


def shares(samples: Floats) -> list[VolatilityShare]:
    return [volatility_share(steps, seed=index) for index, steps in enumerate(samples)]


def steady_volatility(run: Run, q: float) -> Iterator[Row]:
    found = shares(run.draw(QGaussian(q), run.count(300, quick=30)))
    yield Row(f"Bias of q at the shortest reach, q = {q}", bias([each.near_q or -1 for each in found], q), -0.03, 0.03)
    yield Row(f"Volatility is most of the cause, q = {q}", rate([each.share == "most" for each in found]), high=0.05)
    named = rate([each.share in ("most", "part") for each in found])
    yield Row(f"Volatility is most or part of the cause, q = {q}", named, high=0.08)


def changing_volatility(run: Run) -> Iterator[Row]:
    found = shares(log_volatility_steps(run.count(300, quick=30), run.stream("log volatility")))
    most = rate([each.share == "most" for each in found])
    yield Row("Volatility is most of the cause, log-volatility steps", most, low=0.85)


CELLS = (
    no_memory,
    memory,
    *(partial(cell, q=q) for cell in (ticks, steady_volatility) for q in (1, 1.5)),
    changing_volatility,
)
