"""The interval of steps that were spread over their tick, which must hold the bias of that remedy too."""

from dataclasses import replace
from math import sqrt

from ordlib.inference.fit import QFit

# Spreading fills each tick evenly, which blunts a sharp peak and gives a flat one shoulders. On simulated walks with a
# share s of ties, that lowers q by up to s², and raises a q below the pivot by up to 3 s² (pivot − q)².
_PIVOT = 1.5
_RISE = 3


def allow_for_tick(fit: QFit, coarseness: float) -> QFit:
    """The fit, with every q in its interval that the bias could have moved there. `coarseness` is the mean of s²."""
    if fit.q is None or fit.interval is None or not coarseness:
        return fit
    low, high = fit.interval
    if low < _PIVOT:
        # Solves low = q + rise (pivot − q)² for q. With no root, even the flattest law would be raised this far.
        discriminant = 1 - 4 * _RISE * coarseness * (_PIVOT - low)
        low = _PIVOT - 2 * (_PIVOT - low) / (1 + sqrt(discriminant)) if discriminant > 0 else fit.grid[0]
    return replace(fit, interval=(float(max(low, fit.grid[0])), float(min(high + coarseness, fit.grid[-1]))))
