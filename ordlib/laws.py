"""The laws of the steps."""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ordlib.checks import Centering, Floats, InputError, Seed, generator, whole_number

MIN_Q, MAX_Q = -1.0, 2.9


class Law(ABC):
    """A continuous law. `pdf`, `cdf` and `ppf` take a number or an array, as in scipy.stats."""

    _why_no_mean = "its tail is too heavy"

    @property
    def symmetric(self) -> bool:
        return True

    @property
    def has_mean(self) -> bool:
        return True

    @property
    def smooth(self) -> bool:
        """Whether the density is known to have no gap or spike that a quadrature of fixed order would miss."""
        return True

    def center(self, centering: Centering) -> float:
        """What a long sample's "mean", "median" or "none" centering subtracts."""
        if centering == "mean" and not self.has_mean:
            raise InputError(
                f"{self} has no mean: {self._why_no_mean}, and a sample's mean never settles. "
                "Center on the median instead."
            )
        if self.symmetric or centering == "none":
            return 0.0
        return self._mean() if centering == "mean" else float(self.ppf(0.5))

    def pdf(self, x: ArrayLike) -> Floats:
        """The density at x."""
        return self._pdf(np.asarray(x, dtype=float))[()]

    def cdf(self, x: ArrayLike) -> Floats:
        """The probability of a step below x."""
        return self._cdf(np.asarray(x, dtype=float))[()]

    def ppf(self, probability: ArrayLike) -> Floats:
        """The quantile function, which is the inverse of `cdf`."""
        levels = np.asarray(probability, dtype=float)
        if not np.all((levels >= 0) & (levels <= 1)):
            raise InputError("A quantile needs a probability from 0 to 1.")
        with np.errstate(divide="ignore", over="ignore"):
            return self._ppf(levels)[()]

    def sample(self, size: int | tuple[int, ...], *, seed: Seed = None) -> Floats:
        """Independent steps. With no seed they differ on every call."""
        shape = tuple(whole_number(side, "size", 0) for side in (size if isinstance(size, tuple) else (size,)))
        return self._sample(shape, generator(seed))

    def _mean(self) -> float:
        return 0.0

    @abstractmethod
    def _pdf(self, x: Floats) -> Floats: ...

    @abstractmethod
    def _cdf(self, x: Floats) -> Floats: ...

    @abstractmethod
    def _ppf(self, levels: Floats) -> Floats: ...

    @abstractmethod
    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats: ...


@dataclass(frozen=True)
class _LawOfQ(Law):
    q: float

    _why_no_mean = "from q = 2 on the tail is too heavy"

    def __post_init__(self) -> None:
        q: object = self.q
        # The margin lets a grid such as arange(-1, 3, 0.1) end on 2.9000000000000004.
        if isinstance(q, bool) or not isinstance(q, Real) or not MIN_Q - 1e-9 <= float(q) <= MAX_Q + 1e-9:
            raise InputError(f"q must be a number from −1 to 2.9, not {q!r}.")
        object.__setattr__(self, "q", float(q))

    @property
    def has_mean(self) -> bool:
        return self.q < 2 - 1e-12


class QGaussian(_LawOfQ):
    """The law with density proportional to [1 − (1 − q) x² / (3 − q)]^(1 / (1 − q)), for q from −1 to 2.9.

    It is bounded for q < 1, the standard Gaussian at q = 1, and Student's t with (3 − q)/(q − 1) degrees of
    freedom above. Its variance is (3 − q)/(5 − 3q) for q < 5/3, and its mean exists for q < 2.

    Parameters
    ----------
    q : float
        From −1 to 2.9.

    Examples
    --------
    >>> round(float(QGaussian(2).cdf(1)), 6)  # Cauchy's law
    0.75
    """

    @property
    def _curvature(self) -> float:
        """The k in a density of (1 + k x²)^(1 / (1 − q)). For q < 1 the law ends where k x² = −1."""
        return (self.q - 1) / (3 - self.q)

    @property
    def _freedom(self) -> float:
        """Of the Student t behind the law. For q < 1 that is a symmetric beta, which a change of variable makes a t."""
        if self.q == 1:
            return math.inf
        return 1 / self._curvature if self.q > 1 else 2 * (2 - self.q) / (1 - self.q)

    def _pdf(self, x: Floats) -> Floats:
        if self.q == 1:
            return _gaussian_pdf(x)
        peak = special.poch(self._freedom / 2, 0.5) * math.sqrt(abs(self._curvature) / math.pi)
        with np.errstate(divide="ignore", over="ignore"):
            return peak * np.exp(np.log1p(np.maximum(self._curvature * x * x, -1)) / (1 - self.q))

    def _cdf(self, x: Floats) -> Floats:
        if self.q < 1:
            beta = np.clip(x * math.sqrt(-self._curvature), -1, 1)
            with np.errstate(divide="ignore"):
                x = beta * np.sqrt(self._freedom / (1 - beta * beta))
        found = special.stdtr(self._freedom, x)
        if self.q > 2:
            tail = self._tail_at_far * (np.maximum(abs(x), _FAR) / _FAR) ** -self._freedom
            return np.where(abs(x) > _FAR, np.where(x < 0, tail, 1 - tail), found)
        return found

    def _ppf(self, levels: Floats) -> Floats:
        tail = np.minimum(levels, 1 - levels)
        size = np.where(tail > 0, abs(special.stdtrit(self._freedom, tail)), np.inf)
        if self.q < 1:
            size = 1 / np.sqrt(-self._curvature * (1 + self._freedom / size**2))
        elif self.q > 2:
            size = np.where(tail < self._tail_at_far, _FAR * (self._tail_at_far / tail) ** self._curvature, size)
        return np.copysign(size, levels - 0.5)

    @property
    def _tail_at_far(self) -> float:
        return float(special.stdtr(self._freedom, -_FAR))

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        return _radius(_exponential(shape, random), self.q) * _cosine(shape, random)


