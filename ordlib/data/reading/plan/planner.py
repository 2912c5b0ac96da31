"""The guesses about a table, in order: its times, its instruments, and the columns to read for each."""

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from ordlib.checks import Floats, InputError
from ordlib.data.markers import find_markers
from ordlib.data.reading import limits
from ordlib.data.reading.options import Options
from ordlib.data.reading.plan.bars import Fields, FirstRows, quoted_close
from ordlib.data.reading.plan.behavior import has_flagging_signs
from ordlib.data.reading.plan.evidence import FIRST_ROWS, Evidence, matching
from ordlib.data.reading.plan.instruments import key_columns, owners, side_by_side
from ordlib.data.reading.plan.table_plan import SIGNED, BlockPlan, Fault, PassedOver, SeriesPlan, TablePlan, Use
from ordlib.data.reading.plan.time_columns import TimeChoice, choose_time, date_forms, given_time
from ordlib.data.reading.plan.value_columns import fields_of, select
from ordlib.data.reading.spelling.cells import Cell
from ordlib.data.reading.spelling.dates import month_number
from ordlib.data.reading.spelling.words import Meaning, is_plain, unique_names
from ordlib.data.reading.table.layout import NO_TABLE
from ordlib.data.reading.values.parser import Parser, Rows
from ordlib.data.reading.values.timeline import TimePlan
from ordlib.notes.reading import quoted
from ordlib.progress import checkpoint

_FORMS = {
    "written": "the date",
    "compact": "the date, as in 20240131",
    "joined": "the date, with nothing between day, month and year",
    "epoch": "the time, counted from 1970",
    "serial": "the date, as a spreadsheet's day number",
    "clock": "the time of day",
    "counted": "the time of day, as in 0930",
    "elapsed": "elapsed time, which orders the rows",
    "rank": "it orders the rows",
}
_CONTENTS = {Cell.EMPTY: "it is empty", Cell.TEXT: "it holds text", Cell.TIME: "another column of times"}


def make_plan(parser: Parser, options: Options) -> TablePlan:
    evidence = Evidence(parser, options)
    table = evidence.table
    draft = _Draft(
        evidence,
        {index: Use("left out", _CONTENTS.get(held, "not asked for")) for index, held in enumerate(table.contents)},
    )
    blocks = tuple(_plan_block(draft, columns, time) for columns, time in _times_of_blocks(evidence))
    read = {index for block in blocks for series in block.series for index in (*series.columns, series.close)}
    marks = {index: evidence.mark(index) for index in read if index is not None}
    return TablePlan(blocks, draft.uses, tuple(draft.choices), frozenset(draft.found), marks, evidence.mark_doubts)


@dataclass
class _Draft:
    """What the plans of the blocks add up to."""

    evidence: Evidence
    uses: dict[int, Use]
    choices: dict[str, None] = field(default_factory=dict)
    found: set[str] = field(default_factory=set)

    def leave_out(self, reasons: dict[int, str]) -> None:
        """Unless the column is read for another instrument."""
        self.uses |= {index: Use("left out", why) for index, why in reasons.items() if self.uses[index].role != "value"}


@dataclass
class _Instrument:
    """Some rows and columns of a block. `labels` name the columns, and `months` those that are read row by row."""

    owner: str
    group: str
    rows: Rows
    fields: Fields
    labels: dict[int, str]
    months: tuple[int, ...]

    @property
    def months_label(self) -> str:
        return f"{self.labels[self.months[0]]}..{self.labels[self.months[-1]]}, row by row"

    @property
    def choices(self) -> tuple[str, ...]:
        return (*([self.months_label] if self.months else []), *self.labels.values())

    def series(self, *columns: int) -> SeriesPlan:
        label = self.labels[columns[0]] if len(columns) == 1 else self.months_label
        meaning, header = self.fields.meanings[columns[0]], self.fields.headers[columns[0]]
        priced = meaning is Meaning.PRICE or (meaning < Meaning.PRICE and is_plain(header))
        return SeriesPlan(f"{self.group} {self.owner}".strip(), label, self.choices, self.group, columns, priced=priced)


