"""Plan the series of one instrument: from the columns that are asked for, or else from the default ones."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ordlib.checks import Floats
from ordlib.data.header_words import Meaning, is_all_known
from ordlib.data.markers import find_markers
from ordlib.data.reading.plan.bars import Fields, quoted_close
from ordlib.data.reading.plan.behavior import has_flagging_signs
from ordlib.data.reading.plan.evidence import Evidence, matching
from ordlib.data.reading.plan.table_plan import SIGNED, SeriesPlan, TablePlan, Use
from ordlib.data.reading.plan.value_columns import position_columns, select, ticker_columns
from ordlib.data.reading.spelling.cells import Cell
from ordlib.data.reading.values.parser import Rows
from ordlib.data.reading.values.timeline import TimePlan
from ordlib.notes import Note, Severity


@dataclass
class Instrument:
    """The rows and columns of one ticker, station or other source.

    `owner` is its name in the headers, and `group` its name in the key columns. Either may be "". `labels` name its
    columns, and `grid` lists those that can be read row by row as one series.
    """

    evidence: Evidence
    time: TimePlan
    owner: str
    group: str
    rows: Rows
    fields: Fields
    labels: dict[int, str]
    grid: tuple[int, ...]

    @property
    def grid_label(self) -> str:
        return f"{self.labels[self.grid[0]]}..{self.labels[self.grid[-1]]}, row by row"

    @property
    def choices(self) -> tuple[str, ...]:
        return (*([self.grid_label] if self.grid else []), *self.labels.values())

    def series(self, *columns: int, close: int | None = None, priced: bool = False) -> SeriesPlan:
        label = self.labels[columns[0]] if len(columns) == 1 else self.grid_label
        meaning, header = self.fields.meanings[columns[0]], self.fields.headers[columns[0]]
        priced = priced or meaning is Meaning.PRICE or (meaning < Meaning.PRICE and is_all_known(header))
        return SeriesPlan(f"{self.group} {self.owner}".strip(), label, self.choices, self.group, columns, close, priced)


def plan_series(draft: TablePlan, instrument: Instrument, strays: list[str]) -> Iterator[SeriesPlan]:
    """Plan one instrument's series. `strays` are the labels of columns that belong to no instrument."""
    draft.choices += instrument.choices
    if instrument.evidence.options.column is None:
        plans = _by_default(draft, instrument, strays)
    else:
        plans = _as_asked(draft, instrument)
    tickers = ticker_columns(instrument.fields, instrument.evidence.parser.times(instrument.time))
    positions = position_columns(instrument.fields)  # A lone "x" may be anything.
    unpriced = instrument.fields.having(Meaning.VOLUME) + (positions if len(positions) > 1 else [])
    for plan in plans:
        name = f"{plan.name} {plan.label}".strip() if len(plans) > 1 else plan.name or plan.label
        priced = plan.priced or plan.columns[0] in tickers
        named = plan._replace(name=name, priced=priced, unpriced=plan.columns[0] in unpriced)
        yield _with_sign_flags_dropped(draft, instrument, named)


def _as_asked(draft: TablePlan, instrument: Instrument) -> list[SeriesPlan]:
    """Plan the series that `column=` names. A label may be a field such as "Open", one column, or an instrument."""
    plans = []
    for wanted in instrument.evidence.options.labels("column") or ():
        index = matching(wanted, instrument.labels)
        index = instrument.evidence.asked.get(wanted) if index is None else index
        if index in instrument.labels:
            found = [instrument.series(index, close=quoted_close(instrument.fields, index))]
        elif (index := matching(wanted.removesuffix(SIGNED), instrument.labels)) is not None:
            found = [instrument.series(index)._replace(label=instrument.labels[index] + SIGNED)]
        elif instrument.grid and wanted == instrument.grid_label:
            found = [instrument.series(*instrument.grid)]
        elif instrument.owner and matching(wanted, {0: instrument.owner}) is not None:
            found = _by_default(draft, instrument, [])
        else:
            continue
        draft.found.add(wanted)
        plans += found
    draft.uses |= {index: Use("value", "asked for") for plan in plans for index in plan.columns}
    return plans


