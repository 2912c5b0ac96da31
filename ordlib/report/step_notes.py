"""The words of the notes on the steps: filled rows, jumps, ties, and what a correction that was turned off left in."""

from collections.abc import Sequence
from typing import Any

from ordlib.report.corrections import rhythm_name
from ordlib.report.note import Wording, words_for
from ordlib.report.wording import counted, listed, moment_text, percent
from ordlib.steps.timetable import Period

_FILLED = {
    "weekends": "on weekends",
    "hours": "in the same hours day after day",
    "holidays": "on what seem to be holidays",
}


def _everywhere(text: str) -> Wording:
    return Wording(text, text, text)


@words_for("rounded_twice")
def _rounded_twice() -> Wording:
    found = "The adjusted closes were rounded a second time, which raises q."
    done = "the returns from the quoted closes, except on the days of an adjustment."
    return Wording(f"{found} So ordlib took {done}", method=f"{found} So we took {done}")


@words_for("filled")
def _filled(count: int, where: Sequence[str]) -> Wording:
    if where == ("interpolated",):
        rows = f"{count:,} rows on weekends that lie on a straight line between their neighbors"
    else:
        rows = f"{count:,} rows that only repeat the last value, {listed([_FILLED[place] for place in where])}"
    return Wording(f"Left out {rows}.", method=f"We left out {rows}.")


@words_for("held")
def _held(count: int) -> Wording:
    rows = f"{count:,} rows that only repeat a reading until the next one is due"
    return Wording(f"Left out {rows}.", method=f"We left out {rows}.")


def _likeness(like: str, ratio: float, money: bool) -> str:
    if like == "unit":
        return f"may be a change of unit by {ratio:,.0f}"
    if like == "gap":
        return "moves more than the gap before it explains"
    if like == "standstill":
        return "ends a standstill with a leap"
    if like == "spike":
        return "leaps away and straight back"
    if like == "stray" or not money:
        return "is far from its neighbors"
    if ratio > 1:
        return f"may be a 1-for-{ratio:g} reverse split"
    return "may be a 3-for-2 split" if ratio > 0.6 else f"may be a {1 / ratio:g}-for-1 split"


@words_for("jumps")
def _jumps(named: Sequence[tuple[Any, str, float]], count: int, many: bool, money: bool) -> Wording:
    places: dict[str, list[str]] = {}
    for moment, like, ratio in named:
        places.setdefault(_likeness(like, ratio, money), []).append(moment_text(moment))
    found = [
        f"the value at {moments[0]} {likeness}{''.join(f', as at {at}' for at in moments[1:])}"
        for likeness, moments in places.items()
    ]
    text = "; ".join(found + ([f"{count - len(named):,} more stand out"] if count > len(named) else []))
    kept = f"{counted(count, 'jump')} that may come from faults in the data"
    if many:
        brief = f"{count:,} jumps stand out, and may be faults in the data."
        return Wording(f"{brief} They were kept: {text}.", brief, f"We kept {kept}.")
    done = f"{'It was' if count == 1 else 'They were'} kept, except for the tail's exponent."
    return Wording(f"T{text[1:]}. {done}", method=f"We kept {kept}, except for the tail's exponent.")


@words_for("uneven_times")
def _uneven_times() -> Wording:
    return _everywhere("The waits between the values are uneven and were left so, which raises q.")


@words_for("gaps")
def _gaps(count: int) -> Wording:
    return _everywhere(f"The steps include {count:,} across gaps or nights, which raises q.")


@words_for("faults")
def _faults(count: int) -> Wording:
    return _everywhere(f"The steps include {count:,} that seem not to have been measured, which can move q.")


@words_for("cycle")
def _cycle(periods: Sequence[Period]) -> Wording:
    return _everywhere(f"The {rhythm_name(periods)} was left in, which can move q.")


@words_for("no_zeros")
def _no_zeros() -> Wording:
    brief = "The values are rounded, yet almost no step is zero. If rows with no change were dropped, q would be false."
    return Wording(f"{brief} Use a series that keeps every row.", brief, brief)


@words_for("ticks")
def _ticks(share: float, smallest: float, largest: float, jittered: bool, coarse: bool) -> Wording:
    unit = f"{smallest:.3g}" if largest < 1.05 * smallest else f"about {smallest:.2g} to {largest:.2g}"
    found = f"{percent(share).capitalize()} of the steps are equal, because the values are rounded to {unit}."
    if not jittered:
        brief = "Rounding makes many steps equal, which raises q by the paper's method."
        done = "For q we broke those ties by a vanishing noise, and in the tests we allowed for them."
        return Wording(f"{found} That raises q by the paper's method. Use the pooled one.", brief, f"{found} {done}")
    done = "each step at random over ±½ of that unit, and widened the interval of q to allow for that."
    text = f"{found} Rounding this coarse hides their shape." if coarse else f"{found} ordlib spread {done}"
    return Wording(text, method=f"{found} We spread {done}")


@words_for("stale")
def _stale(share: float, coarse: bool) -> Wording:
    found = f"{percent(share).capitalize()} of the steps are repeats that the rounding does not explain"
    if coarse:
        return _everywhere(f"{found}. The values may have been rounded twice, as after a change of unit, or be stale.")
    return _everywhere(f"{found}, which can move q.")


@words_for("ties")
def _ties(share: float) -> Wording:
    brief = f"{percent(share).capitalize()} of the steps have one and the same value."
    return Wording(f"{brief} Look for a limit that clipped them, or a value that was filled in.", brief, brief)


@words_for("one_sided")
def _one_sided(zeros: float) -> Wording:
    found = "The values reach out to one side only"
    if zeros:
        found = f"{percent(zeros).capitalize()} of the steps are zero, and the rest lie to one side"
    return _everywhere(f"{found}, so q does not describe them.")


@words_for("still")
def _still(zeros: float) -> Wording:
    return _everywhere(f"The series stands still in {percent(zeros)} of its steps, so q does not describe it.")


@words_for("shape")
def _shape(lopsided: bool) -> Wording:
    found = "The steps are lopsided" if lopsided else "No law that was tried comes near the steps"
    return Wording(f"{found}, so q does not describe them.")
