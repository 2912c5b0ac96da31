"""Law -> simulated pattern distributions."""

import os
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import KW_ONLY, dataclass

import numpy as np

from ordlib.checks import Centering, Floats, Seed, generator, require_choice, whole_number
from ordlib.counting import Codes, count_in_blocks, run_sums, walk_codes
from ordlib.patterns import PatternDistribution, checked_window, require_length
from ordlib.progress import tracked
from ordlib.scipy_laws import AnyLaw, as_law
from ordlib.walks import CENTERINGS, sample_center

# About 100 MB of arrays, however many cores the server has.
_MOST_STEPS_AT_ONCE = 2_000_000
# A shorter run ends before handing it to a thread has paid.
_WORTH_A_THREAD = 50_000

# Those that are under way in this process.
_simulations: set[object] = set()


@dataclass(frozen=True, eq=False)
class Simulation:
    """The mean of the runs' distributions, and each pattern's standard deviation over them (NaN for one run).

    `law`, `delay` and `centering` say what was simulated, so that theory can be set beside it.
    """

    mean: PatternDistribution
    std: Floats
    _: KW_ONLY
    law: AnyLaw | None = None
    delay: int = 1
    centering: Centering = "median"


def run_generators(seed: Seed, runs: int) -> list[np.random.Generator]:
    """One stream for each run, so a run's steps depend neither on the other runs nor on the threads."""
    return np.random.default_rng(generator(seed).integers(2**63, size=2)).spawn(runs)


def simulate(
    law: AnyLaw,
    dim: int = 4,
    *,
    delay: int = 1,
    centering: Centering = "median",
    length: int = 100_000,
    runs: int = 20,
    seed: Seed = 0,
) -> Simulation:
    """Count the patterns of `runs` walks of `length` steps, each centered on its own sample's mean or median.

    `law` is one of ours, or a frozen continuous distribution such as `scipy.stats.t(3)`. One seed gives the same
    steps whatever `dim`, `delay` and `centering` are.

    >>> from ordlib import QGaussian
    >>> round(simulate(QGaussian(1.5), dim=3).mean["012"], 2)
    0.25
    """
    source = as_law(law)
    dim, delay = checked_window(dim, delay)
    require_choice(centering, "centering", CENTERINGS)
    length, runs = whole_number(length, "length", 1), whole_number(runs, "runs", 1)
    span = (dim - 1) * delay
    require_length(length, span, "steps", dim, delay)
    windows = length - span + 1

    def one_run(random: np.random.Generator) -> Floats:
        steps = source.sample(length, seed=random)
        center = sample_center(steps, centering)
        steps -= center
        # The one tie that a continuous law can have: the median of an odd number of steps is one of them.
        steps[steps == 0] = random.choice([-1e-300, 1e-300])

        def codes(start: int, stop: int) -> Codes:
            return walk_codes(run_sums(steps[start : stop + span - 1], delay), dim, delay)

        return count_in_blocks(codes, windows, dim, delay) / windows

    found = np.array(_in_threads(one_run, run_generators(seed, runs), length))
    std = found.std(axis=0, ddof=1) if runs > 1 else np.full(found.shape[1], np.nan)
    return Simulation(PatternDistribution(found.mean(axis=0)), std, law=law, delay=delay, centering=centering)


def _in_threads(
    one_run: Callable[[np.random.Generator], Floats], streams: list[np.random.Generator], length: int
) -> list[Floats]:
    """Each run's result. None waits in the pool's queue, so the threads rest when the caller pauses or stops."""
    cores = os.cpu_count() or 1
    most = min(len(streams), 4, max(_MOST_STEPS_AT_ONCE // length, 1)) if length >= _WORTH_A_THREAD else 1
    waiting = deque(streams)
    started: deque[Future[Floats]] = deque()
    found: list[Floats] = []
    # NumPy releases the interpreter lock, so threads do use the other cores.
    with _under_way(), ThreadPoolExecutor(most) as pool:
        for _ in tracked(streams):
            # More threads than cores only fight over that lock, so simulations that overlap share the cores out.
            workers = min(most, cores // len(_simulations))
            while workers > 1 and waiting and len(started) < workers:
                started.append(pool.submit(one_run, waiting.popleft()))
            found.append(started.popleft().result() if started else one_run(waiting.popleft()))
    return found


@contextmanager
def _under_way() -> Iterator[None]:
    _simulations.add(token := object())
    try:
        yield
    finally:
        _simulations.remove(token)
