"""The pooled method: many shuffles of the steps against theory."""

from math import ceil, sqrt

import numpy as np

from ordlib.checks import Floats
from ordlib.distance import distances
from ordlib.inference.curves import closest_q, expected_probabilities
from ordlib.inference.interval import (
    BLOCKS,
    FINE_BLOCKS,
    block_pulls,
    confidence_interval,
    error_among_blocks,
    error_over_time,
    time_edges,
    track_edges,
)
from ordlib.inference.match import BASELINE_RUNS, LONGEST_BASELINE, Match
from ordlib.inference.pooling import counts_by_block, pooled_probabilities
from ordlib.inference.preparation import Runs, untied
from ordlib.laws import MAX_Q, MIN_Q, QGaussian
from ordlib.progress import tracked
from ordlib.walks import sample_center


def shuffles_for(length: int) -> int:
    """200 shuffles leave 4% of the variance to the seed. Short series can afford more, and long ones need fewer."""
    windows = min(max(200 * length, 1_000_000), 1_000 * length, 4_000_000)
    return ceil(windows / length)


def match(steps: Floats, dim: int, seed: int, tracks: Runs = None) -> Match:
    rng = np.random.default_rng([seed, 0])
    by_track = track_edges(tracks, FINE_BLOCKS)
    edges = time_edges(len(steps), FINE_BLOCKS) if by_track is None else by_track
    counts = counts_by_block(untied(steps, rng), dim, shuffles_for(len(steps)), edges, rng)
    observed = counts.sum(axis=0) / counts.sum()
    q, _ = closest_q(observed, dim)
    grid = np.linspace(MIN_Q, MAX_Q, 79).round(2)
    curve = distances(observed, expected_probabilities(grid, dim))
    pulls = block_pulls(q, dim, counts)
    if by_track is not None:
        return Match(q, confidence_interval(q, error_among_blocks(pulls, edges).margin), grid, curve, observed)
    plain = error_among_blocks(pulls.reshape(BLOCKS, -1).sum(axis=1), np.arange(BLOCKS + 1))
    interval, plain_interval = (confidence_interval(q, error.margin) for error in (error_over_time([pulls]), plain))
    return Match(q, interval, grid, curve, observed, plain_interval)


def baseline(q: float, length: int, dim: int, seed: int) -> float:
    """The mean least PJSD of q-Gaussian samples that are pooled and fitted as the data were."""
    rng = np.random.default_rng([seed, 1])
    simulated = min(length, LONGEST_BASELINE)
    least = []
    for _ in tracked(range(BASELINE_RUNS)):
        steps = QGaussian(q).sample(simulated, seed=rng)
        steps -= sample_center(steps, "median")
        least.append(closest_q(pooled_probabilities(steps, dim, shuffles_for(length), rng), dim)[1])
    return float(np.mean(least)) * sqrt(simulated / length)
