"""The verdict's line for each question, from the facts: which law, how heavy the tail, and is it a random walk.

Each line is about as long as one line of the page, so it says only what matters most.
"""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from ordlib.inference.asymmetry import AsymmetryTest
from ordlib.inference.law_comparison import FamilyFit, LawComparison
from ordlib.inference.memory import MemoryTest
from ordlib.inference.reach import VolatilityShare
from ordlib.inference.tail import TailFit, exponent_text
from ordlib.report.wording import counted, listed

# One clean series in twenty fails a test at the 5% level. So that is told as narrow, and a plain failure needs 1%.
CLEAR_FAILURE = 0.01
# From this rank correlation on, the steps hold about half the information of independent ones.
CORRELATED = 0.3
# Within this of 1/2, the share of turning points marks a habit that is real but slight.
_SLIGHT_TURNING = 0.05
# A tail exponent that changes by this factor without the suspect steps was largely their work.
_SUSPECTS_MATTER = 1.2

_NO_EXPONENT = {
    "few": "The steps are too few to measure their tail.",
    "coarse": "The largest steps take too few different values to measure their tail.",
    "exponential": (
        "No exponent: the largest steps may fall off exponentially or faster. A heavy tail can hide farther out."
    ),
    "strays": "No exponent: only a handful of steps stand out, too few to measure a tail by.",
}


class Refit(NamedTuple):
    """The tail without the steps that look like faults or span a gap."""

    tail: TailFit
    jumps: int
    gaps: int


def law_line(laws: LawComparison, asymmetry: AsymmetryTest, *, gaussian: bool) -> str:
    """`gaussian` says that q is known to be near 1."""
    survivors, closest = laws.survivors, laws.fits[laws.best]
    skewed = asymmetry.p_value <= CLEAR_FAILURE and "skewed" not in (laws.miss or "")
    skew = f" Skew to the {asymmetry.direction} raises q." if skewed else ""
    if not survivors:
        narrowly = ", though narrowly, which can be chance" * (closest.p_value > CLEAR_FAILURE)
        if closest.family.token == "qgaussian":
            return f"All four laws are ruled out{narrowly}. A q-Gaussian comes closest, but {laws.miss}.{skew}"
        others = f"The others fail too{narrowly}; {_law(closest)} comes closest."
        return f"No q-Gaussian fits: {laws.miss}. {others}{skew}"
    # Near the Gaussian the families meet, so which of them a test rules out is chance.
    if gaussian and (not laws.miss or survivors[0].nearly == "Gaussian"):
        return f"The bulk of the steps cannot be told from Gaussian (q = 1).{skew}"
    if laws.miss:
        found = f"Only {_law(survivors[0])} fits." if laws.named else f"{_laws(survivors)} fit."
        return f"No q-Gaussian fits: {laws.miss}. {found}{skew}"
    if laws.named:
        return f"A q-Gaussian fits, and the other three laws are ruled out.{skew}"
    which = "All four laws" if len(survivors) == len(laws.fits) else _laws(survivors)
    return f"{which} fit: {laws.count:,} steps are too few to tell them apart.{skew}"


def _law(fit: FamilyFit, *, parameter: bool = True) -> str:
    # This q-Gaussian is fitted at D = 6, and a second q beside the headline's would only confuse.
    return str(fit) if parameter and fit.family.token != "qgaussian" else f"{fit.family.article} {fit.family.name}"


def _laws(fits: Sequence[FamilyFit]) -> str:
    text = listed([_law(fit, parameter=place == 0 and len(fits) < 3) for place, fit in enumerate(fits)])
    return text[0].upper() + text[1:]


def law_label(laws: LawComparison) -> str:
    if laws.none_near:
        return "none comes near"
    others = len(laws.survivors) - 1
    standing = "ruled out" if others < 0 else f"{counted(others, 'other')} fit{'s' * (others == 1)} too"
    return laws.fits[laws.best].family.name + f" ({standing})" * bool(others)


