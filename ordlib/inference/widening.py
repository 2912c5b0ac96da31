"""The interval of steps that were spread over their tick, which must hold the bias of that remedy too."""

from math import sqrt

from ordlib.laws import MAX_Q, MIN_Q

# Spreading fills each tick evenly, which blunts a sharp peak and gives a flat one shoulders. On simulated walks with a
# share s of ties, that lowers q by up to s², and raises a q below the pivot by up to 3 s² (pivot − q)².
# Both rules err on the wide side.
_PIVOT = 1.5
_RISE = 3


def widened(interval: tuple[float, float], coarseness: float) -> tuple[float, float]:
    """The interval, with every q that the bias could have moved into it. `coarseness` is the mean of s²."""
    if not coarseness:
        return interval
    low, high = interval
    if low < _PIVOT:
        # Solves low = q + rise (pivot − q)² for q. With no root, even the flattest law would be raised this far.
        discriminant = 1 - 4 * _RISE * coarseness * (_PIVOT - low)
        low = _PIVOT - 2 * (_PIVOT - low) / (1 + sqrt(discriminant)) if discriminant > 0 else MIN_Q
    return float(max(low, MIN_Q)), float(min(high + coarseness, MAX_Q))
