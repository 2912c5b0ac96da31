"""What the tests and the steps themselves say against the fit."""

import numpy as np
from numpy.typing import NDArray

from ordlib.checks import Floats
from ordlib.data.prepared import Finding, percent
from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.fit import QFit
from ordlib.inference.preparation import commonest_share
from ordlib.inference.shape import ShapeTest

# One clean series in ten fails one of two tests at the 5% level. So the verdict tells of that, and a note needs 1%.
_CLEAR_FAILURE = 0.01
_SHORT = 1_000
_VERY_SHORT = 500
_LAGS = 10
# More than any one value holds on a grid that is too fine to be spread.
_MANY_TIED = 0.05


def of_tests(shape: ShapeTest | None, asymmetry: AsymmetryTest | None) -> list[Finding]:
    found = []
    narrow = []
    if asymmetry and asymmetry.p_value <= _CLEAR_FAILURE:
        doubt = f"The steps are skewed to the {asymmetry.direction}, and skew raises q even with no heavy tail."
        found.append(Finding("skew", str(asymmetry), doubt))
    elif asymmetry and asymmetry.rejected:
        narrow.append(f"the asymmetry test (p = {asymmetry.p_value:.2g}, skewed to the {asymmetry.direction})")
    if shape and shape.p_value <= _CLEAR_FAILURE:
        laplace = shape.laplace_distance < shape.distance
        rest = "Laplace steps, with no power tail, fit better" if laplace else "q only names the closest one"
        found.append(Finding("shape", str(shape), f"The shape test rejects every q-Gaussian, and {rest}."))
    elif shape and shape.rejected:
        narrow.append(f"the shape test (p = {shape.p_value:.2f})")
    if narrow:
        doubt = f"The steps narrowly fail {' and '.join(narrow)}, which can be chance but may mean no q-Gaussian fits."
        found.append(Finding("narrow_failure", None, doubt))
    return found


def of_clustering(steps: Floats, fit: QFit) -> list[Finding]:
    """Nearly all returns cluster, so that earns a note only where the series is very short as well."""
    if fit.interval is None or not _clusters(steps):
        return []
    if len(steps) >= _SHORT:
        doubt = "Volatility clusters, so q partly reflects calm and wild times, and the interval may be too narrow."
        return [Finding("clustering", None, doubt)]
    text = (
        f"The series has only {len(steps):,} steps, and their volatility clusters. For such series the interval holds "
        "the long-run q well under 95% of the time. Use a longer series."
    )
    doubt = "The series is short and its volatility clusters, so the interval is likely too narrow."
    return [Finding("short", text if len(steps) <= _VERY_SHORT else None, doubt)]


def of_stale(steps: Floats, stale: NDArray[np.bool_], without: QFit) -> list[Finding]:
    share = percent(float(stale.mean()))
    value = "zeros" if np.median(steps[stale]) == 0 else "repeats of one value"
    if without.q is None:
        result = "without them there is no q"
    else:
        result = f"without them q is {without.q:z.{2 if without.interval else 1}f}"
    span = " (95% interval {:z.2f} to {:z.2f})".format(*without.interval) if without.interval else ""
    text = (
        f"{share} of the steps are {value} that no tick explains, such as stale or filled readings. They were kept and "
        f"they raise q: {result}{span}. If they are not real, remove them or use longer bars."
    )
    return [Finding("stale", text, f"Stale {value} in {share} of the steps raise q: {result}.")]


def of_ties(steps: Floats) -> list[Finding]:
    """Ties that are neither ticks nor stale readings, such as values clipped at a limit."""
    share = commonest_share(steps)
    if share < _MANY_TIED + 5 / len(steps):
        return []
    found = f"{percent(share)} of the steps have one and the same value"
    text = f"{found}, which no tick explains. Look for a limit that clipped them, or a value that was filled in."
    return [Finding("ties", text, f"{found}, which no q-Gaussian allows.")]


def _clusters(steps: Floats) -> bool:
    """Whether large steps follow large ones, by four standard errors over the first lags."""
    sizes = np.abs(steps - np.median(steps))
    large = (sizes > np.quantile(sizes, 0.75)).astype(np.float64)
    large -= large.mean()
    together = sum(float(large[lag:] @ large[:-lag]) for lag in range(1, _LAGS + 1))
    return bool(together > 4 * np.sqrt(_LAGS / len(steps)) * float(large @ large))
