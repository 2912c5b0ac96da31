"""When did the largest steps come, and did they crowd together more than chance explains?"""

from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import NDArray
from scipy.special import bdtrc

from ordlib.checks import Floats
from ordlib.inference.preparation import is_firm
from ordlib.inference.sizes import sizes_of

# The largest steps are one in a hundred, but at least ten. Where those are over a twentieth, they are not rare.
_FEWEST = 10
_MOST_SHARE = 0.05
# In a long record a stretch of nearly half can be beyond chance, and is still no finding.
_LONGEST_CROWD = 0.25
# One event: nearly all of the largest steps lie in a stretch of five times their number, and a tenth of the record.
_NEARLY_ALL, _EVENT_STRETCH, _LONGEST_EVENT = 0.9, 5, 0.1


@dataclass(frozen=True)
class Crowding:
    """The result of `find_crowding`.

    Attributes
    ----------
    count : int
        How many of the largest steps were looked at.
    held : int
        How many of them the stretch holds: half, or nine tenths if they are `one_event`.
    first, last : int
        The indices of the first and last step of the shortest stretch that holds so many.
    share : float
        Its length, as a share of all steps.
    crowded : bool
        Whether independent steps crowd so closely less than once in a hundred records.
    one_event : bool
        Whether nearly all of the largest steps lie within a twentieth of the record, or a tenth of a short one.
    """

    count: int
    held: int
    first: int
    last: int
    share: float
    crowded: bool
    one_event: bool


def find_crowding(steps: Floats) -> Crowding | None:
    """Find the shortest stretch that holds half of the largest 1% of the steps, which must not overlap.

    None if the steps are too few, or too many of them share the largest sizes.
    """
    if len(steps) * _MOST_SHARE < _FEWEST:
        return None
    sizes, wanted = sizes_of(steps), max(len(steps) // 100, _FEWEST)
    # All that tie with the last one count too. Any choice among them could follow the time.
    places = np.flatnonzero(sizes >= np.partition(sizes, -wanted)[-wanted] * (1 - 1e-6))
    count = len(places)
    if count > len(steps) * _MOST_SHARE:
        return None
    half, nearly_all = ceil(count / 2), ceil(count * _NEARLY_ALL)
    first, last, share = _shortest(places, nearly_all, len(steps))
    if share <= min(_EVENT_STRETCH * count / len(steps), _LONGEST_EVENT):
        return Crowding(count, nearly_all, first, last, share, crowded=True, one_event=True)
    first, last, share = _shortest(places, half, len(steps))
    crowded = share <= _LONGEST_CROWD and is_firm(scan_p_value(half, count, share))
    return Crowding(count, half, first, last, share, crowded, one_event=False)


def scan_p_value(held: int, count: int, share: float) -> float:
    """The chance that some stretch of this share holds so many of `count` uniform points.

    This is Wallenstein and Neff's approximation for the scan statistic, which is close where the chance is small.
    """
    at_least, more = bdtrc([held - 1, held], count, share)
    return min(float((held / share - count - 1) * (at_least - more) + 2 * at_least), 1.0)


def _shortest(places: NDArray[np.intp], held: int, length: int) -> tuple[int, int, float]:
    start = int(np.argmin(places[held - 1 :] - places[: len(places) - held + 1]))
    first, last = int(places[start]), int(places[start + held - 1])
    return first, last, (last - first + 1) / length
