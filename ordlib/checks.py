"""The library's one error, and the checks of arguments that raise it."""

from collections.abc import Sequence
from numbers import Integral
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]
# None asks for fresh randomness, as in NumPy.
Seed: TypeAlias = int | np.random.Generator | None

Centering: TypeAlias = Literal["mean", "median", "none"]
Kind: TypeAlias = Literal["prices", "levels", "angles", "steps"]
Method: TypeAlias = Literal["pooled", "paper"]


class InputError(ValueError):
    """Bad input. It is a `ValueError` whose message names the cause, in words that a user can be shown.

    Examples
    --------
    >>> from ordlib import QGaussian
    >>> try:
    ...     QGaussian(3)
    ... except InputError as error:
    ...     print(error)
    q must be a number from −1 to 2.9, not 3.
    """


def as_floats(values: ArrayLike, name: str) -> Floats:
    """Convert one row of real numbers to floats, so that differences of unsigned integers cannot wrap around."""
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise InputError(f"Some of the {name} are masked. Remove the missing values first.")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "cmMUS":
            raise TypeError
        array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError):
        raise InputError(
            f"The {name} must be one row of real numbers, with no text, dates or missing values."
        ) from None
    if array.ndim != 1:
        raise InputError(f"The {name} must be one row of numbers, not an array of shape {array.shape}.")
    return array


def require_finite(values: Floats, name: str) -> None:
    finite = np.isfinite(values)
    if not finite.all():
        index = int(finite.argmin())
        cause = "NaN" if np.isnan(values[index]) else "infinity"
        raise InputError(f"The {name} hold {cause} at index {index}, which has no rank. Remove such values first.")


def finite_floats(values: ArrayLike, name: str) -> Floats:
    array = as_floats(values, name)
    require_finite(array, name)
    return array


def whole_number(value: object, name: str, low: int, high: int | None = None) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
        if low <= number and (high is None or number <= high):
            return number
    allowed = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
    raise InputError(f"{name} must be a whole number {allowed}, not {value!r}.")


def require_choice(value: object, name: str, choices: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")


def generator(seed: Seed) -> np.random.Generator:
    if seed is None or isinstance(seed, np.random.Generator):
        return np.random.default_rng(seed)
    return np.random.default_rng(whole_number(seed, "seed", 0))
