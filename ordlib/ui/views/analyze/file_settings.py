"""How one file is read: its first rows under each column's role, and a control for each guess of the reader's."""

import html
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from ordlib.charts.chart import signed
from ordlib.checks import InputError
from ordlib.data.building import rows_by_cause
from ordlib.data.reading import DATE_ORDERS, Options, Reading
from ordlib.data.reading.overview import SheetView
from ordlib.data.reading.table.encoding import ENCODINGS
from ordlib.report.names import shortened
from ordlib.report.row_notes import account
from ordlib.report.wording import counted
from ordlib.ui.show import show_error
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.files import File

_NONE = "none"
_ROLES = {"value": "Values", "time": "Time", "name": "Names", "track": "Track", "left out": "Not read"}
_DECIMALS = {".": "Point: 1.5", ",": "Comma: 1,5"}
_SEPARATORS = {",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Bar: |", _NONE: "None: one column"}
_REFUSED = "refused-setting"
# A wider table is no longer seen at a glance. The controls still offer every column.
_MOST_COLUMNS = 60
_LONGEST_CELL = 28
_LONGEST_LINE = 140


def summary(file: File) -> str:
    """What was read, in the few words that fit a card."""
    found = file.reading.series if file.reading else ()
    if not found:
        return "Not read: see its settings"
    columns = ", ".join(dict.fromkeys(str(series.column) for series in found))
    noun = "price" if found[0].priced and found[0].kind == "prices" else "value"
    amount = f"{len(found)} series" if found[1:] else counted(len(found[0].values), noun)
    return f"{amount} · {columns}"[:_LONGEST_LINE]


def reading_view(file: File) -> None:
    if (reading := file.reading) is None:
        return
    if reading.error:
        show_error(reading.error)
    with st.container(horizontal=True, gap="xsmall", key=f"reading-settings-{file.id}"):
        _settings(file, reading)
    if refusal := st.session_state.pop(f"{_REFUSED}-{file.id}", None):
        show_error(refusal)
    st.caption("Settings in gray were detected: change any that is wrong.")
    st.html("".join(map(_first_rows, reading.sheets)))
    if reading.series and reading.plan:
        st.text(account(rows_by_cause(reading.series), reading.plan.broken, len(reading.series)))


def _first_rows(sheet: SheetView) -> str:
    """An HTML table, with the file's text escaped."""
    columns = sheet.plan.columns if sheet.plan else ()
    shown = columns[:_MOST_COLUMNS]
    styles = [column.role.replace(" ", "-") for column in shown]
    heads = "".join(
        f'<th class="{style}"><b>{_ROLES[column.role]}</b><small>{_cut(column.why, _LONGEST_LINE)}</small></th>'
        for column, style in zip(shown, styles, strict=True)
    )
    lines = []
    if columns and all(row.role != "header" for row in sheet.rows):
        lines.append(_line("", "header", [column.label for column in shown], styles))
    for row in sheet.rows:
        if columns and row.role != "above":
            lines.append(_line(str(row.number), row.role, row.cells, styles))
        else:
            text = _cut("   ".join(row.cells), _LONGEST_LINE)
            lines.append(f'<tr class="above"><th>{row.number}</th><td colspan="{len(shown) or 1}">{text}</td></tr>')
    place = f" of “{_cut(sheet.title, _LONGEST_CELL)}”" if sheet.title else ""
    more = f", and the first {len(shown)} of {len(columns):,} columns" if len(columns) > len(shown) else ""
    return (
        f'<div class="first-rows" tabindex="0"><table><caption>The first lines{place}{more}</caption>'
        f"<thead><tr><th>Line</th>{heads}</tr></thead><tbody>{''.join(lines)}</tbody></table></div>"
    )


def _line(number: str, role: str, cells: Sequence[str], styles: list[str]) -> str:
    padded = [*cells, *[""] * len(styles)]
    pairs = zip(styles, padded, strict=False)
    drawn = (f'<td class="{style}">{_cut(cell, _LONGEST_CELL)}</td>' for style, cell in pairs)
    return f'<tr class="{role}"><th>{number}</th>{"".join(drawn)}</tr>'


def _cut(text: str, longest: int) -> str:
    return html.escape(shortened(text, longest))


