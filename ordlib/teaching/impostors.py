"""Simulated data with no power law, which the fit nevertheless reads as a q near 5/3."""

import numpy as np

from ordlib.checks import Floats, Seed, generator
from ordlib.laws import Laplace

TICK = 0.01


def laplace_steps(length: int = 5000, *, seed: Seed = 0) -> Floats:
    """Steps with exponential tails. The other families of laws expose them."""
    return Laplace().sample(length, seed=seed)


def ticked_prices(length: int = 5000, *, seed: Seed = 0) -> Floats:
    """`length` + 1 prices: a Gaussian walk with steps of about one tick, rounded to the tick.

    Their log returns are the impostor, and the many zeros expose it.
    """
    steps = generator(seed).normal(scale=1.3 * TICK, size=length)
    walk = np.concatenate(([0], np.cumsum(steps)))
    return (100 + walk - walk.min()).round(2)


def unevenly_timed_walk(length: int = 5000, *, seed: Seed = 0) -> tuple[Floats, Floats]:
    """`length` + 1 times, in seconds, and a Gaussian walk's levels at them. The uneven times expose it.

    The waits are exponential, with a mean of one minute, and that makes the steps exactly Laplace.
    """
    rng = generator(seed)
    waits = np.concatenate(([0], rng.exponential(60, length)))
    return np.cumsum(waits), np.cumsum(np.sqrt(waits / 60) * rng.standard_normal(len(waits)))


def skewed_steps(length: int = 5000, *, seed: Seed = 0) -> Floats:
    """Exponential steps, less their mean. The asymmetry test exposes them."""
    return generator(seed).exponential(size=length) - 1
