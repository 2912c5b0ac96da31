"""Theory at every stop of the slider, from a few of them. One value can take a tenth of a second."""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from ordlib.checks import Floats
from ordlib.progress import checkpoint

_FIRST_NODES = 5


def interpolated(exact: Callable[[float], Floats], stops: Sequence[float], tolerance: float) -> Floats:
    """A row of probabilities for each of these evenly spaced stops, over which `exact` must not jump.

    A node is put between each two for as long as the curve through the others misses it by more than `tolerance`.
    So nodes crowd where theory bends, as it does just before the mean ends.
    """
    from scipy.interpolate import CubicSpline  # Slow to import, and the first chart does not need it.

    nodes: dict[int, Floats] = {}

    def add(stop: int) -> Floats:
        checkpoint(len(nodes) / len(stops))
        nodes[stop] = exact(stops[stop])
        return nodes[stop]

    def curve() -> Floats:
        return CubicSpline(sorted(nodes), [nodes[stop] for stop in sorted(nodes)])(range(len(stops))).clip(0, 1)

    for stop in np.linspace(0, len(stops) - 1, _FIRST_NODES).astype(int):
        add(int(stop))
    unsure = list(pairwise(nodes))
    while unsure:
        predicted, halves = curve(), []
        for start, end in unsure:
            middle = (start + end) // 2
            if middle > start and abs(add(middle) - predicted[middle]).max() > tolerance:
                halves += [(start, middle), (middle, end)]
        unsure = halves
    return curve()
