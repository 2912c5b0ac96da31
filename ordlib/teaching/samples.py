"""The data that the lessons show, and the figures that their explanations quote."""

from functools import cache

import numpy as np
import pandas as pd

from ordlib.analysis import Analysis, analyze
from ordlib.analysis.origins import reach_q
from ordlib.checks import Floats, generator
from ordlib.counting import Flags
from ordlib.data.examples import load_example
from ordlib.laws import Laplace, QGaussian
from ordlib.progress import tracked
from ordlib.theory import theoretical_distribution
from ordlib.walks import walk_distribution

FIRST_NUMBERS = (4, 9, 7, 2, 5, 12, 6, 3, 8, 10)
# The upward tail is heavy enough for the mean to mislead, and light enough for there to be a mean.
LOPSIDED_Q = 1.8
RIVAL_QS = (1.0, 1.5)
WALKS_IN_A_ROW = 40
MARKET = "sp500"


def rising_patterns() -> Flags:
    """The six patterns of four points in which one step outweighs the other two."""
    return theoretical_distribution(Laplace()).probabilities > theoretical_distribution(QGaussian(1)).probabilities


def true_rising_share(q: float) -> float:
    return float(theoretical_distribution(QGaussian(q)).probabilities[rising_patterns()].sum())


def rising_shares(length: int, seed: int) -> dict[float, Floats]:
    """For each of the rival q, the share of the rising patterns in each of a row of walks."""
    random, rising = generator(seed), rising_patterns()

    def share(q: float) -> float:
        return float(walk_distribution(QGaussian(q).sample(length, seed=random)).probabilities[rising].sum())

    return {q: np.array([share(q) for _ in tracked(range(WALKS_IN_A_ROW))]) for q in tracked(RIVAL_QS)}


@cache
def market() -> Analysis:
    """As on the Analyze page."""
    return analyze(load_example(MARKET))


@cache
def market_reach() -> pd.DataFrame:
    return reach_q(market())


def shuffled_in_blocks(steps: Floats, reach: int) -> Floats:
    """The steps in a random order within each block of `reach` neighbors."""
    return steps[np.lexsort((generator(0).random(steps.size), np.arange(steps.size) // reach))]


def market_facts() -> dict[str, float]:
    fit = market().fit
    assert fit.q is not None and fit.interval is not None
    return {"q": fit.q, "low": fit.interval[0], "high": fit.interval[1]}


def volatility_facts() -> dict[str, float]:
    q = market_reach()["q"]
    return {"near": q.iloc[0], "whole": q.iloc[-1]}