def _by_default(draft: TablePlan, instrument: Instrument, strays: list[str]) -> list[SeriesPlan]:
    """Plan the series that are read with no `column=`, with a note on any unread column that a user may miss."""
    labels = instrument.labels
    if instrument.grid and instrument.time.columns:
        why = dict.fromkeys(labels, "it is no month") | dict.fromkeys(instrument.grid, "a month of one series")
        missed = [index for index in labels if index not in instrument.grid]
        plans = [instrument.series(*instrument.grid)]
    else:
        chosen = select(instrument.fields, tracked=instrument.evidence.track is not None)
        why, missed = chosen.why, chosen.missed
        plans = [instrument.series(index, close=chosen.close, priced=chosen.priced) for index in chosen.columns]
        plans = [usable for plan in plans if (usable := _with_usable_column(instrument, plan))]
    draft.leave_out(why)
    for plan in plans:
        reason = "it stands in for a faulty column" if plan.notes else why[plan.columns[0]]
        draft.uses |= dict.fromkeys(plan.columns, Use("value", reason))
    unread = (*map(labels.__getitem__, missed), *strays)
    notes = [Note("other_columns", {"labels": unread}, Severity.NOTICE)] if unread else []
    if instrument.grid and len(plans) > 2:
        notes.append(Note("other_columns", {"as_one": instrument.grid_label}, Severity.DOUBT))
    return [plan._replace(notes=(*plan.notes, *notes)) for plan in plans]


def _with_usable_column(instrument: Instrument, plan: SeriesPlan) -> SeriesPlan | None:
    """Replace a faulty adjusted close by the quoted one, and note any column that stands in for an empty close."""
    evidence, (index,) = instrument.evidence, plan.columns
    if plan.close is not None:
        adjusted, close = (evidence.numbers(column)[instrument.rows] for column in (index, plan.close))
        if fault := _fault(adjusted, close, evidence.options.markers):
            note = _read_instead(instrument.labels[plan.close], plan.label, fault)
            return instrument.series(plan.close, priced=True)._replace(notes=(note,))
    elif (meaning := instrument.fields.meanings[index]) > Meaning.QUOTE:
        table = evidence.table
        for header, content, said in zip(table.headers[:50], table.contents, evidence.meanings, strict=False):
            if content in (Cell.EMPTY, Cell.TEXT) and said <= Meaning.PRICE and is_all_known(header):
                note = _read_instead(plan.label, header, "no numbers")
                return None if meaning is Meaning.VOLUME else plan._replace(notes=(note,))
    return plan


def _read_instead(label: str, passed_over: str, fault: str) -> Note:
    return Note("column", {"label": label, "passed_over": passed_over, "fault": fault}, Severity.NOTICE)


def _fault(adjusted: Floats, close: Floats, markers: tuple[float, ...] | None) -> str | None:
    """Say why an adjusted close is unusable beside the quoted one, or give None if it is fine."""

    def lowest(values: Floats) -> float:
        values = values[np.isfinite(values)]
        missing = find_markers(values, priced=True) if markers is None else markers
        return float(values[~np.isin(values, missing)].min(initial=np.inf))

    if np.isfinite(adjusted).sum() < np.isfinite(close).sum() / 2:
        return "mostly empty"
    if (adjusted <= 0).any() and np.isfinite(close).any() and lowest(adjusted) <= 0 < lowest(close):
        return "not positive"
    return None


def _with_sign_flags_dropped(draft: TablePlan, instrument: Instrument, plan: SeriesPlan) -> SeriesPlan:
    """Plan to drop the minus signs with which some databases flag a mid quote. Levels and steps keep their signs."""
    kind = instrument.evidence.options.kind
    if not (kind == "prices" or (plan.priced and kind is None)) or len(plan.columns) > 1:
        return plan
    if not has_flagging_signs(instrument.evidence.numbers(plan.columns[0])[instrument.rows]):
        return plan
    signed = instrument.labels[plan.columns[0]] + SIGNED
    draft.choices.append(signed)
    return plan._replace(unsigned=plan.label != signed, choices=(*plan.choices, signed))
