"""Notes on what was studied: percent changes, differences or the values themselves."""

from typing import Any

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.vocabulary import STUDIED
from ordlib.report.wording import q_alone, q_text


def _way_to(kind: str) -> str:
    return f'To study {STUDIED[kind]}, set the kind to "{kind}".'


@with_facts
def reaches_zero(lowest: float) -> Any:
    text = f"The prices reach {lowest:g}, where a percent change does not exist. So their differences were studied."
    return Note("levels", text)


@with_facts
def walk_or_steps(kind: str, other: str, persistence: float) -> Any:
    text = (
        f"Each value follows the one before only loosely (rank correlation {persistence:.2f}), so {STUDIED[kind]} "
        f"and {STUDIED[other]} both make sense, and have different q. The answer is about {STUDIED[kind]}."
    )
    return Note("kind", f"{text} {_way_to(other)}")


@with_facts
def prices_that_do_not_wander() -> Any:
    brief = "The header names prices, but the values do not wander as prices do, so they were studied as they are."
    rider = "but they may be prices"
    return Note("kind", f"{brief} {_way_to('prices')}", severity=Severity.DOUBT, brief=brief, rider=rider)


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


@with_facts
def do_not_wander(kind: str) -> Any:
    text = f"The values do not wander, so their {STUDIED[kind]} only mix each value with the one before."
    return Note(
        "kind", f"{text} {_way_to('steps')}", severity=Severity.DOUBT, brief=text, rider="but they do not wander"
    )


@with_facts
def wander() -> Any:
    text = "The values wander, so q describes where they happened to go, and not their steps."
    return Note(
        "kind", f"{text} {_way_to('levels')}", severity=Severity.FAULT, brief=text, rider="but the values wander"
    )
