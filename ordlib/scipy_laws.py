"""A continuous distribution of scipy.stats as a law: a frozen one, or a random variable of the newer kind."""

import math
import sys
from dataclasses import dataclass, replace
from typing import Any, Protocol, TypeAlias, runtime_checkable

import numpy as np

from ordlib.checks import Centering, Floats, InputError, require_choice
from ordlib.laws import Law
from ordlib.walks import CENTERINGS

# Symmetry is judged at these lower quantiles and their mirror images. They are evenly spaced, and then go far out.
_MIRRORED_LEVELS = np.append(np.arange(1, 40) / 80.5, [1e-3, 1e-4])
# Above the error of scipy's root finding, and far below any skew that theory's accuracy would show.
_MIRROR_TOLERANCE = 1e-7
# The two tail probabilities between which a tail is checked for falling faster than 1/x.
_FAR_LEVELS = np.array([1e-4, 1e-6])
_DISCRETE = (
    "{} is discrete, so its walk has ties. Use a continuous law, "
    "or draw steps from this one and pass them to walk_distribution, which breaks ties."
)


class FrozenDistribution(Protocol):
    """Such as `scipy.stats.t(3)`."""

    dist: Any

    def ppf(self, q: Any) -> Any: ...


@runtime_checkable
class RandomVariable(Protocol):
    """Such as `scipy.stats.Normal()`. SciPy makes no base class of these public."""

    icdf: Any
    sample: Any


AnyLaw: TypeAlias = Law | FrozenDistribution | RandomVariable


@dataclass(frozen=True, repr=False)
class ScipyLaw(Law):
    """The law of (X − origin) / unit, where X follows `frozen`. It is `mirrored` if known to be symmetric about 0."""

    frozen: Any
    origin: float = 0.0
    unit: float = 1.0
    mirrored: bool = False

    @property
    def symmetric(self) -> bool:
        return self.mirrored

    @property
    def smooth(self) -> bool:
        return False

    @property
    def has_mean(self) -> bool:
        # scipy gives some laws without a mean a finite one, from a formula outside its range or a cut-off integral.
        sizes = abs(self.ppf([_FAR_LEVELS, 1 - _FAR_LEVELS]) - self.ppf(0.5))
        weights = sizes * _FAR_LEVELS
        return bool((weights[:, 1] <= 0.999 * weights[:, 0]).all()) and math.isfinite(self._mean())

    def centered(self, centering: Centering) -> "ScipyLaw":
        """The law of the centered steps, at a scale near 1, where the tables of its quantiles are most exact."""
        low, high = self.ppf([0.25, 0.75])
        origin, unit = self.origin + self.unit * self.center(centering), self.unit * float(high - low)
        if not 0 < unit < math.inf:
            raise InputError(f"The quartiles of {self} are equal or infinite in floating point. Use a milder law.")
        moved = ScipyLaw(self.frozen, origin, unit)
        if centering == "median" and moved._has_gap_at_median():
            raise InputError(
                f"{self} has a gap where its median should be, so a sample's median jumps from side to side. "
                'Use the centering "mean" or "none".'
            )
        below, above = moved.ppf([_MIRRORED_LEVELS, 1 - _MIRRORED_LEVELS])
        return replace(moved, mirrored=np.allclose(-below, above, rtol=_MIRROR_TOLERANCE, atol=_MIRROR_TOLERANCE))

    def __repr__(self) -> str:
        if isinstance(self.frozen, RandomVariable):
            return " ".join(str(self.frozen).split())
        given = [*map(str, self.frozen.args), *(f"{name}={value}" for name, value in self.frozen.kwds.items())]
        return f"{self.frozen.dist.name}({', '.join(given)})"

    def _has_gap_at_median(self) -> bool:
        """Whether the quantiles on both sides of the median stay apart as they close in, with no density between."""
        near, nearer = (self.ppf([0.5 - reach, 0.5 + reach]) for reach in (1e-6, 1e-12))
        # A rough quantile function, such as levy_stable's, stays apart too.
        return bool(np.ptp(nearer) > max(0.9 * np.ptp(near), 1e-4) and self.pdf(nearer.mean()) < 1e-6)

    def _mean(self) -> float:
        return (float(self.frozen.mean()) - self.origin) / self.unit

    def _pdf(self, x: Floats) -> Floats:
        return np.asarray(self.frozen.pdf(self.origin + self.unit * x)) * self.unit

    def _cdf(self, x: Floats) -> Floats:
        with np.errstate(over="ignore", divide="ignore"):
            return np.asarray(self.frozen.cdf(self.origin + self.unit * x))

    def _ppf(self, levels: Floats) -> Floats:
        quantile = self.frozen.icdf if isinstance(self.frozen, RandomVariable) else self.frozen.ppf
        found = (np.asarray(quantile(levels)) - self.origin) / self.unit
        self._require_summable(found[(levels > 0) & (levels < 1)], "quantiles")
        return np.asarray(found)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        with np.errstate(over="ignore", divide="ignore"):
            if isinstance(self.frozen, RandomVariable):
                steps = self.frozen.sample(shape, rng=random)
            else:
                steps = self.frozen.rvs(size=shape, random_state=random)
            found = (steps - self.origin) / self.unit
        self._require_summable(found, "steps")
        return found

    def _require_summable(self, values: Floats, name: str) -> None:
        if not (abs(values) < 1e300).all():
            raise InputError(f"Some {name} of {self} are NaN, or too large to add up. Use a law with a lighter tail.")


def as_law(law: object) -> Law:
    """Return a `Law` unchanged, and wrap a distribution of SciPy's as one."""
    if isinstance(law, Law):
        return law
    # Importing scipy.stats is slow, and whoever holds one of its distributions has done so already.
    if stats := sys.modules.get("scipy.stats"):
        family = getattr(law, "dist", law)
        if isinstance(family, stats.rv_discrete):
            raise InputError(_DISCRETE.format(family.name))
        if isinstance(law, stats.rv_continuous):
            raise InputError(
                f"Freeze {law.name} first, by calling it with its parameters: {law.name}({law.shapes or ''})."
            )
        if isinstance(family, stats.rv_continuous):
            return _checked(ScipyLaw(law))
        if isinstance(law, RandomVariable) and not isinstance(law, type):
            found = _checked(ScipyLaw(law))
            # Only a discrete law has quantiles that stand still.
            if found.ppf(0.3) == found.ppf(0.3 + 1e-7):
                raise InputError(_DISCRETE.format(found))
            return found
    raise InputError(
        "law must be QGaussian(q), SkewedQGaussian(q), Stable(alpha), Laplace(), Uniform() or a continuous "
        f"distribution such as scipy.stats.t(3) or scipy.stats.Normal(), not {law!r}."
    )


def centered_law(law: object, centering: Centering) -> tuple[Law, float]:
    """Return the law and the center to subtract. `symmetric` then says whether the centered steps are symmetric."""
    found = as_law(law)
    require_choice(centering, "centering", CENTERINGS)
    return (found.centered(centering), 0.0) if isinstance(found, ScipyLaw) else (found, found.center(centering))


def _checked(law: ScipyLaw) -> ScipyLaw:
    with np.errstate(invalid="ignore"):
        support = law.frozen.support()
    if np.shape(support) != (2,):
        raise InputError(f"{law} holds several laws. Give each parameter one number.")
    if np.isnan(support).any():
        raise InputError(f"{law} is no law: scipy does not allow these parameters.")
    return law
