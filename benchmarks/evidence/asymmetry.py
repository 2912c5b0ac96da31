"""How often does the asymmetry test reject, rightly and wrongly?"""

from collections.abc import Iterator

import numpy as np

from benchmarks.evidence.rows import Figure, Row, rate
from benchmarks.evidence.samples import LENGTH, Run, correlated_steps, garch_steps
from ordlib import QGaussian, SkewedQGaussian, asymmetry_test
from ordlib.checks import Floats
from ordlib.data.examples import load_example


def skewed(samples: Floats) -> Figure:
    return rate([asymmetry_test(steps, seed=index).rejected for index, steps in enumerate(samples)])


def rejections(run: Run) -> Iterator[Row]:
    count, alarms = run.count(2000, quick=500), "Asymmetry test, false alarms"
    for q in (1, 1.5):
        yield Row(f"{alarms}, q = {q}", skewed(run.draw(QGaussian(q), count)), 0.03, 0.07)
    yield Row(f"{alarms}, q = 0, 500 steps", skewed(run.draw(QGaussian(0), count, 500)))
    yield Row(f"{alarms}, GARCH", skewed(garch_steps(count, run.stream("GARCH"))), high=0.08)
    yield Row(f"{alarms}, AR(1) with 0.9", skewed(correlated_steps(0.9, count, run.stream("AR 0.9"))), high=0.08)
    moved = run.stream("zeros").random((count, LENGTH)) > 0.02
    yield Row(f"{alarms}, 2% of the steps zero", skewed(run.draw(QGaussian(1.5), count) * moved), high=0.08)
    oil = np.diff(np.log(load_example("wti").values))
    signs = run.stream("signs").choice([-1, 1], (count // 2, oil.size))
    yield Row(f"{alarms}, WTI's returns with random signs", skewed(oil * signs), high=0.08)
    power = skewed(run.draw(SkewedQGaussian(1.5), count))
    yield Row("Asymmetry test, rejects the skewed law at q = 1.5", power, low=0.95)


CELLS = (rejections,)
