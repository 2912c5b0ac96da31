"""The words that depend on the kind of series. Those of finance are for prices only."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Vocabulary:
    """`step` names one step, as "day" does in "one day in 100". `moves` are several, as in "large moves"."""

    step: str = "step"
    moves: str = "steps"
    gains: str = "rises"
    losses: str = "falls"
    volatility: str = "calm and wild spells"
    money: bool = False

    def side(self, token: str) -> str:
        """The steps on one side of the median, by the token of `fit_tail`."""
        return {"both": self.moves, "gains": self.gains, "losses": self.losses}[token]


# For steps that come with no series, and so could be anything.
NEUTRAL = Vocabulary()


def vocabulary(kind: str, *, money: bool, step: str = "step") -> Vocabulary:
    if money:
        return Vocabulary(step, "moves", "gains", "losses", "changing volatility", money=True)
    if kind == "steps":
        return Vocabulary(step, "deviations", "high values", "low values")
    return Vocabulary(step, "changes")