def tail_line(tail: TailFit, refit: Refit | None, q: float | None) -> str:
    if (heavier := _heavier_side(tail)) and not (refit and _suspects_matter(tail, refit)):
        other = "losses" if heavier.side == "gains" else "gains"
        found = f"The largest tenth of the {heavier.side} falls off with exponent {_exponent(heavier)}"
        return f"{found}. The {other} fall off faster."
    if tail.exponent is None or tail.interval is None:
        return _NO_EXPONENT[str(tail.cause)]
    found = f"The largest tenth of the steps falls off with exponent {_exponent(tail)}"
    if refit and _suspects_matter(tail, refit):
        suspects = [counted(refit.jumps, "suspect step")] * bool(refit.jumps)
        suspects += [f"{counted(refit.gaps, 'step')} across gaps"] * bool(refit.gaps)
        without = "there is none" if refit.tail.exponent is None else f"it is {_exponent(refit.tail)}"
        return f"{found}. Without {listed(suspects)} {without}."
    if q is None:
        return f"{found}."
    implied = (3 - q) / (q - 1) if q > 1 else inf
    if tail.interval[0] <= implied <= tail.interval[1]:
        return f"{found}."
    return f"{found}, {'faster' if implied < tail.exponent else 'more slowly'} than this q would imply."


def tail_label(tail: TailFit, refit: Refit | None = None) -> str:
    if refit and _suspects_matter(tail, refit):
        without = "none" if refit.tail.exponent is None else f"{refit.tail.exponent:.1f}"
        suspects = listed(["jumps"] * bool(refit.jumps) + ["gaps"] * bool(refit.gaps))
        return f"{tail.exponent:.1f}, or {without} without {suspects}"
    heavier = _heavier_side(tail)
    return f"{heavier.side}: {_exponent(heavier)}" if heavier else _exponent(tail)


def _suspects_matter(tail: TailFit, refit: Refit) -> bool:
    return tail.exponent is not None and (refit.tail.exponent or inf) > _SUSPECTS_MATTER * tail.exponent


def _heavier_side(tail: TailFit) -> TailFit | None:
    """Where gains and losses differ, the exponent of both together is that of neither."""
    sides = (tail.gains, tail.losses)
    return next((side for side in sides if side and side.side == tail.heavier and side.exponent is not None), None)


def _exponent(tail: TailFit) -> str:
    return "cannot tell" if tail.exponent is None else exponent_text(tail, brief=True)


def order_line(memory: MemoryTest, volatility: VolatilityShare | None) -> str:
    """`volatility` is needed only where the sizes cluster."""
    habit = "persist" if memory.persists else "reverse" if memory.reverses else None
    if abs(memory.rank_correlation) >= CORRELATED and habit:
        found = f"Steps {habit} strongly (correlation {memory.rank_correlation:.2f})"
        found += ", and their sizes cluster" * memory.clusters
        return f"{found}. This is no random walk, and q may be less sure than shown."
    if habit:
        start = (
            f"Steps {habit} a little" if abs(memory.turning_rate - 0.5) < _SLIGHT_TURNING else f"Steps tend to {habit}"
        )
        return (
            f"{start}, and sizes cluster{_cause(volatility)}."
            if memory.clusters
            else f"{start}, unlike those of a random walk."
        )
    if memory.clusters:
        return f"The sizes of the steps cluster{_cause(volatility)}."
    if memory.p_value is None:
        return "The tick is too coarse to tell whether the order of the steps is random."
    if memory.rejected:
        narrowly = ", which can be chance" * (memory.p_value > CLEAR_FAILURE)
        return f"The steps neither clearly persist nor reverse, but their order does not look random{narrowly}."
    return "No memory shows: the steps do not clearly persist, reverse or cluster in size."


def _cause(volatility: VolatilityShare | None) -> str:
    if volatility is None or volatility.near_q is None or volatility.share not in ("most", "part", "little"):
        return ", so q partly reflects calm and wild times"
    near = f"among neighbors q is {volatility.near_q:z.2f}"
    return f": {near}, so {volatility.share} of the heavy tail is changing volatility"
