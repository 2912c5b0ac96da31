"""Is a cycle claimed only where there is one, and is q right once the cycle, as found, is removed?"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.evidence.rows import Row, bias, rate
from benchmarks.evidence.samples import LENGTH, Run, correlated_steps, garch_steps, log_volatility_steps
from ordlib import analyze
from ordlib.checks import Floats

_ROWS = np.arange(LENGTH)
_WEEKDAYS = pd.bdate_range("2000-01-03", periods=LENGTH)
_TIMES = {
    "on weekdays": _WEEKDAYS,
    "in 5-minute bars": _WEEKDAYS[_ROWS // 78] + pd.to_timedelta(570 + _ROWS % 78 * 5, unit="min"),
}
_NO_CYCLE: dict[str, Callable[[int, np.random.Generator], Floats]] = {
    "t₃": lambda count, rng: rng.standard_t(3, (count, LENGTH)),
    "GARCH": garch_steps,
    "wandering volatility": log_volatility_steps,
    "AR(1) with 0.9": partial(correlated_steps, 0.9),
}


def false_alarms(run: Run, name: str, when: str = "") -> Iterator[Row]:
    what = f"A cycle is claimed, {name} {when}".strip()
    if count := run.count(200, quick=10 if when else 0):
        samples = _NO_CYCLE[name](count, run.stream(what))
        found = [analyze(pd.Series(steps, _TIMES.get(when)), kind="steps").cycle for steps in samples]
        yield Row(what, rate([cycle is not None for cycle in found]), high=0.03)


def swinging(run: Run, part: str, period: float) -> Iterator[Row]:
    what = "sizes swing by ±35%, Gaussian" if part == "sizes" else "the mean swings by 1.5, t₃"
    what, count = f"{what}, period {period}", run.count(80, quick=5)
    rng = run.stream(what)
    wave = np.sin(2 * np.pi * (_ROWS / period + rng.random((count, 1))))
    if part == "sizes":
        samples, truth = rng.standard_normal(wave.shape) * (1 + 0.35 * wave), 1.0
    else:
        samples, truth = rng.standard_t(3, wave.shape) + 1.5 * wave, 1.5
    found = [analyze(steps, kind="steps", seed=index) for index, steps in enumerate(samples)]
    right = [each.cycle is not None and abs(float(each.cycle.period) / period - 1) < 0.02 for each in found]
    yield Row(f"The cycle is found, within 2% of its period: {what}", rate(right), low=0.95)
    yield Row("Bias of q as recorded", bias([q for each in found if (q := each.recorded.fit.q)], truth))
    yield Row("Bias of the answer's q", bias([each.q for each in found if each.q], truth), -0.08, 0.08)
    intervals = [each.interval for each in found if each.interval]
    yield Row("The interval then covers", rate([low <= truth <= high for low, high in intervals]))


CELLS = (
    *(partial(false_alarms, name=name) for name in _NO_CYCLE),
    *(partial(false_alarms, name="GARCH", when=when) for when in _TIMES),
    *(partial(swinging, part="sizes", period=period) for period in (365, 48.7)),
    *(partial(swinging, part="mean", period=period) for period in (24, 29.53)),
)
