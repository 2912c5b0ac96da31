"""What is said of a series beside its charts."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from ordlib.report.answer import without_suspects
from ordlib.report.results import tail_words
from ordlib.report.wording import counted, first_few, span_text

if TYPE_CHECKING:
    from ordlib.analysis import Analysis
    from ordlib.data.series import TimeSeries


def what_was_read(series: "TimeSeries", *, money: bool) -> str:
    column = f" from “{series.column[:60]}”" if series.column else ""
    span = "" if series.times is None else f", {span_text(series.times)}"
    first = ", ".join(f"{value:.7g}".replace("-", "−") for value in series.values[:3])
    return f"{counted(len(series.values), 'price' if money else 'value')}{column}{span}, starting {first}."


def footnote(caveats: Mapping[str, str | None]) -> str:
    """For a chart of these series. It has room for one caveat in full, and otherwise only names the series."""
    doubted = {name: caveat for name, caveat in caveats.items() if caveat}
    if len(doubted) > 1:
        return f"There is a caveat to the q of {first_few(list(doubted))}: see the verdict on each."
    return "".join(caveat if len(caveats) == 1 else f"{name}: {caveat}" for name, caveat in doubted.items())


def of_the_tail(analysis: "Analysis") -> str:
    """The tail in full, and what is left of it without the steps that look like faults or span a gap."""
    assert analysis.tail
    found, refit = tail_words.describe(analysis.tail, analysis.words), analysis.tail_without_suspects
    return f"{found}\n\n{without_suspects(refit)}" if refit else found
