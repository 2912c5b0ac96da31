"""Is the answer right with no settings on records with nights, faults and timetables, and is a clean one left alone?"""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.evidence.records import RECORDS
from benchmarks.evidence.rows import Row, bias, rate
from benchmarks.evidence.samples import Run, garch_steps, rounded_walks
from ordlib import analyze
from ordlib.checks import Floats


def known_truth(run: Run, name: str, truth: float) -> Iterator[Row]:
    law = "Gaussian" if truth == 1 else "t₃"
    rng = run.stream(f"{name} {law}")

    def noise(count: int) -> Floats:
        return rng.standard_normal(count) if truth == 1 else rng.standard_t(3, count)

    qs, says_yes = [], []
    for _ in range(run.count(40, quick=5 if name in ("stuck sensor", "two splits") else 0)):
        found = analyze(RECORDS[name](noise, rng))
        # No q is as wrong as an answer can be.
        qs.append(-1 if found.q is None else found.q)
        says_yes.append(found.heavy_tails == "yes")
    if qs:
        what = f"{name.capitalize()}, {law}"
        yield Row(f"{what}: the headline says yes", rate(says_yes), *((0, 0.05) if truth == 1 else (0.95, 1)))
        yield Row(f"{what}: bias of q", bias(qs, truth), -0.1, 0.1)


def clean(run: Run, name: str, length: int) -> Iterator[Row]:
    what = f"A correction moves q by over 0.02: {name}, {length:,} steps"
    count, rng = run.count(200, quick=10 if length < 1000 else 0), run.stream(what)
    if not count:
        return
    steps = garch_steps(count, rng)[:, :length] if name == "GARCH" else rng.standard_t(3, (count, length))
    walks = 10_000 + rounded_walks(steps, 0.25) if name == "rounded" else 100 * np.exp(steps.cumsum(axis=1) / 100)
    days = pd.bdate_range("2000-01-03", periods=length)
    found = (analyze(pd.Series(walk, days, name="Close")) for walk in walks)
    yield Row(what, rate([abs((each.fit.q or 0) - (each.recorded.fit.q or 0)) > 0.02 for each in found]), high=0.02)


CELLS = (
    *(partial(known_truth, name=name, truth=truth) for name in RECORDS for truth in (1, 1.5)),
    *(partial(clean, name=name, length=length) for name in ("t₃", "rounded", "GARCH") for length in (750, 5000)),
)
