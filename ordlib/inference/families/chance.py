"""How far from its own family chance takes a sample of independent steps, and so the p-value of a misfit.

A misfit is N × the least PJSD². Its distribution changes slowly with the parameter and settles as N grows, so a small
table of simulations serves every sample. A fit that stops on an edge of the range misses by more, and has its own rows.
"""

from math import sqrt

import numpy as np
from numpy.polynomial import Legendre

from ordlib.checks import Floats
from ordlib.inference.families.family import Family, shipped

LENGTHS = (100, 300, 1500)
# The simulations say too little about rarer misfits.
LEAST_P_VALUE = 0.01
TAIL_SHARES = (0.99, 0.9, 0.7, 0.5, 0.3, 0.2, 0.1, 0.05, 0.025, LEAST_P_VALUE)

# Not quite 1: the log-normal mixture's curve is so flat at λ = 0 that its minimum stops a little short.
_EDGE = 0.985
# The part of a misfit that the shuffles cause, whatever the steps are.
FROM_SHUFFLES = 0.086
# Spreading rounded steps over their tick moves the patterns by up to this PJSD × √coarseness, in every family.
_TICK_BIAS = 0.02
_BLOCKS = 20
# The blocks of independent steps differ this much in size once in 170 samples.
_CLUSTERED = 2.0
# Past this a series is a few eras with laws of their own, and the law in question is that of their mix as it stands.
_MOST_INFLATION = 5.0


def on_edge(family: Family, parameter: float) -> bool:
    return bool(abs(family.position(parameter)) > _EDGE)


def misfits_by_chance(family: Family, parameter: float, length: int) -> Floats:
    """The misfit that each of `TAIL_SHARES` of the family's own samples exceeds, given where their fit ends."""
    table = shipped(family.token, "chance")
    position = float(family.position(parameter))
    if on_edge(family, parameter):
        by_length = np.array(table["edges"][position > 0])
    else:
        by_length = _between(position, family.position(family.tabulated), np.array(table["inside"]))
    return _between(-1 / length, -1 / np.array(LENGTHS), by_length)


def inflation(centered: Floats) -> float:
    """How many times more a misfit varies because large steps come together in time. It is 1 where they do not.

    A step's pull on the patterns is a function of its size's rank. The scale and the fitted parameter take out the
    smooth part of that function, and what is left clusters about as the Legendre polynomial of degree 4 does.
    """
    ranks = (2 * np.abs(centered).argsort().argsort() + 1) / len(centered) - 1

    def between_blocks(degree: int) -> float:
        scores = Legendre.basis(degree)(ranks)
        means = [block.mean() for block in np.array_split(scores, _BLOCKS)]
        return float(np.var(means, ddof=1) * len(scores) / _BLOCKS / scores.var())

    return min(max(between_blocks(4), 1), _MOST_INFLATION) if between_blocks(1) > _CLUSTERED else 1.0


def widened(by_chance: Floats, length: int, inflated: float, coarseness: float) -> Floats:
    """The misfits by chance of steps whose sizes cluster, or that were spread over a tick."""
    from_steps = np.maximum(by_chance - FROM_SHUFFLES, 0)
    return by_chance - from_steps + (np.sqrt(inflated * from_steps) + _TICK_BIAS * sqrt(coarseness * length)) ** 2


def p_value(misfit: float, by_chance: Floats) -> float:
    if misfit >= by_chance[-1]:
        return LEAST_P_VALUE
    return float(np.exp(np.interp(misfit, by_chance, np.log(TAIL_SHARES), left=0)))


def _between(place: float, places: Floats, rows: Floats) -> Floats:
    """Linear interpolation along the first axis, which keeps the last row past the end."""
    weights = [np.interp(place, places, only_one) for only_one in np.eye(len(places))]
    return np.asarray(np.tensordot(weights, rows, 1), dtype=np.float64)
