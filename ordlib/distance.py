"""The permutation Jensen–Shannon distance (PJSD)."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import rel_entr

from ordlib.checks import Floats, InputError, as_floats
from ordlib.patterns import SUM_TOLERANCE, PatternDistribution


def distances(probabilities: Floats, table: Floats) -> Floats:
    """Compute the PJSD along the last axis, so that one distribution can be compared with each row of a table."""
    middle = (probabilities + table) / 2
    # Relative entropies: the difference of entropies cancels for near-equal inputs, and can fall below 0.
    divergence = (rel_entr(probabilities, middle) + rel_entr(table, middle)).sum(axis=-1) / 2
    return np.sqrt(np.clip(divergence / math.log(2), 0, 1))


def pjsd(first: PatternDistribution | ArrayLike, second: PatternDistribution | ArrayLike) -> float:
    """Compute the permutation Jensen–Shannon distance, sqrt(JSD / ln 2), of two distributions (Zunino et al., 2022).

    Parameters
    ----------
    first, second : PatternDistribution or array_like
        Probabilities that sum to 1. Arrays are paired by position, and two pandas series with the same labels by label.

    Returns
    -------
    float
        0 for equal distributions, and 1 for two that share no pattern.

    Examples
    --------
    >>> pjsd([1, 0], [0, 1])
    1.0
    """
    if isinstance(first, PatternDistribution) and isinstance(second, PatternDistribution):
        if first.dim != second.dim:
            raise InputError(f"pjsd needs patterns of one length, not D = {first.dim} and D = {second.dim}.")
        return float(distances(first.probabilities, second.probabilities))
    one, other = _probabilities(first), _probabilities(second)
    if one.size != other.size:
        raise InputError(f"pjsd needs as many probabilities on each side, not {one.size:,} and {other.size:,}.")
    wanted, places = _places(first), _places(second)
    if len(places) == other.size and wanted.keys() == places.keys():
        other = other[[places[label] for label in wanted]]
    return float(distances(one, other))


def _places(given: Any) -> Mapping[object, int]:
    """Map each label to its position. An input with no labels gives an empty mapping."""
    return {label: place for place, label in enumerate(given.keys())} if hasattr(given, "keys") else {}


def _probabilities(given: ArrayLike) -> Floats:
    values = as_floats(given, "probabilities")
    if not (values >= 0).all():
        raise InputError("pjsd needs probabilities, and some of these are negative or NaN.")
    if not abs(values.sum() - 1) < SUM_TOLERANCE:
        raise InputError(
            f"pjsd needs probabilities that sum to 1, not to {values.sum():.7g}. "
            "Divide counts by their sum, or turn a series into patterns with pattern_distribution."
        )
    return values
