"""What is said of steps that span several rows."""

from typing import TYPE_CHECKING

from ordlib.report.wording import counted, q_text

if TYPE_CHECKING:
    from ordlib.analysis.horizon_scan import Horizons

# An interval that reaches no higher rules out a clearly heavy tail.
_NEARLY_GAUSSIAN = 1.35


def describe(found: "Horizons") -> str:
    """Where, if anywhere, the steps become Gaussian, and where the record ends."""
    table, step = found.table, found.words.step
    if table["q"].isna().all():
        return "There is no q at any horizon that the record allows."
    longest = counted(table["horizon"].iloc[-1], step)
    cause = "The record's gaps leave too few steps" if found.broken else "The record is too short"
    return f"{_where_gaussian(found)} {cause} to go much beyond {longest}."


def _where_gaussian(found: "Horizons") -> str:
    moves, step = found.words.moves, found.words.step
    rows, start = found.table.dropna(subset="q").set_index("horizon"), found.faded_by
    first, last = rows.index[[0, -1]]

    def q_up_to(horizon: int) -> str:
        q, low, high = rows.loc[horizon, ["q", "low", "high"]]
        reached = f"{q_text(q, (low, high))} over {counted(horizon, step)}"
        if horizon == first:
            return f"q is {reached}"
        return f"q goes from {rows['q'].iloc[0]:z.2f} over {counted(first, step)} to {reached}"

    if start is None:
        return f"The {moves} are heavy-tailed at the longest horizon with a q: {q_up_to(last)}."
    if start == first:
        return f"At no horizon is q clearly above the 1 of a bell curve: {q_up_to(last)}."
    sure = rows.loc[start:].query(f"high <= {_NEARLY_GAUSSIAN}")
    if sure.empty:
        return f"From {counted(start, step)} on, the data are too few to show a heavy tail: {q_up_to(start)}."
    # Skew and a few far steps escape q, so this speaks of the bulk.
    shape = "nearly Gaussian" if sure["high"].iloc[0] >= 1 else "flatter than a bell curve"
    return f"By {counted(sure.index[0], step)} the bulk of the {moves} is {shape}: {q_up_to(sure.index[0])}."


def too_long(horizon: int, count: int, fewest: int) -> str:
    """`count` single steps must hold the horizon `fewest` times."""
    start = f"A horizon of {horizon:,} is too long: it must fit into the record {fewest} times"
    if horizon <= count // fewest:
        return f"{start}, and the gaps in the times leave too few steps of that span. Choose a shorter one."
    return f"{start}, and there are {count:,} steps. Choose at most {max(count // fewest, 1):,}."


def method_sentence(horizon: int) -> str:
    return (
        f"Each step spans {horizon:,} rows, counting any that are missing. We fitted q to all such steps, which "
        f"overlap, and gave one in every {horizon:,} to the tests of law, tail, skew and memory."
    )
