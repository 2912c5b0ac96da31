"""Counting and fitting against antropy and ordpy, and the growth from one to ten million points."""

import subprocess
import sys
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import antropy
import numpy as np
import ordpy
from scipy.spatial.distance import jensenshannon

from benchmarks.timing import Row, best_times, multiple, seconds, speedup
from ordlib import PatternDistribution, QGaussian, pattern_distribution, walk_distribution
from ordlib.checks import Floats

# A new process, so that no cache is warm. Its imports are not timed, and neither are ordpy's.
_COLD_CURVE = """
import time, ordlib
steps = ordlib.QGaussian(1.5).sample(5_000, seed=0)
began = time.perf_counter()
ordlib.fit_q(steps).distances
print(time.perf_counter() - began)
"""


def _counters(size: int, dim: int) -> tuple[Floats, dict[str, Callable[[], PatternDistribution]]]:
    """A walk, and our two ways to count its patterns."""
    steps = QGaussian(1).sample(size - 1, seed=0)
    walk = np.r_[0, steps.cumsum()]
    return walk, {
        "pattern_distribution": partial(pattern_distribution, walk, dim),
        "walk_distribution": partial(walk_distribution, steps, dim, centering="none"),
    }


def _against_peers(dim: int) -> Iterator[Row]:
    walk, ours = _counters(1_000_000, dim)
    antropy_time, *our_times = best_times(partial(antropy.perm_entropy, walk, dim), *ours.values(), repeats=40)
    theirs: list[Floats] = []
    ordpy_time = seconds(lambda: theirs.extend(ordpy.ordinal_distribution(walk, dx=dim)))
    # ordpy lists the argsort of a window. The argsort of that is its ranks.
    expected = {"".join(map(str, np.argsort(order))): share for order, share in zip(*theirs, strict=True)}
    for (name, count), our_time in zip(ours.items(), our_times, strict=True):
        found = count()
        if any(abs(found[label] - expected.get(label, 0)) > 1e-12 for label in found.labels):
            raise AssertionError(f"{name} and ordpy disagree at D = {dim}.")
        yield speedup(f"`{name}`, D = {dim}, against antropy", our_time, antropy_time, 2.5 if dim <= 4 else 8)
        yield speedup(f"`{name}`, D = {dim}, against ordpy (equal probabilities)", our_time, ordpy_time, 200)


def _plain_recipe(steps: Floats) -> list[float]:
    def patterns(values: Floats) -> Floats:
        walk = np.cumsum(values - np.median(values))
        return ordpy.ordinal_distribution(walk, dx=4, return_missing=True, ordered=True)[1]

    random = np.random.default_rng(0)
    observed = patterns(random.permutation(steps))
    simulated = (patterns(QGaussian(q).sample(100_000, seed=random)) for q in np.linspace(-1, 2.5, 36))
    return [jensenshannon(observed, found, base=2) for found in simulated]


def _growth() -> Iterator[Row]:
    small, (walk, large) = _counters(1_000_000, 4)[1], _counters(10_000_000, 4)
    for name in small:
        large_time, small_time = best_times(large[name], small[name], repeats=15)
        yield multiple(f"`{name}`, time for ten million points over one million", large_time, small_time, 12)
    # Ties and the median are what need memory.
    worst: dict[str, Callable[[Floats], object]] = {
        "pattern_distribution": pattern_distribution,
        "walk_distribution": walk_distribution,
    }
    tied = walk.round()
    for name, count in worst.items():
        tracemalloc.start()
        count(tied)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        yield multiple(f"`{name}`, peak memory over the input's size, with ties", peak, tied.nbytes, 3)


def rows() -> Iterator[Row]:
    for dim in range(3, 7):
        yield from _against_peers(dim)
    cold = min(float(subprocess.check_output([sys.executable, "-c", _COLD_CURVE])) for _ in range(3))
    plain = seconds(partial(_plain_recipe, QGaussian(1.5).sample(5_000, seed=0)))
    yield speedup("pooled curve of 5,000 steps, caches cold, against the plain recipe with ordpy", cold, plain, 50)
    yield from _growth()
