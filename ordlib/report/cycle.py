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
    if cycle is None or not (cycle.removed or cycle.matters):
        return None
    return _removed(cycle) if cycle.removed else f"{_found(cycle)}. Without it, {_q_is(cycle.q, cycle.interval)}."


def explained(cycle: "Cycle") -> str:
    evidence = p_text(cycle.p_value)
    if cycle.removed:
        unclear = f" These {cycle.words.moves} show no clear cycle of that length ({evidence})."
        return _removed(cycle) + (unclear if cycle.p_value > 0.05 else "")
    left = _q_is(None, None) if cycle.q is None else f"q = {q_text(cycle.q, cycle.interval)}"
    return f"{_found(cycle, f' ({evidence})')}. Without it, {left}."


def _removed(cycle: "Cycle") -> str:
    return f"A {name_of(cycle.period)} was removed. With it, {_q_is(cycle.q_with, cycle.interval)}."


def _found(cycle: "Cycle", evidence: str = "") -> str:
    words, effects = cycle.words, []
    if cycle.moves_q and cycle.q is not None and cycle.q_with is not None:
        effects.append("raises q" if cycle.q_with > cycle.q else "lowers q")
    if cycle.explains_memory or cycle.explains_runs:
        runs = f"runs of {words.large} {words.moves}"
        effects.append(f"explains most of the {'memory' if cycle.explains_memory else runs}")
    if not cycle.matters and cycle.q is not None:
        effects.append("changes q little")
    found = f"The {words.moves} follow a {name_of(cycle.period)}{evidence}"
    return f"{found}, which {listed(effects)}" if effects else found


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
