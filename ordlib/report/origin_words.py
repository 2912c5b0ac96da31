"""What is said of a cycle, and of steps that span several rows."""

from ordlib.analysis.cycles import Cycle
from ordlib.analysis.horizon_scan import Horizons
from ordlib.inference.preparation import LEVEL
from ordlib.printing import describe
from ordlib.report.corrections import rhythm_name
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import p_text, q_text


@describe.register
def _describe_cycle(cycle: Cycle, part: str = "text") -> str:
    moves, name, evidence = words_of(cycle).moves, rhythm_name(cycle.periods), p_text(cycle.p_value)
    without = "there is no q" if cycle.q is None else f"q = {q_text(cycle.q, cycle.interval)}"
    if cycle.p_value > LEVEL:
        return f"The {name} was removed, but the {moves} show no clear one ({evidence}). Without it, {without}."
    done = "removed" if cycle.removed else "left in"
    article = "an" if name.startswith("hour") else "a"
    return f"The {moves} follow {article} {name} ({evidence}), which was {done}. Without it, {without}."


@describe.register
def _describe_horizons(found: Horizons, part: str = "text") -> str:
    """Say where, if anywhere, the steps become Gaussian, and where the record ends."""
    table = found.table
    if table["q"].isna().all():
        return "There is no q at any horizon that the record allows."
    longest = words_of(found).spans(table["horizon"].iloc[-1])
    cause = "The record's gaps leave too few steps" if found.broken else "The record is too short"
    return f"{_where_gaussian(found)} {cause} to go much beyond {longest}."


def _where_gaussian(found: Horizons) -> str:
    """It speaks of q and of the bulk, since skew and a few far steps escape q."""
    words = words_of(found)
    rows, start, sure = found.table.dropna(subset="q").set_index("horizon"), found.faded_by, found.gaussian_by
    first, last = rows.index[[0, -1]]

    def q_up_to(horizon: int) -> str:
        q, low, high = rows.loc[horizon, ["q", "low", "high"]]
        reached = f"{q_text(q, (low, high))} over {words.spans(horizon)}"
        if horizon == first:
            return f"q is {reached}"
        return f"q goes from {rows['q'].iloc[0]:z.2f} over {words.spans(first)} to {reached}"

    if start is None:
        return f"q is still above the 1 of a bell curve at the longest horizon that has one: {q_up_to(last)}."
    if start == first:
        return f"At no horizon is q clearly above the 1 of a bell curve: {q_up_to(last)}."
    if sure is None:
        return f"From {words.spans(start)} on, the data are too few to show a q above 1: {q_up_to(start)}."
    shape = "nearly Gaussian" if rows.loc[sure, "high"] >= 1 else "flatter than a bell curve"
    return f"By {words.spans(sure)} the bulk of the {words.moves} is {shape}: {q_up_to(sure)}."
