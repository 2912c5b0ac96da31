"""Which columns hold the times."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from ordlib.checks import Floats, InputError
from ordlib.data.header_words import Meaning, plain_words, time_unit, without_brackets, words
from ordlib.data.reading.plan.behavior import is_constant, is_cyclic_count
from ordlib.data.reading.plan.date_order import choose_order
from ordlib.data.reading.plan.evidence import Evidence
from ordlib.data.reading.plan.time_forms import are_years, in_order, is_even, is_whole, time_form
from ordlib.data.reading.plan.time_parts import holds_clocks, names_part, repeated_part, with_further_parts
from ordlib.data.reading.spelling.cells import Cell, tidy
from ordlib.data.reading.values.numeric_times import epoch_scales
from ordlib.data.reading.values.timeline import TimeColumn, TimePlan
from ordlib.notes import Note, Severity

_COUNTED = frozenset({"t", "index", "id", "n", "row", "step"})
_FRAME = re.compile(r"(frame|slice)s?( (id|no?|nr|number|index|idx))?|image number")
_LEADING = 12  # Times with no header stand among the first columns.
_COMPARED_ROWS = 20_000


class TimeChoice(NamedTuple):
    """The chosen time, and any doubt about it. `other_times` maps further columns of times to what they hold."""

    plan: TimePlan
    other_times: dict[int, str]
    note: Note | None = None


def date_forms(evidence: Evidence, columns: range) -> dict[int, str]:
    """Map each column that holds dates to its form, such as "written" or "epoch"."""
    table, meanings = evidence.table, evidence.meanings
    forms = {index: "written" for index in columns if table.contents[index] is Cell.TIME and index != evidence.track}
    forms = {index: form for index, form in forms.items() if not holds_clocks(table, index)}
    numeric = _numeric(evidence, columns)
    for place, index in enumerate(numeric if len(numeric) > 1 else []):
        named = meanings[index] is Meaning.TIME
        # Beside written dates, only a column with no header of its own may be the same times again.
        unclaimed = meanings[index] in (Meaning.UNKNOWN, Meaning.ROW) and not (forms and table.headers[index])
        if not evidence.is_taken(index) and (named or (unclaimed and place < _LEADING)):
            leading = not forms and (place == 0 or (place == 1 and meanings[numeric[0]] > Meaning.LOW))
            form = time_form(evidence.sample(index), named=named, leading=leading)
            if form and _is_credible(evidence, index, form, numeric):
                forms[index] = form
    # Beside surer dates, five digits are more likely the number of a row or of a company.
    return {index: form for index, form in forms.items() if form != "serial"} or forms


def choose_time(evidence: Evidence, columns: range) -> TimeChoice:
    """Choose the frames of tracks, or else the dates that tell most rows apart, or else an elapsed time."""
    table = evidence.table
    forms = date_forms(evidence, columns)
    if evidence.track is not None and (frames := _frames(evidence, columns, dated=bool(forms))):
        other_times = dict.fromkeys([*frames[1:], *forms], "another column of times")
        return TimeChoice(TimePlan((evidence.as_time(frames[0], "elapsed"),)), other_times)
    free = [index for index in columns if index not in forms and not evidence.is_taken(index)]
    starts = [_start(evidence, index, forms[index]) for index in sorted(forms)[:4]]
    choices = [choice._replace(plan=with_further_parts(evidence, choice.plan, free)) for choice in starts]
    # A year that the numbers alone do not give away shows in the parts that follow it.
    for index in _possible_years(evidence, free) if "written" not in forms.values() else ():
        others = [other for other in free if other != index]
        plan = with_further_parts(evidence, TimePlan((evidence.as_time(index, "year"),)), others)
        if len(plan.columns) > 1:
            choices.insert(0, TimeChoice(plan, {}))

    def merit(choice: TimeChoice) -> tuple[int, bool, int]:
        distinct = evidence.parser.times(choice.plan)[:_COMPARED_ROWS].nunique()
        share = round(10 * distinct / min(len(table), _COMPARED_ROWS)) + (distinct > 1)
        return share, choice.plan.columns[0].form == "written", len(choice.plan.columns)

    named = [index for index in free if evidence.meanings[index] is Meaning.TIME]
    if choices:
        best = max(choices, key=merit) if len(choices) > 1 else choices[0]
        if set(_numeric(evidence, columns)) <= best.plan.indices:
            best = best._replace(plan=best.plan._replace(columns=best.plan.columns[:-1] or best.plan.columns))
        if evidence.parser.times(best.plan).isna().mean() <= 0.5:
            return best._replace(other_times=_other_times(evidence, best.plan, forms, free))
        named = [best.plan.columns[0].column]
    plan = _without_dates(evidence, columns, free, named)
    unread = [cell for index in named if table.contents[index] is not Cell.NUMBER for cell in table.samples[index]]
    note = Note("no_time", {"example": tidy(unread[0])[:40]}, Severity.NOTICE) if unread and not plan.columns else None
    return TimeChoice(plan, dict.fromkeys(forms, "dates that cannot be read"), note)


def given_time(evidence: Evidence, columns: range, given: list[int]) -> TimeChoice:
    """Plan the time from the columns that the user names. Only their forms are guessed."""
    if not given:
        return TimeChoice(TimePlan(), {})
    forms = {index: _given_form(evidence, index) for index in given}
    first = next((index for index in given if forms[index] not in (None, "clock alone")), given[0])
    rest = [index for index in given if index != first]
    if forms[first] == "clock alone" or not (forms[first] or rest):
        if not forms[first] and evidence.table.contents[first] is not Cell.NUMBER:
            raise _no_times(evidence, first)
        choice = TimeChoice(TimePlan((evidence.as_time(first, forms[first] or "elapsed"),)), {})
    else:
        choice = _start(evidence, first, forms[first] or "year")
        choice = choice._replace(plan=with_further_parts(evidence, choice.plan, rest, given=True))
        if evidence.parser.times(choice.plan).isna().mean() > 0.5:
            raise _no_times(evidence, first)
    if unused := [index for index in given if index not in choice.plan.indices]:
        raise InputError(
            f'"{evidence.labels[unused[0]]}" cannot be a part of the time: give a date and its clock, or a year and '
            "then its month, day, hour and so on, with none left out."
        )
    free = [index for index in columns if index not in given and not evidence.is_taken(index)]
    return choice._replace(other_times=_other_times(evidence, choice.plan, {}, free))


def _numeric(evidence: Evidence, columns: range) -> list[int]:
    contents = evidence.table.contents
    return [index for index in columns if contents[index] is Cell.NUMBER and not evidence.is_sparse(index)]


def _frames(evidence: Evidence, columns: range, *, dated: bool) -> list[int]:
    """Find the columns that may be the clock of tracks, the surest first. Only headers tell, as rows may be mixed."""
    ranks = {}
    for index in _numeric(evidence, columns):
        found = words(without_brackets(evidence.table.headers[index]))
        if evidence.is_taken(index) or is_constant(evidence.numbers(index)):
            continue
        if _FRAME.fullmatch(" ".join(found)):
            ranks[index] = 0
        elif not dated and (evidence.meanings[index] is Meaning.TIME or found[-1:] in (["t"], ["step"])):
            ranks[index] = 1
    return sorted(ranks, key=ranks.__getitem__)


def _may_be_dates(header: str, values: Floats, form: str) -> bool:
    """Tell whether the header allows dates. Under "time_s", 1950 and 45000 are seconds, not a year and a day."""
    if {"elapsed", "frame"} & set(words(header)) or header == "row":
        return False
    if time_unit(header) not in ("", "day") and not form.startswith("compact"):
        return form == "epoch" and epoch_scales(values) is not None
    return not (form in ("serial", "decimal year") and _COUNTED & set(words(header)))


def _is_credible(evidence: Evidence, index: int, form: str, numeric: list[int]) -> bool:
    """Check a numeric date against its header and the other columns, since almost any number could be one."""
    header = evidence.table.headers[index]
    if not _may_be_dates(header, evidence.sample(index), form):
        return False
    if form == "decimal year" and evidence.meanings[index] is not Meaning.TIME:
        return is_even(evidence.first(index), tolerance=0.3)
    if form not in ("year", "serial", "epoch") or names_part(header, "year") or in_order(evidence.first(index)):
        return True
    # Shuffled rows are rare, so such numbers are times only if nothing else could be.
    others = (other for other in numeric if other != index and evidence.meanings[other] is Meaning.TIME)
    rivals = Cell.TIME in evidence.table.contents or any(in_order(evidence.first(other)) for other in others)
    return index == numeric[0] and not rivals if words(header) == ["data"] else not rivals


def _possible_years(evidence: Evidence, free: list[int]) -> list[int]:
    found = []
    for place, index in enumerate(index for index in free[:_LEADING] if evidence.table.contents[index] is Cell.NUMBER):
        named = names_part(evidence.table.headers[index], "year")
        if named or (place < 4 and evidence.meanings[index] is Meaning.UNKNOWN):
            values = evidence.sample(index)
            if len(values) and is_whole(values) and (are_years(values) or (named and 0 <= values.min() < 100)):
                found.append(index)
    return found[:2]


def _start(evidence: Evidence, index: int, form: str) -> TimeChoice:
    """Start a time from one column of dates, and choose its order of day and month."""
    column = evidence.as_time(index, form)
    order, doubt = choose_order(evidence.parser.dates(column), evidence.options.date_order)
    return TimeChoice(TimePlan((column,), order), {}, doubt)


def _other_times(evidence: Evidence, plan: TimePlan, forms: dict[int, str], free: list[int]) -> dict[int, str]:
    """Find the columns that only repeat the chosen time or a part of it, and so are no series."""
    other_times = dict.fromkeys(forms, "another column of times")
    times = evidence.parser.times(plan)
    unused = [index for index in free if index not in plan.indices]
    for index in [index for index in unused if evidence.meanings[index] in (Meaning.UNKNOWN, Meaning.TIME)][:_LEADING]:
        is_numeric = times is not None and evidence.table.contents[index] is Cell.NUMBER
        if is_numeric and (part := repeated_part(evidence, times, index)):
            other_times[index] = f"the {part} again"
    # With nothing else to read, a column that follows the clock is the series.
    others = set(unused) & set(evidence.table.holding(Cell.NUMBER)) - other_times.keys()
    return other_times if others else {index: why for index, why in other_times.items() if why != "the time again"}


def _without_dates(evidence: Evidence, columns: range, free: list[int], named: list[int]) -> TimePlan:
    """Find a clock time or an elapsed time in a table that has no dates. `named` columns have a header for time."""
    table = evidence.table
    if clocks := [index for index in columns if holds_clocks(table, index)]:
        return TimePlan((TimeColumn(clocks[0], "clock alone"),))
    numeric = _numeric(evidence, columns)
    for index in sorted(numeric, key=lambda index: index not in named) if len(numeric) > 1 else []:
        leading = index == columns[0] or (index == numeric[0] and not table.headers[index])
        unclaimed = leading and evidence.meanings[index] is Meaning.UNKNOWN and len(table) >= 20
        if index not in free or not (index in named or unclaimed):
            continue
        values, header = evidence.numbers(index), plain_words(table.headers[index])
        if (header == "frame" and not is_constant(values)) or (header in ("t", "time") and is_cyclic_count(values)):
            return TimePlan((evidence.as_time(index, "elapsed"),))
        # A few numbers that each stand for a long run of rows name a series.
        if len(pd.unique(values)) ** 2 < len(values):
            continue
        other = numeric[-1] if index != numeric[-1] else numeric[0]
        if not (in_order(values) or (index in named and _is_shuffled_time(values, evidence.numbers(other)))):
            continue
        # Under an unknown header, a column that grows unevenly may as well be a series.
        if index in named or (index == columns[0] and not table.headers[index]) or is_even(values):
            return TimePlan((evidence.as_time(index, "elapsed"),))
    return TimePlan()


def _is_shuffled_time(times: Floats, values: Floats) -> bool:
    """Tell a clock in shuffled rows from a measured time: it ticks evenly, or sorting by it smooths the values."""
    if is_even(np.unique(times)) and len(np.unique(times)) > len(times) / 2:
        return True
    given, ordered = (pd.Series(part.clip(-1e100, 1e100)).diff().abs() for part in (values, values[np.argsort(times)]))
    return bool(ordered.mean() < given.mean() / 3)


def _given_form(evidence: Evidence, index: int) -> str | None:
    content = evidence.table.contents[index]
    if content is not Cell.NUMBER:
        return "clock alone" if holds_clocks(evidence.table, index) else "written" if content is Cell.TIME else None
    header, values = evidence.table.headers[index], evidence.sample(index)
    if names_part(header, "year") and is_whole(values) and np.max(values, initial=0) < 100:
        return "year"
    form = time_form(values, named=True, leading=True)
    return form if form and _may_be_dates(header, values, form) else None


def _no_times(evidence: Evidence, index: int) -> InputError:
    example = "".join(f', such as "{tidy(cell)[:40]}"' for cell in evidence.table.samples[index][:1])
    return InputError(
        f'The cells of "{evidence.labels[index]}" cannot be read as times{example}: choose another column, or none.'
    )