def _times_of_blocks(evidence: Evidence) -> list[tuple[range, TimeChoice]]:
    everything = range(len(evidence.labels))
    blocks = side_by_side(evidence, list(date_forms(evidence, everything)))
    if (labels := evidence.options.time_labels) is None:
        return [(block, choose_time(evidence, block)) for block in blocks]
    given = []
    for label in labels:
        if (index := evidence.find(label)) is None:
            raise InputError(
                f'The file has no column called "{label}" for the time: choose from {quoted(evidence.labels)}.'
            )
        given.append(index)
    if not all(set(block) & set(given) for block in blocks):
        blocks = [everything]
    return [(block, given_time(evidence, block, [index for index in given if index in block])) for block in blocks]


def _plan_block(draft: _Draft, columns: range, time: TimeChoice) -> BlockPlan:
    evidence = draft.evidence
    table, asked = evidence.table, set(evidence.asked.values())
    draft.leave_out(time.spare)
    for part in time.plan.columns:
        draft.uses[part.column] = Use("time", _FORMS.get(part.form.split()[0], f"the {part.form}"))
    timed = {*time.spare, *(part.column for part in time.plan.columns), *table.holding(Cell.TIME)}
    free = [index for index in columns if index in asked or index not in timed]
    keys = key_columns(evidence, free, evidence.parser.timeline(time.plan))
    draft.uses |= dict.fromkeys(keys, Use("name", "it names the instrument of each row"))
    values = [index for index in free if index in asked or (table.contents[index] is Cell.NUMBER and index not in keys)]
    if not values:
        raise InputError(NO_TABLE)

    dense = [index for index in values if index in asked or not evidence.is_sparse(index)] or values
    owned = owners(table, dense)
    strays = [index for index in values if not any(index in headers for headers in owned.values())]
    draft.leave_out(
        {index: "it belongs to no instrument" if index in dense else "it has few cells" for index in strays}
    )
    if wanted := asked & set(strays):
        owned[""] = {index: table.headers[index] for index in sorted(wanted)}
    groups = evidence.parser.groups(keys)
    limits.check_series(len(owned) * len(groups))
    series: list[SeriesPlan] = []
    for owner, headers in owned.items():
        names = [header or f"column {index - columns.start + 1}" for index, header in headers.items()]
        labels = dict(zip(headers, unique_names(names), strict=True))
        for group, rows in groups.items():
            checkpoint()
            fields = fields_of(headers, _first_rows(evidence, time.plan, rows))
            instrument = _Instrument(owner, group, rows, fields, labels, _months(headers, time.plan))
            draft.choices |= dict.fromkeys(instrument.choices)
            if evidence.options.column is None:
                plans = _by_default(draft, instrument, time.plan, [evidence.labels[index] for index in strays])
            else:
                plans = _as_asked(draft, instrument, time.plan)
            for plan in plans:
                name = f"{plan.name} {plan.label}".strip() if len(plans) > 1 else plan.name or plan.label
                series.append(_with_signs_settled(draft, instrument, plan._replace(name=name)))
    return BlockPlan(time.plan, keys, tuple(series), time.doubt, time.unread)


def _first_rows(evidence: Evidence, time: TimePlan, rows: Rows) -> FirstRows:
    """Some rows of any column, oldest first."""

    @cache
    def order() -> Rows:
        if (times := evidence.parser.timeline(time).times) is None:
            return slice(FIRST_ROWS)
        return np.argsort(times.asi8[rows][: 50 * FIRST_ROWS], kind="stable")[-FIRST_ROWS:]

    return cache(lambda index: evidence.numbers(index)[rows][order()])


def _months(headers: dict[int, str], time: TimePlan) -> tuple[int, ...]:
    """The columns January to December, in a table with a row for each year."""
    if [part.form for part in time.columns] != ["year"]:
        return ()
    months = sorted((number, index) for index, header in headers.items() if (number := month_number(header)))
    return tuple(index for _, index in months) if [number for number, _ in months] == list(range(1, 13)) else ()


