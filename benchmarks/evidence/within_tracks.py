"""Does q within tracks find the law of each track, when the tracks differ in size?"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from benchmarks.evidence.q import covered, minima
from benchmarks.evidence.rows import Row, bias, rate
from benchmarks.evidence.samples import LENGTH, Run, correlated_steps
from ordlib.inference.fit import fit_quietly
from ordlib.inference.reach import volatility_share
from ordlib.laws import QGaussian


def ragged_tracks(rng: np.random.Generator, mean_length: int = 8) -> NDArray[np.intp]:
    """Each step's track. A track is lost at a constant rate, as a molecule is that bleaches."""
    return np.cumsum(rng.random(LENGTH) < 1 / mean_length)


def own_sizes(run: Run, q: float) -> Iterator[Row]:
    rng, found, alike = run.stream(f"tracks {q}"), [], []
    for steps in run.draw(QGaussian(q), run.count(1000, quick=20)):
        tracks = ragged_tracks(rng)
        found.append(volatility_share(steps * rng.lognormal(0, 0.5, LENGTH)[tracks], tracks=tracks, seed=rng))
        alike.append(volatility_share(steps, tracks=tracks, seed=rng).tracks_differ)
    yield Row(f"Bias of q within tracks, q = {q}", bias([each.near_q for each in found if each.near_q], q), -0.03, 0.03)
    intervals = [each.near_interval or (np.nan, np.nan) for each in found]
    yield Row(f"Its interval covers, q = {q}", rate([low <= q <= high for low, high in intervals]), low=0.93)
    yield Row(f"Sizes are found to differ, q = {q}", rate([each.tracks_differ for each in found]), low=0.95)
    yield Row(f"The same where they are equal, q = {q}", rate(alike), high=0.01)


def pooled(run: Run) -> Iterator[Row]:
    rng = run.stream("few tracks")
    (truth,) = minima([fit_quietly(rng.normal(size=1_000_000) * rng.lognormal(0, 0.5, 1_000_000))])
    for length in (8, 400):
        fits = []
        for steps in run.draw(QGaussian(1), run.count(500, quick=20)):
            tracks = ragged_tracks(rng, length)
            fits.append(fit_quietly(steps * rng.lognormal(0, 0.5, LENGTH)[tracks], tracks=tracks, seed=rng))
        yield Row(f"Coverage of the pooled q, about {LENGTH // length} tracks", rate(covered(fits, truth)))


def confounded(run: Run) -> Iterator[Row]:
    """Gaussian tracks, from a drift or correlation too weak to notice to one that decides the patterns."""
    rng, count = run.stream("confounded tracks"), run.count(300, quick=15)
    for cause in ("a drift of their own", "correlated steps"):
        safe = []
        for strength in np.linspace(-0.9, 0.9, count):
            tracks = ragged_tracks(rng)
            steps = correlated_steps(strength * (cause == "correlated steps"), 1, rng)[0]
            if cause != "correlated steps":
                steps += strength * rng.normal(size=LENGTH)[tracks]
            q = volatility_share(steps, tracks=tracks, seed=rng).near_q
            safe.append(q is None or abs(q - 1) <= 0.15)
        yield Row(f"Gaussian tracks with {cause}: q within 0.15 of 1, or withheld", rate(safe), low=0.95)


CELLS = (partial(own_sizes, q=1), partial(own_sizes, q=1.5), pooled, confounded)
