"""Notes on what was studied: percent changes, differences or the values themselves."""

from ordlib.report.note import Wording, words_for
from ordlib.report.vocabulary import STUDIED

_DOUBTS = {
    "loose": "Each value follows the one before only loosely, so {other} would make sense too. This is about {kind}.",
    "prices_jump": "The header names prices, but the values jump about as prices do not, so this is about {kind}.",
    "jump": "The values do not follow each other, so their {kind} only mix each value with the one before.",
    "wander": "The values wander, so q describes where they happened to go, and not their steps.",
}


def way_to(kind: str) -> str:
    return f'set Study to "{STUDIED[kind]}" (kind="{kind}")'


@words_for("kind")
def _doubt(cause: str, kind: str, other: str) -> Wording:
    brief = _DOUBTS[cause].format(kind=STUDIED[kind], other=STUDIED[other])
    return Wording(f"{brief} To change that, {way_to(other)}.", brief)


@words_for("levels")
def _prices_reach_zero(lowest: float) -> Wording:
    return Wording(
        f"The prices reach {lowest:g}, where a percent change does not exist. So their differences were studied."
    )


@words_for("cumulative_return")
def _cumulative_return(base: float) -> Wording:
    brief = f"The values look like a cumulative return, so {base:g} plus each value was studied as a price."
    method = f"The values were taken as a cumulative return, and {base:g} was added to each to give a price."
    return Wording(f"{brief} If they are not one, {way_to('levels')}.", brief, method)
