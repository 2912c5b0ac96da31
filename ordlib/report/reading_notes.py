"""Notes on how a file was read. Each names the setting that gives the other reading."""

from collections.abc import Sequence

from ordlib.report.note import Wording, words_for
from ordlib.report.row_notes import left_out
from ordlib.report.wording import counted, listed

_MOST_NAMED = 6
_FAULTS = {"mostly empty": "is mostly empty", "not positive": "reaches zero or below", "no numbers": "holds no numbers"}


@words_for("column")
def _read_instead(label: str, passed_over: str, fault: str) -> Wording:
    return Wording(f'"{passed_over}" {_FAULTS[fault]}, so "{label}" was read instead.')


@words_for("other_columns")
def _other_columns(labels: Sequence[str] = (), as_one: str | None = None) -> Wording:
    if as_one:
        brief = "The columns look alike, and may be one list of numbers with several to a line."
        return Wording(f'{brief} If so, set the column to "{as_one}".', brief)
    names = [f'"{label}"' for label in labels[:_MOST_NAMED]]
    names += [f"{len(labels) - len(names):,} more"] if len(labels) > len(names) else []
    return Wording(f"Not read: {listed(names)}. Set {'one' if labels[1:] else 'it'} as the column to read it.")


@words_for("other_table")
def _other_table(title: str | None = None, cause: str = "") -> Wording:
    if title is None:
        return Wording("A further table below this one was not read. Set the header to its line to read it.")
    return Wording(f'The sheet or file "{title}" was not read. {cause}')


@words_for("signs")
def _signs_dropped(count: int, signed_label: str) -> Wording:
    text = (
        f"Dropped the minus sign of {counted(count, 'price')}: some databases mark a day with no trade in that way. "
        f'Set the column to "{signed_label}" to keep the signs.'
    )
    return Wording(text, method=f"We dropped the minus sign that flagged {counted(count, 'price')}.")


@words_for("date_order")
def _date_order(order: str, day: str, other_order: str, other_day: str) -> Wording:
    text = (
        f"The dates can be read in two ways. They were read {order}, so one of them is {day} and not {other_day}. "
        f'If that is wrong, set the date order to "{other_order}".'
    )
    return Wording(text, "The dates may have been read with the day and the month in the wrong order.")


@words_for("number_style")
def _number_style(line: str | None = None, cell: str = "", value: float = 0, other: float = 0) -> Wording:
    text = f'"{cell}" was read as {value:.10g}, but could be {other:.10g}. Set the decimal mark if that is wrong.'
    if line is not None:
        text = (
            f'Lines such as "{line}" were read as one number with a decimal comma. If they are two whole numbers, '
            "set the decimal mark to a point."
        )
    return Wording(text, "The numbers can be read in two ways, which give different q.")


@words_for("unreadable")
def _unreadable(count: int = 0, example: str = "", width: int | None = None) -> Wording:
    if not count:
        return Wording("Some formulas have no stored value: open the workbook in a spreadsheet, and save it.")
    if width is None:
        return Wording(f'Cells that are no number were taken as missing ({count:,}), such as "{example}".')
    return left_out(count, f"without the table's {width} cells", more=f'One is "{example}".')