# scipy's Student t squares its argument, which overflows. This far out the tail is a pure power, to the last digit.
_FAR = 1e100


class SkewedQGaussian(_LawOfQ):
    """The paper's skewed law: a standard Gaussian left of 0, and [1 − (1 − q) x² / 2]^(1 / (1 − q)) right of it.

    The halves meet at the same height. The mean exists for q < 2.

    Parameters
    ----------
    q : float
        From −1 to 2.9.

    Examples
    --------
    >>> bool(SkewedQGaussian(1.5).ppf(0.5) > 0)
    True
    """

    @property
    def symmetric(self) -> bool:
        return self.q == 1

    @property
    def _stretch(self) -> float:
        """The right half's width, as a multiple of QGaussian(q)'s."""
        return math.sqrt(2 / (3 - self.q))

    @property
    def _left_share(self) -> float:
        left, right = math.sqrt(2 * math.pi), self._stretch / float(QGaussian(self.q).pdf(0))
        return left / (left + right)

    def _mean(self) -> float:
        return float(self.pdf(0)) * (1 / (2 - self.q) - 1)

    def _pdf(self, x: Floats) -> Floats:
        right = QGaussian(self.q).pdf(x / self._stretch) / self._stretch
        return 2 * np.where(x < 0, self._left_share * _gaussian_pdf(x), (1 - self._left_share) * right)

    def _cdf(self, x: Floats) -> Floats:
        above = 2 * (1 - self._left_share) * QGaussian(self.q).cdf(-x / self._stretch)
        return np.where(x < 0, 2 * self._left_share * special.ndtr(x), 1 - above)

    def _ppf(self, levels: Floats) -> Floats:
        share = self._left_share
        left = special.ndtri(np.minimum(levels / share, 1) / 2)
        right = -self._stretch * QGaussian(self.q).ppf(np.minimum((1 - levels) / (1 - share), 1) / 2)
        return np.where(levels < share, left, right)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        exponential, cosine = _exponential(shape, random), _cosine(shape, random)
        goes_left = random.random(shape) < self._left_share
        return np.where(goes_left, -_radius(exponential, 1), self._stretch * _radius(exponential, self.q)) * abs(cosine)


@dataclass(frozen=True)
class Laplace(Law):
    """The law with density exp(−|x|) / 2: a sharp peak, and tails that are no power law.

    Examples
    --------
    >>> float(Laplace().pdf(0))
    0.5
    """

    def _pdf(self, x: Floats) -> Floats:
        return np.exp(-abs(x)) / 2

    def _cdf(self, x: Floats) -> Floats:
        return np.where(x < 0, self._pdf(x), 1 - self._pdf(x))

    def _ppf(self, levels: Floats) -> Floats:
        return np.copysign(np.log(2 * np.minimum(levels, 1 - levels)), levels - 0.5)

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        return random.laplace(size=shape)


@dataclass(frozen=True)
class Uniform(Law):
    """The flat law from −1 to 1.

    Examples
    --------
    >>> Uniform().ppf([0.25, 1])
    array([-0.5,  1. ])
    """

    def _pdf(self, x: Floats) -> Floats:
        return np.heaviside(1 - abs(x), 1) / 2

    def _cdf(self, x: Floats) -> Floats:
        return np.clip((x + 1) / 2, 0, 1)

    def _ppf(self, levels: Floats) -> Floats:
        return 2 * levels - 1

    def _sample(self, shape: tuple[int, ...], random: np.random.Generator) -> Floats:
        return random.uniform(-1, 1, shape)


def _gaussian_pdf(x: Floats) -> Floats:
    with np.errstate(over="ignore"):
        return np.exp(-x * x / 2) / math.sqrt(2 * math.pi)


def _exponential(shape: tuple[int, ...], random: np.random.Generator) -> Floats:
    # From a 53-bit uniform it cannot pass 37, which keeps the radius finite up to q = 2.9.
    return -np.log(1 - random.random(shape))


def _radius(exponential: Floats, q: float) -> Floats:
    """The radius of the generalized Box–Muller transform (Thistleton, Marsh, Nelson and Tsallis, 2007)."""
    rate = 2 * (q - 1) / (3 - q)
    if rate == 0:
        return np.sqrt(2 * exponential)
    # expm1 is smooth through q = 1. Far above it the square of the radius overflows before the radius does.
    if rate < 19:
        return np.sqrt(np.expm1(rate * exponential) * (2 / rate))
    return np.exp(rate / 2 * exponential) * np.sqrt(np.expm1(-rate * exponential) * (-2 / rate))


def _cosine(shape: tuple[int, ...], random: np.random.Generator) -> Floats:
    # Single precision is several times faster, and the radius keeps the steps free of ties.
    return np.cos(np.float32(np.pi) * random.random(shape, dtype=np.float32)).astype(np.float64)
