"""Ordinal patterns: their labels, their distribution, and counting them in a series."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import permutations
from math import factorial, log
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, DTypeLike, NDArray
from scipy.special import entr

from ordlib.checks import Flags, Floats, InputError, Seed, as_floats, generator, require_finite, whole_number
from ordlib.counting import Codes, count_in_blocks, encode

MIN_DIM, MAX_DIM = 2, 7
# Lets probabilities in single precision pass.
SUM_TOLERANCE = 1e-6
_DIM_OF_SIZE = {factorial(dim): dim for dim in range(MIN_DIM, MAX_DIM + 1)}


@cache
def labels(dim: int) -> tuple[str, ...]:
    """All D! patterns in lexicographic order. A label lists the rank of each point: (9, 13, 8) is "120"."""
    return tuple("".join(ranks) for ranks in permutations("0123456"[:dim]))


@cache
def _indices(dim: int) -> dict[str, int]:
    return {label: index for index, label in enumerate(labels(dim))}


@dataclass(frozen=True, eq=False)
class PatternDistribution(Mapping[str, float]):
    """The probability of each of the D! ordinal patterns.

    It reads as a dictionary from label to probability, and NumPy sees the probabilities.

    Parameters
    ----------
    probabilities : array_like
        D! numbers that sum to 1, in the order of `labels`.

    Attributes
    ----------
    dim : int
        The pattern length D.
    labels : tuple of str
        The patterns in lexicographic order. A label lists the rank of each point: (9, 13, 8) is "120".

    Examples
    --------
    >>> found = PatternDistribution([0.75, 0.25])
    >>> found["01"], dict(found), np.asarray(found)
    (0.75, {'01': 0.75, '10': 0.25}, array([0.75, 0.25]))
    """

    probabilities: Floats

    # A Mapping compares its items and has no hash. Caches need the hash.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __post_init__(self) -> None:
        values = as_floats(self.probabilities, "probabilities").copy()
        if values.size not in _DIM_OF_SIZE or not (values.min() >= 0 and abs(values.sum() - 1) < SUM_TOLERANCE):
            raise InputError("A pattern distribution needs D! probabilities that sum to 1, with D from 2 to 7.")
        # Caches hand one distribution to many callers.
        values.flags.writeable = False
        object.__setattr__(self, "probabilities", values)

    @property
    def dim(self) -> int:
        return _DIM_OF_SIZE[self.probabilities.size]

    @property
    def labels(self) -> tuple[str, ...]:
        return labels(self.dim)

    def entropy(self) -> float:
        """The normalized permutation entropy: 0 for a single pattern, and 1 if all are equally likely.

        Examples
        --------
        >>> PatternDistribution([0.5, 0.5]).entropy()
        1.0
        """
        return min(float(entr(self.probabilities).sum()) / log(len(self)), 1.0)

    def to_series(self) -> pd.Series:
        """The probabilities as a pandas series, indexed by label."""
        return pd.Series(self.probabilities, pd.Index(self.labels, name="pattern"), name="probability", copy=True)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.probabilities, dtype=dtype, copy=copy)

    def __contains__(self, label: object) -> bool:
        return isinstance(label, str) and label in _indices(self.dim)

    def __getitem__(self, label: str) -> float:
        if label not in self:
            raise UnknownPattern(f"{label!r} is no pattern of D = {self.dim}. A label looks like {self.labels[1]!r}.")
        return float(self.probabilities[_indices(self.dim)[label]])

    def __iter__(self) -> Iterator[str]:
        return iter(self.labels)

    def __len__(self) -> int:
        return self.probabilities.size

    def __repr__(self) -> str:
        shown = ", ".join(f"{label}: {self[label]:.4g}" for label in self.labels[:24])
        return f"PatternDistribution({shown}{', ...' if len(self) > 24 else ''})"


class UnknownPattern(InputError, KeyError):
    """A label that is no pattern of this length. It is both an `InputError` and a `KeyError`.

    Examples
    --------
    >>> try:
    ...     PatternDistribution([0.5, 0.5])["012"]
    ... except UnknownPattern as error:
    ...     print(error)
    '012' is no pattern of D = 2. A label looks like '10'.
    """

    __str__ = InputError.__str__


@cache
def _reversed_order(dim: int) -> NDArray[np.intp]:
    return np.array([_indices(dim)[label[::-1]] for label in labels(dim)])


def mirror_average(probabilities: Floats, *, symmetric: bool = True) -> Floats:
    """Average each pattern, along the last axis, with the mirror images that must be as likely.

    A half turn of the drawing keeps a walk's probability under any law, and each single flip under a symmetric one.
    """
    backward = _reversed_order(_DIM_OF_SIZE[probabilities.shape[-1]])
    # Turning every pattern upside down reverses the lexicographic order.
    averaged = (probabilities + probabilities[..., backward][..., ::-1]) / 2
    return (averaged + averaged[..., ::-1]) / 2 if symmetric else averaged


def checked_window(dim: int, delay: int) -> tuple[int, int]:
    return whole_number(dim, "dim", MIN_DIM, MAX_DIM), whole_number(delay, "delay", 1)


def require_length(count: int, needed: int, unit: str, dim: int, delay: int) -> None:
    if count < needed:
        raise InputError(
            f"Too few {unit}: a pattern of D = {dim} at delay {delay:,} needs at least {needed:,}, not {count:,}."
        )


def pattern_distribution(series: ArrayLike, dim: int = 4, *, delay: int = 1, seed: Seed = 0) -> PatternDistribution:
    """Count how often each ordinal pattern occurs in a series.

    Parameters
    ----------
    series : array_like
        The values in time order, with no NaN or infinity.
    dim : int
        The pattern length D, from 2 to 7.
    delay : int
        The spacing τ of a pattern's points.
    seed : int, Generator or None
        Decides the ties: equal values are ranked by a random key that each point draws.

    Returns
    -------
    PatternDistribution
        The probability of each of the D! patterns.

    References
    ----------
    Bandt and Pompe, "Permutation Entropy: A Natural Complexity Measure for Time Series" (2002).

    Examples
    --------
    >>> pattern_distribution([2, 6, 9, 13, 8, 15, 1, 18, 3, 21], dim=3)["102"]
    0.375
    """
    dim, delay = checked_window(dim, delay)
    points = as_floats(series, "values of the series")
    random = generator(seed)
    span = (dim - 1) * delay
    require_length(points.size, span + 1, "points", dim, delay)

    @cache
    def keys() -> NDArray[np.uint32]:
        return random.integers(2**32, size=points.size, dtype=np.uint32)

    def falls(part: slice) -> Iterator[Flags]:
        block = points[part]
        if not np.isfinite(block).all():
            require_finite(points, "values of the series")
        for lag in range(delay, span + 1, delay):
            fell = block[lag:] < block[:-lag]
            tied = block[lag:] == block[:-lag]
            if tied.any():
                fell |= tied & (keys()[part][lag:] < keys()[part][:-lag])
            yield fell

    def codes(start: int, stop: int) -> Codes:
        return encode(falls(slice(start, stop + span)), stop - start)

    windows = points.size - span
    return PatternDistribution(count_in_blocks(codes, windows, dim, delay) / windows)
