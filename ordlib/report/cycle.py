"""What is said of a cycle."""

from typing import TYPE_CHECKING

from ordlib.report.wording import listed, p_text, q_alone, q_text

if TYPE_CHECKING:
    from ordlib.analysis.cycles import Cycle, Period

_ADJECTIVES = {"day": "daily", "week": "weekly", "year": "yearly"}


def name_of(period: "Period") -> str:
    """Such as "daily cycle", to follow "a" or "the"."""
    return f"{_ADJECTIVES[period]} cycle" if isinstance(period, str) else f"cycle of {period:,.6g} rows"


def verdict_line(cycle: "Cycle | None") -> str | None:
    """None where there is no cycle, or none that changes an answer."""
    return _finding(cycle) if cycle and (cycle.removed or cycle.matters) else None


def explained(cycle: "Cycle") -> str:
    evidence = p_text(cycle.p_value)
    if cycle.removed:
        unclear = f" These {cycle.words.moves} show no clear cycle of that length ({evidence})."
        return _finding(cycle) + (unclear if cycle.p_value > 0.05 else "")
    return _finding(cycle, f" ({evidence})")


def _finding(cycle: "Cycle", evidence: str = "") -> str:
    name = name_of(cycle.period)
    if cycle.removed:
        return f"A {name} was removed. With it, {_q_is(cycle.q_with, cycle.interval)}."
    effects = []
    if cycle.moves_q and cycle.q is not None and cycle.q_with is not None:
        effects.append("raises q" if cycle.q_with > cycle.q else "lowers q")
    if cycle.explains_memory or cycle.explains_runs:
        runs = "runs of large " + cycle.words.moves
        effects.append(f"explains most of the {'memory' if cycle.explains_memory else runs}")
    found = f"The {cycle.words.moves} follow a {name}{evidence}"
    if effects:
        found += f", which {listed(effects)}"
    elif not cycle.moves_q:
        found += ", which changes q little"
    left = "there is no q" if cycle.q is None else f"q = {q_text(cycle.q, cycle.interval)}"
    return f"{found}. Without it, {left}."


def _q_is(q: float | None, interval: tuple[float, float] | None) -> str:
    return "there is no q" if q is None else f"q = {q_alone(q, interval)}"


def method_sentence(period: "Period") -> str:
    phase = ", with its phase taken from the clock" if isinstance(period, str) else ""
    return (
        f"We removed a {name_of(period)}{phase}: we subtracted a sum of harmonics fitted to the steps with Huber's "
        "weights, and divided by the exponential of one fitted to the logarithms of their remaining sizes."
    )


def no_times(period: str) -> str:
    return f"The series has no times, so it has no {period}. Give the cycle as a number of rows."


def too_fast(period: str) -> str:
    return f"The rows are too far apart to show a {name_of(period)}, which needs at least two in a {period}."


def too_slow(period: "Period", repeats: int) -> str:
    return f"A {name_of(period)} cannot be removed: the record must hold it at least {repeats} times."