def _settings(file: File, reading: Reading) -> None:
    """Draw a control for each option of the reader. An empty one shows what was detected, in gray."""
    plan = reading.plan
    used = plan.used if plan else Options()
    lines = plan.header_choices if plan else [row.number for row in reading.rows]
    headers: dict[Any, str] = {_NONE: "No header"} | {line: f"Line {line}" for line in lines}
    times = {_NONE: "No time"} | {label: label for label in (plan.time_choices if plan else ())}
    _multiselect(file, "column", "Values", {label: label for label in (plan.value_choices if plan else ())}, used)
    _multiselect(file, "time", "Time", times, used, help="If the time is split up, choose its parts, largest first.")
    keys = {_NONE: "Nothing"} | {label: label for label in (plan.key_choices if plan else ())}
    _multiselect(file, "by", "Split by", keys, used, help="The columns that tell series apart, such as a country.")
    _select(file, "track", "Track", keys, used, help="The column that tells short walks apart, such as a particle.")
    _select(file, "header", "Header", headers, used)
    _select(file, "decimal", "Decimal mark", _DECIMALS, used)
    _select(file, "date_order", "Order in a date", {order: order.capitalize() for order in DATE_ORDERS}, used)
    _select(file, "separator", "Separator", _SEPARATORS, used)
    _select(file, "encoding", "Encoding", {name: name for name in ENCODINGS}, used, help="For garbled names.")
    st.text_input(
        "Missing values",
        placeholder=_markers_text(used.missing),
        help="Numbers that stand for a missing value, such as -999, with spaces between them. Or “none”.",
        autocomplete="off",
        **_bound(file, "missing", _markers_text(file.options.missing), _markers),
    )


def _select(file: File, option: str, label: str, choices: Mapping[Any, str], used: Options, **look: Any) -> None:
    own, guess = getattr(file.options, option), getattr(used, option)
    offered = dict(choices) | ({} if own is None or own in choices else {own: str(own)})
    look |= {"placeholder": offered.get(guess, "As detected")} | _bound(file, option, own, lambda value: value)
    st.selectbox(label, list(offered), index=None, format_func=offered.__getitem__, **look)


def _multiselect(file: File, option: str, label: str, choices: Mapping[str, str], used: Options, **look: Any) -> None:
    own, guess = (_listed(getattr(options, option)) for options in (file.options, used))
    offered = dict(choices) | {chosen: chosen for chosen in own if chosen not in choices}

    def stored(chosen: list[str]) -> str | list[str] | None:
        if option != "column" and _NONE in chosen:
            # "No time" and a column exclude each other, and the later choice holds.
            chosen = [_NONE] if chosen[-1] == _NONE else [each for each in chosen if each != _NONE]
        return chosen[0] if len(chosen) == 1 else chosen or None

    placeholder = ", ".join(offered.get(each, each) for each in guess)[:_LONGEST_LINE] or "Choose"
    look |= {"placeholder": placeholder} | _bound(file, option, own, stored)
    st.multiselect(label, list(offered), format_func=offered.__getitem__, select_all=False, **look)


def _listed(value: str | Sequence[str] | None) -> list[str]:
    return [value] if isinstance(value, str) else list(value or ())


def _markers_text(markers: Any) -> str:
    if markers is None or isinstance(markers, str):
        return markers or ""
    return " ".join(signed(marker, ".15g") for marker in (markers if isinstance(markers, tuple) else [markers]))


def _markers(text: str) -> list[float] | str | None:
    words = [word.rstrip(",;") for word in text.replace("−", "-").lower().split()]
    if words in ([], [_NONE]):
        return next(iter(words), None)
    try:
        markers = [float(word) for word in words]
    except ValueError:
        markers = [math.nan]
    if not all(map(math.isfinite, markers)):
        raise InputError(
            "Give the missing values as numbers with a decimal point, such as -999 or 99.9. "
            "Words such as “NA” are left out in any case."
        )
    return markers


def _bound(file: File, option: str, shown: object, stored: Callable[[Any], object]) -> dict[str, Any]:
    """The arguments that tie a widget to one of the file's own settings."""
    key, file_id = f"reading-{option}-{file.id}", file.id
    st.session_state[key] = shown

    # Streamlit keeps a callback for as long as the session, so it must not hold the file's bytes.
    def change() -> None:
        try:
            changes: dict[str, Any] = {option: stored(st.session_state[key])}
            for current in files.kept():
                if current.id == file_id:
                    files.keep(replace(current, options=replace(current.options, **changes)))
        except InputError as error:
            st.session_state[f"{_REFUSED}-{file_id}"] = str(error)

    return {"key": key, "on_change": change}
