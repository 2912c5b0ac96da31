"""Do the intervals of rare falls and rises hold, and are two sizes, or a crowd of large steps, told from chance?"""

from collections.abc import Iterator

import numpy as np

from benchmarks.evidence.rows import Row, rate
from benchmarks.evidence.samples import Run, garch_steps
from ordlib.checks import Floats
from ordlib.inference.crowding import find_crowding
from ordlib.inference.sizes import compare_sizes, rare_sizes
from ordlib.laws import QGaussian

# Student's t with 4 degrees of freedom.
_LAW = QGaussian(1.4)


def sides(run: Run) -> Iterator[Row]:
    for length in (250, 1000, 10_000):
        rarest = [rare_sizes(steps, length).iloc[-1] for steps in run.draw(_LAW, run.count(2000, quick=100), length)]
        one_in = rarest[0].one_in
        truth = _LAW.ppf(1 - 1 / one_in)
        covered = [(row.fall_low <= -truth <= row.fall_high, row.rise_low <= truth <= row.rise_high) for row in rarest]
        yield Row(f"Coverage, each side's one in {one_in:,.0f}, {length:,} steps", rate(covered), low=0.93)


def _differ(firsts: Floats, seconds: Floats) -> list[bool]:
    return [found is not None and found.p_value <= 0.05 for found in map(compare_sizes, firsts, seconds)]


def two_sizes(run: Run) -> Iterator[Row]:
    count = run.count(2000, quick=200)
    first, second = np.split(run.draw(_LAW, 2 * count, 750), 2)
    yield Row("Sizes are said to differ, 750 t₄ steps, equal", rate(_differ(first, second)), high=0.06)
    yield Row("The same, one twice the other", rate(_differ(first, 2 * second)), low=0.95)
    yield Row("The same, equal, 250 against 5,000 steps", rate(_differ(first[:, :250], run.draw(_LAW, count))))
    if not run.quick:
        first, second = np.split(garch_steps(2 * count, run.stream("GARCH, sizes")), 2)
        yield Row("The same, two records of one GARCH process, 5,000 steps", rate(_differ(first, second)))


def crowds(run: Run) -> Iterator[Row]:
    for length in (250, 1000, 5000):
        found = map(find_crowding, run.draw(_LAW, run.count(4000, quick=300), length))
        crowded = rate([each is not None and each.crowded for each in found])
        yield Row(f"Large steps are said to crowd, {length:,} independent steps", crowded, high=0.02)


CELLS = (sides, two_sizes, crowds)
