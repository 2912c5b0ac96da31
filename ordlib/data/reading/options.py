"""What a user can overrule in the reading of a file."""

import string
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from numbers import Integral, Real
from typing import Any, Literal, TypeAlias, get_args

from ordlib.checks import InputError, Kind, require_choice

DecimalMark: TypeAlias = Literal[".", ","]
DateOrder: TypeAlias = Literal["day first", "month first", "year first"]
Labels: TypeAlias = str | Sequence[str]
Header: TypeAlias = int | Literal["none"]
Markers: TypeAlias = float | Sequence[float] | Literal["none"]

DECIMALS: tuple[DecimalMark, ...] = get_args(DecimalMark)
DATE_ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)
_CHOICES = {"kind": get_args(Kind), "decimal": DECIMALS, "date_order": DATE_ORDERS}


@dataclass(frozen=True)
class Options:
    """The keywords of `read_series` as one hashable value. None leaves a choice to the reader."""

    column: Labels | None = None
    kind: Kind | None = None
    time: Labels | None = None
    header: Header | None = None
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    missing: Markers | None = None
    by: Labels | None = None
    separator: str | None = None
    encoding: str | None = None
    track: str | None = None

    def __post_init__(self) -> None:
        for name, value in list(vars(self).items()):
            if value is not None and name in _CHOICES:
                require_choice(value, name, _CHOICES[name])
            elif value is not None:
                object.__setattr__(self, name, _CHECKS[name](value, name))

    def keywords(self) -> dict[str, Any]:
        """Give the options that are set, so that `read_series(path, **options.keywords())` repeats the reading."""
        chosen = {name: value for name in OPTION_NAMES if (value := getattr(self, name)) is not None}
        several = {name: value for name, value in chosen.items() if isinstance(value, tuple)}
        return chosen | {name: value[0] if len(value) == 1 else list(value) for name, value in several.items()}

    def labels(self, name: Literal["column", "time", "by", "track"]) -> tuple[str, ...] | None:
        """Give the columns that an option names: None if it is not set, and no columns for "none"."""
        value = getattr(self, name)
        return None if value is None else () if value == "none" else tuple(_items(value))

    @property
    def markers(self) -> tuple[float, ...] | None:
        """The numbers that stand for a missing value, or None if they are to be guessed."""
        return None if self.missing is None else self.missing if isinstance(self.missing, tuple) else ()


OPTION_NAMES = tuple(field.name for field in fields(Options))


def _items(value: object) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _says_none(value: object) -> bool:
    return all(isinstance(item, str) and item == "none" for item in _items(value))


def _labels(value: object, name: str) -> Labels:
    if name != "column" and _says_none(value):
        return "none"
    items = _items(value)
    if not items or not all(isinstance(item, str) for item in items):
        raise InputError(f'{name} must be a header, a text such as "column 2", or a list of them, not {value!r}.')
    return tuple(dict.fromkeys(map(str, items)))


def _label(value: object, name: str) -> str:
    if not isinstance(value, str):
        raise InputError(f'{name} must be one header, a text such as "column 2", or "none", not {value!r}.')
    return value


def _header(value: object, name: str) -> Header:
    if isinstance(value, str) and value == "none":
        return "none"
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < 1:
        raise InputError(f'{name} must be the number of a line, where the first is 1, or "none", not {value!r}.')
    return int(value)


def _is_finite_number(item: Any) -> bool:
    is_number = isinstance(item, Real) and not isinstance(item, bool)
    return is_number and bool(abs(item) <= sys.float_info.max)


def _missing(value: object, name: str) -> Markers:
    if _says_none(value):
        return "none"
    items = _items(value)
    if not all(_is_finite_number(item) for item in items):
        raise InputError(f'{name} must be a number such as -999, a list of numbers, or "none", not {value!r}.')
    return tuple(dict.fromkeys(map(float, items)))


def _separator(value: object, name: str) -> str:
    mark = {"tab": "\t", "\\t": "\t", "space": " "}.get(str(value), str(value))
    if mark not in ("none", "\t", " ", *string.punctuation.replace('"', "")):
        raise InputError(f'{name} must be one sign such as ";", or "tab", "space" or "none", not {value!r}.')
    return mark


def _encoding(value: Any, name: str) -> str:
    try:
        b"text".decode(value, "replace")
    except (LookupError, TypeError, ValueError):
        raise InputError(f'{name} must name an encoding of text, such as "cp1252", not {value!r}.') from None
    return str(value)


_CHECKS: dict[str, Callable[[Any, str], object]] = {"column": _labels, "time": _labels, "by": _labels}
_CHECKS |= {"header": _header, "missing": _missing, "separator": _separator, "encoding": _encoding, "track": _label}
