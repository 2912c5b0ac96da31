"""The words and the unit that depend on the series. Those of finance are for prices only."""

from dataclasses import dataclass
from math import exp, expm1, floor, log10
from typing import Any

from ordlib.analysis.settings import STUDIED as STUDIED
from ordlib.report.wording import counted
from ordlib.steps.correcting import Quantity

# The seconds in each span of time that has a name, the longest first.
_SPANS = {
    "year": 31_557_600,
    "quarter": 7_889_400,
    "month": 2_629_800,
    "week": 604_800,
    "day": 86_400,
    "hour": 3_600,
    "minute": 60,
    "second": 1,
    "millisecond": 0.001,
}
# A larger log return is no longer nearly the percent change, either up or down.
_NEARLY_PERCENT = 0.2


@dataclass(frozen=True)
class Vocabulary:
    """`moves` names the steps, as in "large moves". One step spans `length` times the `span`, such as 10 minutes."""

    span: str = "step"
    moves: str = "steps"
    gains: str = "rises"
    losses: str = "falls"
    volatility: str = "calm and wild spells"
    money: bool = False
    large: str = "large"
    largest: str = "largest"
    length: float = 1
    # That of a step. Log returns have none, and are told in `percent`.
    unit: str | None = None
    percent: bool = False

    @property
    def step(self) -> str:
        """One step, as "day" is in "one day in 100"."""
        return self.span if self.length == 1 else f"{self.length:,g}-{self.span} span"

    @property
    def steps(self) -> str:
        return f"{self.step}s"

    def spans(self, count: int) -> str:
        """Say how long so many steps last, such as "20 minutes"."""
        length = count * self.length
        return counted(round(length), self.span) if length == round(length) else f"{length:,.3g} {self.span}s"

    def side(self, token: str) -> str:
        """Name the steps on one side of the median, by the token of `fit_tail`."""
        return {"both": self.moves, "gains": self.gains, "losses": self.losses}[token]

    def size(self, size: float, digits: int = 2) -> str:
        """Word a distance on either side. A large log return is told as a factor."""
        if not self.percent:
            return self._with_unit(number_text(size, digits=digits))
        if size < _NEARLY_PERCENT:
            return f"{number_text(100 * size, digits=digits)}%"
        return f"a factor of {number_text(exp(min(size, 700)), digits=3)}"

    def move(self, step: float, digits: int = 2, *, among: float | None = None, signed: bool = False) -> str:
        """Word one step, in ordinary percent for a log return. It gets the decimals that the size `among` would."""
        value, factor = (100 * expm1(min(step, 700)), 100) if self.percent else (step, 1)
        text = number_text(abs(value), None if among is None else factor * among, digits=digits)
        sign = "-" if signed and value < 0 and text.strip("0.") else ""
        return sign + (f"{text}%" if self.percent else self._with_unit(text))

    def _with_unit(self, number: str) -> str:
        if self.unit in ("$", "£", "€", "¥"):
            return f"{self.unit}{number}"
        return f"{number}{'' if self.unit in (None, '%', '°') else ' '}{self.unit or ''}"


# For steps that come with no series, and so could be anything.
NEUTRAL = Vocabulary()


def number_text(number: float, among: float | None = None, *, digits: int = 2) -> str:
    """Round to the decimals that give `among`, or else the number itself, so many digits."""
    among = float(f"{abs(among or number):.{digits}g}")
    if not (1e-6 < among < 1e12 and abs(number) < 1e12):
        return f"{number:.{digits}g}"
    return f"{number:,.{max(digits - 1 - floor(log10(among)), 0)}f}"


def words_of(result: Any) -> Vocabulary:
    """Give the words for an Analysis, a Quantity, or a result that has a `quantity`."""
    holder = getattr(result, "prepared", result)
    quantity: Quantity = getattr(holder, "quantity", holder)
    kind, unit = quantity.kind, quantity.unit and " ".join(quantity.unit.split())
    span, length = _span_of(quantity.seconds, quantity.horizon)
    if kind == "steps":
        # Several values a day are more often events, such as flights, than one for each hour.
        if _SPANS.get(span, 0) < _SPANS["day"]:
            span, length = "value", quantity.horizon
        sides = ("values", "high values", "low values")
        return Vocabulary(span, *sides, large="extreme", largest="most extreme", length=length, unit=unit)
    unit = None if kind == "prices" else "points" if unit == "%" else unit
    shared: dict[str, Any] = {"length": length, "unit": unit, "percent": kind == "prices"}
    if quantity.money:
        return Vocabulary(span, "moves", "gains", "losses", "changing volatility", money=True, **shared)
    if kind == "angles":
        return Vocabulary(span, "turns", "turns up", "turns down", **shared)
    return Vocabulary(span, "changes", **shared)


def _span_of(seconds: float | None, horizon: int) -> tuple[str, float]:
    """Name a step's time in the longest unit of which it is a whole number. Days may be trading days, so they stay."""
    if not seconds or seconds < _SPANS["millisecond"]:
        return "step" if horizon == 1 else "row", horizon
    for name, unit in _SPANS.items():
        length = seconds / unit * (horizon if unit < _SPANS["day"] else 1)
        # Months differ in length by a tenth.
        if length > 0.9 and abs(length / round(length) - 1) < (0.1 if round(length) == 1 else 0.03):
            return name, round(length) * (1 if unit < _SPANS["day"] else horizon)
    return "millisecond", float(f"{1000 * seconds * horizon:.2g}")