def _as_asked(draft: _Draft, instrument: _Instrument, time: TimePlan) -> list[SeriesPlan]:
    """A label may name a field of every instrument, one column of the table, or an instrument."""
    plans = []
    for wanted in draft.evidence.options.value_labels:
        index = matching(wanted, instrument.labels)
        index = draft.evidence.asked.get(wanted) if index is None else index
        if index in instrument.labels:
            found = [instrument.series(index)._replace(close=quoted_close(instrument.fields, index))]
        elif (index := matching(wanted.removesuffix(SIGNED), instrument.labels)) is not None:
            found = [instrument.series(index)._replace(label=instrument.labels[index] + SIGNED)]
        elif instrument.months and wanted == instrument.months_label:
            found = [instrument.series(*instrument.months)]
        elif instrument.owner and matching(wanted, {0: instrument.owner}) is not None:
            found = _by_default(draft, instrument, time, [])
        else:
            continue
        draft.found.add(wanted)
        plans += found
    draft.uses |= {index: Use("value", "asked for") for plan in plans for index in plan.columns}
    return plans


def _by_default(draft: _Draft, instrument: _Instrument, time: TimePlan, strays: list[str]) -> list[SeriesPlan]:
    labels = instrument.labels
    if instrument.months:
        why = dict.fromkeys(labels, "it is no month") | dict.fromkeys(instrument.months, "a month of one series")
        missed = [index for index in labels if index not in instrument.months]
        plans = [instrument.series(*instrument.months)]
    else:
        chosen = select(instrument.fields, epoch_times=any(part.form == "epoch" for part in time.columns))
        why, missed = chosen.why, chosen.missed
        plans = [instrument.series(index)._replace(close=chosen.close) for index in chosen.columns]
        plans = [plan._replace(priced=plan.priced or chosen.priced) for plan in plans]
        plans = [sound for plan in plans if (sound := _sound(draft.evidence, instrument, plan))]
    draft.leave_out(why)
    for plan in plans:
        stands_in = plan.passed_over and f'it stands in for "{plan.passed_over.label}"'
        draft.uses |= {index: Use("value", stands_in or why[index]) for index in plan.columns}
    left_out = (*(labels[index] for index in missed), *strays)
    return [plan._replace(left_out=left_out) for plan in plans]


def _sound(evidence: Evidence, instrument: _Instrument, plan: SeriesPlan) -> SeriesPlan | None:
    """An adjusted close with a fault yields to the quoted one. An empty close yields to anything but a volume."""
    (index,) = plan.columns
    if plan.close is not None:
        adjusted, close = (evidence.numbers(column)[instrument.rows] for column in (index, plan.close))
        if fault := _fault(adjusted, close, evidence.options.markers):
            return instrument.series(plan.close)._replace(priced=True, passed_over=PassedOver(plan.label, fault))
    elif (meaning := instrument.fields.meanings[index]) > Meaning.QUOTE:
        table = evidence.table
        for header, content, said in zip(table.headers[:50], table.contents, evidence.meanings, strict=False):
            if content in (Cell.EMPTY, Cell.TEXT) and said <= Meaning.PRICE and is_plain(header):
                return (
                    None if meaning is Meaning.VOLUME else plan._replace(passed_over=PassedOver(header, "no numbers"))
                )
    return plan


def _fault(adjusted: Floats, close: Floats, markers: tuple[float, ...] | None) -> Fault | None:
    def lowest(values: Floats) -> float:
        values = values[np.isfinite(values)]
        return float(values[~np.isin(values, find_markers(values) if markers is None else markers)].min(initial=np.inf))

    if np.isfinite(adjusted).sum() < np.isfinite(close).sum() / 2:
        return "mostly empty"
    if (adjusted <= 0).any() and np.isfinite(close).any() and lowest(adjusted) <= 0 < lowest(close):
        return "not positive"
    return None


def _with_signs_settled(draft: _Draft, instrument: _Instrument, plan: SeriesPlan) -> SeriesPlan:
    """Some databases flag a price that is only a mid quote with a minus sign. Levels and steps keep their signs."""
    kind = draft.evidence.options.kind
    if not (kind == "prices" or (plan.priced and kind is None)) or len(plan.columns) > 1:
        return plan
    if not has_flagging_signs(draft.evidence.numbers(plan.columns[0])[instrument.rows]):
        return plan
    signed = instrument.labels[plan.columns[0]] + SIGNED
    draft.choices[signed] = None
    return plan._replace(unsigned=plan.label != signed, choices=(*plan.choices, signed))
