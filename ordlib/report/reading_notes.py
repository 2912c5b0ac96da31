"""Notes on how a file was read. Each names the setting that gives the other reading."""

from collections.abc import Sequence
from typing import Any

from ordlib.report.note import Note, Severity, with_facts
from ordlib.report.row_notes import left_out, with_share
from ordlib.report.wording import counted, listed

_MOST_NAMED = 12
_FAULTS = {"mostly empty": "is mostly empty", "not positive": "reaches zero or below", "no numbers": "holds no numbers"}


def quoted(labels: Sequence[str]) -> str:
    """The first of the labels, each in quotes."""
    names = [f'"{label}"' for label in labels[:_MOST_NAMED]]
    return ", ".join(names) + (f" and {len(labels) - _MOST_NAMED:,} more" if len(labels) > _MOST_NAMED else "")


@with_facts
def read_instead(label: str, passed_over: str, fault: str) -> Any:
    return Note("column", f'"{passed_over}" {_FAULTS[fault]}, so "{label}" was read instead.')


@with_facts
def columns_left_out(labels: Sequence[str]) -> Any:
    names = quoted(labels) if len(labels) > _MOST_NAMED else listed([f'"{label}"' for label in labels])
    rest = "was not read. Set it as the column" if len(labels) == 1 else "were not read. Set one as the column"
    return Note("other_columns", f"The table also has {names}, which {rest} to read it.")


@with_facts
def wrapped_list(label: str) -> Any:
    brief = "The columns look alike, and may be one list of numbers with several to a line."
    return Note("other_columns", f'{brief} If so, set the column to "{label}".', severity=Severity.DOUBT, brief=brief)


@with_facts
def unsaved_formulas() -> Any:
    return Note("unreadable", "Some formulas have no stored value: open the workbook in a spreadsheet, and save it.")


@with_facts
def signs_dropped(count: int, signed_label: str) -> Any:
    text = (
        f"Dropped the minus sign of {counted(count, 'price')}, since their sizes go on from the prices around them. "
        "Some databases, such as CRSP, write that sign for a day with no trade, whose price is the mid quote. "
        f'Set the column to "{signed_label}" to keep the signs.'
    )
    return Note("signs", text, method=f"We dropped the minus sign that flagged {counted(count, 'price')}.")


@with_facts
def two_date_orders(order: str, day: str, other_order: str, other_day: str) -> Any:
    text = (
        f"The dates can be read in two ways. They were read {order}, so one of them is {day} and not {other_day} "
        f"({other_order}). Set the order of day and month if that is wrong."
    )
    brief = "The dates may have been read with the day and the month in the wrong order."
    return Note("date_order", text, severity=Severity.DOUBT, brief=brief)


@with_facts
def two_decimal_marks(cell: str, value: float, other: float) -> Any:
    text = f'"{cell}" was read as {value:.10g}, but could be {other:.10g}, which gives another q.'
    return _number_style(f"{text} Set the decimal mark if that is wrong.")


@with_facts
def one_number_or_two(line: str) -> Any:
    return _number_style(
        f'Lines such as "{line}" were read as one number with a decimal comma. If they are two whole numbers, which '
        "gives another q, set the decimal mark to a point."
    )


def _number_style(text: str) -> Any:
    brief = "The numbers can be read in two ways, which give different q."
    return Note("number_style", text, severity=Severity.DOUBT, brief=brief)


@with_facts
def further_table() -> Any:
    text = "The file holds a further table below this one, which was not read. Set the header to its line to read it."
    return Note("other_table", text)


@with_facts
def unread_sheet(title: str, cause: str) -> Any:
    return Note("other_table", f'The sheet or file "{title}" was not read. {cause}')


@with_facts
def broken_rows(count: int, kept: int, width: int, example: str) -> Any:
    note = left_out("unreadable", f"{counted(count, 'row')} without the table's {width} cells", f'One is "{example}".')
    return with_share(note, count / (count + kept))


@with_facts
def unreadable_cells(count: int, example: str) -> Any:
    return Note("unreadable", f'Cells that are no number were taken as missing ({count:,}), such as "{example}".')


@with_facts
def unread_times(example: str) -> Any:
    text = f'Times such as "{example}" could not be read, so the rows were taken in the order given.'
    method = "The times could not be read, so we took the rows in the order given."
    return Note("no_time", f"{text} Dates written as 2024-01-31 can be.", method=method)


@with_facts
def uneven_rows(share: float) -> Any:
    text = f"The rows are unevenly spaced: {share:.0%} of the intervals are far from the usual one. That can raise q."
    brief = "The rows are unevenly spaced, which can raise q."
    return Note("uneven_times", text, severity=Severity.FAULT, brief=brief, rider="but the rows are unevenly spaced")


def possible_causes(**settings: str | None) -> str:
    """For a refusal: the settings that were given, and may have kept the table from being found."""
    given = {name.replace("_", " "): value for name, value in settings.items() if value}
    return "".join(f" The {name} is set to {value!r}, which may be the cause." for name, value in given.items())
