"""The words that depend on the kind of series. Those of finance are for prices only."""

from dataclasses import dataclass

from ordlib.report.wording import counted

STUDIED = {"prices": "percent changes", "levels": "differences", "steps": "the values themselves"}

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
}


@dataclass(frozen=True)
class Vocabulary:
    """`step` names one step, as "day" does in "one day in 100". `moves` are several, as in "large moves"."""

    step: str = "step"
    moves: str = "steps"
    gains: str = "rises"
    losses: str = "falls"
    volatility: str = "calm and wild spells"
    money: bool = False
    large: str = "large"
    largest: str = "largest"

    def spans(self, count: int) -> str:
        """Such as "2 days", and never "2 6-hour spans"."""
        return counted(count, "step" if self.step[0].isdigit() else self.step)

    def side(self, token: str) -> str:
        """The steps on one side of the median, by the token of `fit_tail`."""
        return {"both": self.moves, "gains": self.gains, "losses": self.losses}[token]


# For steps that come with no series, and so could be anything.
NEUTRAL = Vocabulary()


def vocabulary(kind: str, *, money: bool, seconds: float | None = None) -> Vocabulary:
    """`seconds` is the usual time from one row to the next, if there is one."""
    # Months differ in length by a tenth.
    span = next((name for name, length in _SPANS.items() if seconds and abs(seconds / length - 1) < 0.1), None)
    if kind == "steps":
        # Several values a day are more often events, such as flights, than one for each hour.
        step = span if span and _SPANS[span] >= _SPANS["day"] else "value"
        return Vocabulary(step, "values", "high values", "low values", large="extreme", largest="most extreme")
    if money:
        return Vocabulary(span or "step", "moves", "gains", "losses", "changing volatility", money=True)
    return Vocabulary(span or "step", "changes")
