"""The kinds of setting, and how each is written in a URL and read back.

A token that makes no sense reads as the default, and a number out of range as the nearest end, so any link works.
The page then says what it has used.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Generic, TypeVar

Value = TypeVar("Value")
Number = TypeVar("Number", int, float)

# The key of every setting that has been declared.
KNOWN_KEYS: set[str] = set()


@dataclass(frozen=True, eq=False)
class Setting(ABC, Generic[Value]):
    """A value that the URL holds under `key`, as a text token."""

    key: str
    label: str
    default: Value
    _: KW_ONLY
    help: str | None = None

    def __post_init__(self) -> None:
        KNOWN_KEYS.add(self.key.partition(".")[0])

    @abstractmethod
    def parse(self, token: str) -> Value: ...

    def token(self, value: Value) -> str:
        return str(value)

    def takes(self, token: str) -> bool:
        """Return whether the token is valid as it stands, with no rounding or fallback to the default."""
        used = self.token(self.parse(token))
        try:
            return token == used or _number(token) == float(used)
        except ValueError:
            return token in (used, "")


def _number(token: str) -> float:
    return float(token.replace("−", "-").removesuffix("%"))


def _clamped(token: str, low: float, high: float, default: float) -> float:
    try:
        number = _number(token)
    except ValueError:
        return default
    return default if math.isnan(number) else min(max(number, low), high)


@dataclass(frozen=True, eq=False)
class Real(Setting[float]):
    """A number with up to two decimals."""

    low: float
    high: float
    step: float

    def parse(self, token: str) -> float:
        return round(_clamped(token, self.low, self.high, self.default), 2) + 0.0  # Adding 0 turns −0 into 0.

    def token(self, value: float) -> str:
        return f"{round(value, 2):g}"


@dataclass(frozen=True, eq=False)
class Whole(Setting[int]):
    low: int
    high: int

    def parse(self, token: str) -> int:
        return round(_clamped(token, self.low, self.high, self.default))


@dataclass(frozen=True, eq=False)
class Stops(Setting[Number]):
    """One of a few numbers, ascending. Any other number reads as the nearest."""

    stops: tuple[Number, ...]

    def parse(self, token: str) -> Number:
        wanted = _clamped(token, self.stops[0], self.stops[-1], self.default)
        return min(self.stops, key=lambda stop: abs(stop - wanted))


@dataclass(frozen=True, eq=False)
class Choice(Setting[str]):
    """`options` maps each URL token to its label, so rewording a label breaks no link."""

    options: Mapping[str, str]

    def parse(self, token: str) -> str:
        return token if token in self.options else self.default


@dataclass(frozen=True, eq=False)
class Choices(Setting[tuple[str, ...]]):
    options: Mapping[str, str]

    def parse(self, token: str) -> tuple[str, ...]:
        known = tuple(dict.fromkeys(part for part in token.split(",") if part in self.options))
        return known if known or not token else self.default

    def token(self, value: tuple[str, ...]) -> str:
        return ",".join(value)


@dataclass(frozen=True, eq=False)
class Flag(Setting[bool]):
    def parse(self, token: str) -> bool:
        return {"1": True, "0": False}.get(token, self.default)

    def token(self, value: bool) -> str:
        return str(int(value))


@dataclass(frozen=True, eq=False)
class Text(Setting[str]):
    max_length: int

    def parse(self, token: str) -> str:
        return token if len(token) <= self.max_length else self.default
