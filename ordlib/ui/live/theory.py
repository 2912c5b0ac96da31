"""Theory at every stop of the slider, from a few of them. One value can take a tenth of a second."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from ordlib.checks import Floats
from ordlib.progress import checkpoint
from ordlib.ui.live.picture import STOPS

# Theory's own error where it integrates, and about a pixel of the most magnified histogram.
TOLERANCE = 1e-4
_FIRST_NODES = 5


def theory_at_stops(exact: Callable[[float], Floats]) -> Floats:
    """A row of probabilities for each stop. Nodes are added until the curve through them predicts the next ones.

    So they crowd where theory bends or jumps, as it does at q = 2 where the mean ends.
    """
    from scipy.interpolate import PchipInterpolator  # Slow to import, and the first chart does not need it.

    nodes: dict[int, Floats] = {}

    def add(stop: int) -> Floats:
        checkpoint(len(nodes) / len(STOPS))
        nodes[stop] = exact(STOPS[stop])
        return nodes[stop]

    def curve() -> Floats:
        return PchipInterpolator(sorted(nodes), [nodes[stop] for stop in sorted(nodes)])(range(len(STOPS)))

    for stop in np.linspace(0, len(STOPS) - 1, _FIRST_NODES).astype(int):
        add(int(stop))
    unsure = list(pairwise(nodes))
    while unsure:
        predicted, halves = curve(), []
        for start, end in unsure:
            middle = (start + end) // 2
            if middle > start and abs(add(middle) - predicted[middle]).max() > TOLERANCE:
                halves += [(start, middle), (middle, end)]
        unsure = halves
    return curve()
