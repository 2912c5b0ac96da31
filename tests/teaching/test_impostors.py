import numpy as np
import pytest
from scipy import stats

from ordlib.inference.fit import fit_quietly
from ordlib.teaching import impostors

STEPS_OF = {
    "Laplace": impostors.laplace_steps,
    "ticks": lambda length, seed: np.diff(np.log(impostors.ticked_prices(length, seed=seed))),
    "uneven times": lambda length, seed: np.diff(impostors.unevenly_timed_walk(length, seed=seed)[1]),
    "skew": impostors.skewed_steps,
}


@pytest.mark.parametrize("steps_of", STEPS_OF.values(), ids=STEPS_OF)
def test_each_passes_for_five_thirds(steps_of):
    steps = steps_of(20_000, seed=1)
    assert len(steps) == 20_000
    assert np.array_equal(steps, steps_of(20_000, seed=1))
    assert fit_quietly(steps).q == pytest.approx(5 / 3, abs=0.1)


def test_the_unevenly_timed_walk_is_gaussian_once_its_times_are_allowed_for():
    times, levels = impostors.unevenly_timed_walk()
    assert stats.kstest(np.diff(levels) / np.sqrt(np.diff(times) / 60), "norm").pvalue > 0.001


def test_ticked_prices_lie_on_the_grid():
    ticks = impostors.ticked_prices() / impostors.TICK
    assert ticks == pytest.approx(ticks.round(), abs=1e-6)
