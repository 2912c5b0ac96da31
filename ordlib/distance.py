"""The permutation Jensen–Shannon distance (PJSD)."""

import math

import numpy as np
from scipy.special import rel_entr

from ordlib.checks import Floats, InputError
from ordlib.patterns import PatternDistribution


def distances(probabilities: Floats, table: Floats) -> Floats:
    """The PJSD along the last axis, so one distribution can meet each row of a table."""
    middle = (probabilities + table) / 2
    # Relative entropies: the difference of entropies cancels for near-equal inputs, and can fall below 0.
    divergence = (rel_entr(probabilities, middle) + rel_entr(table, middle)).sum(axis=-1) / 2
    return np.sqrt(np.clip(divergence / math.log(2), 0, 1))


def pjsd(first: PatternDistribution, second: PatternDistribution) -> float:
    """sqrt(JSD / ln 2): 0 for equal distributions, and 1 for two that share no pattern (Zunino et al., 2022).

    >>> pjsd(PatternDistribution([1, 0]), PatternDistribution([0, 1]))
    1.0
    """
    for given in (first, second):
        if not isinstance(given, PatternDistribution):
            raise InputError(f"pjsd compares two PatternDistributions, not a {type(given).__name__}.")
    if first.dim != second.dim:
        raise InputError(f"pjsd needs patterns of one length, not D = {first.dim} and D = {second.dim}.")
    return float(distances(first.probabilities, second.probabilities))
