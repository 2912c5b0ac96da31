"""Notes on what was studied: percent changes, differences or the values themselves."""

from typing import Any

from ordlib.report.note import Note, Severity, Wording, with_facts, words_for
from ordlib.report.vocabulary import STUDIED
from ordlib.report.wording import q_alone, q_text

_DOUBTS = {
    "loose": "Each value follows the one before only loosely, so {other} would make sense too. This is about {kind}.",
    "prices_jump": "The header names prices, but the values jump about as prices do not, so this is about {kind}.",
    "jump": "The values do not follow each other, so their {kind} only mix each value with the one before.",
    "wander": "The values wander, so q describes where they happened to go, and not their steps.",
}


def _way_to(kind: str) -> str:
    return f'set Study to "{STUDIED[kind]}" (kind="{kind}")'


@words_for("kind")
def _doubt(cause: str, kind: str, other: str) -> Wording:
    brief = _DOUBTS[cause].format(kind=STUDIED[kind], other=STUDIED[other])
    return Wording(f"{brief} To change that, {_way_to(other)}.", brief)


@words_for("levels")
def _prices_reach_zero(lowest: float) -> Wording:
    return Wording(
        f"The prices reach {lowest:g}, where a percent change does not exist. So their differences were studied."
    )


@words_for("cumulative_return")
def _cumulative_return(base: float) -> Wording:
    brief = f"The values look like a cumulative return, so {base:g} plus each value was studied as a price."
    method = f"The values were taken as a cumulative return, and {base:g} was added to each to give a price."
    return Wording(f"{brief} If they are not one, {_way_to('levels')}.", brief, method)


@with_facts
def other_reading(kind: str, other: str, q: float, interval: tuple[float, float] | None, *, decisive: bool) -> Any:
    """`q` is that of the `other` kind. It is `decisive` if that kind is as likely, and gives the opposite answer."""
    text = f"The answer is about {STUDIED[kind]}. For {STUDIED[other]} q is {q_text(q, interval)}. {_way_to(other)}"
    return Note(
        "kind",
        text,
        severity=Severity.DOUBT if decisive else Severity.REMARK,
        brief=f"This is about {STUDIED[kind]}. For {STUDIED[other]} q is {q_alone(q, interval)}.",
        rider=f"but {STUDIED[other]} give another answer",
    )
