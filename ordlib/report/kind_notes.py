"""Notes on whether the values are prices, levels or steps."""

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.wording import q_alone, q_text

_SET_THE_KIND = "Set the kind if you know it."


@with_facts
def reaches_zero(lowest: float) -> Note:
    text = (
        f"The values wander as prices do but reach {lowest:g}, where a log return does not exist. "
        "They were read as levels, so the steps are differences."
    )
    return Note("levels", text)


@with_facts
def walk_or_steps(walk: str, kind: str, persistence: float) -> Note:
    text = (
        f"The values could be {walk} or steps: each follows the one before only loosely (rank correlation "
        f"{persistence:.2f}). They were read as {kind}, and the other kind gives another q. {_SET_THE_KIND}"
    )
    brief = f"The values could be {walk} or steps, and were read as {kind}. {_SET_THE_KIND}"
    return Note("kind", text, severity=Severity.VOID, brief=brief)


@with_facts
def prices_that_do_not_wander() -> Note:
    text = (
        "The values could be prices or steps: the header names prices, but they do not wander as prices do. "
        f"They were read as steps, and prices give another q. {_SET_THE_KIND}"
    )
    brief = f"The values could be prices or steps, and were read as steps. {_SET_THE_KIND}"
    return Note("kind", text, severity=Severity.VOID, brief=brief)


@with_facts
def prices_or_levels(q: float, interval: tuple[float, float] | None) -> Note:
    """`q` is that of the same values as levels."""
    text = (
        "The values could be prices or levels, and the answer depends on which. They were read as prices, whose steps "
        f"are log returns. As levels, whose steps are differences, q is {q_text(q, interval)}. {_SET_THE_KIND}"
    )
    shown = q_alone(q, interval)
    brief = f"The values were read as prices. If they are levels, such as temperatures, q is {shown}: set the kind."
    return Note("kind", text, severity=Severity.DOUBT, brief=brief)


@with_facts
def contrary_kind(kind: str) -> Note:
    """The kind that was asked for is plainly not that of the values."""
    found = "they do not wander: they look like steps already"
    if kind == "steps":
        found = "they wander as prices or levels do, which makes q false"
    text = f"The values were taken as {kind}, but {found}. Check the kind."
    return Note("kind", text, severity=Severity.VOID, brief=text)
