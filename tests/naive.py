"""Slow, plain versions of what the library does fast. They share no code with it."""

from collections import Counter
from fractions import Fraction
from itertools import accumulate, permutations

import numpy as np


def all_labels(dim):
    return ["".join(map(str, ranks)) for ranks in permutations(range(dim))]


def ranked(points, dim, delay=1):
    span = (dim - 1) * delay
    windows = [points[start : start + span + 1 : delay] for start in range(len(points) - span)]
    counts = Counter("".join(str(sorted(window).index(point)) for point in window) for window in windows)
    return np.array([counts[label] / len(windows) for label in all_labels(dim)])


def exact_walk(steps, center=0.0):
    return [0, *accumulate(Fraction(float(step)) - Fraction(float(center)) for step in steps)]


def ranked_rows(steps):
    """The pattern distribution of independent walks, one to a row of steps."""
    dim = steps.shape[1] + 1
    points = np.column_stack([np.zeros(len(steps)), steps.cumsum(axis=1)])
    numbers = points.argsort(axis=1).argsort(axis=1) @ 10 ** np.arange(dim)[::-1]
    return np.bincount(numbers, minlength=10**dim)[[int(label) for label in all_labels(dim)]] / len(steps)
