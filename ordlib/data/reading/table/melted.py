"""Tables that spread one series over several rows or columns get a column for each series.

A melted table has a row for each field ("date, variable, value"). A day-by-hour grid has a column for each clock time.
"""

import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from ordlib.data.header_words import Meaning, is_all_known, meaning_of, split_headers
from ordlib.data.reading.spelling.cells import Cell, classify, tidy
from ordlib.data.reading.table.columns import Table, distinct, is_text

_MOST_FIELDS = 100
_CLOCK = re.compile(r"\d\d?:\d\d(:00)?( ?[AP]M)?", re.IGNORECASE)


def unmelted(table: Table) -> Table:
    """Reshape a melted table or a day-by-hour grid, and return any other table as it is."""
    days = table.holding(Cell.TIME)
    if len(days) == 1 and is_day_by_hour(table.headers, table.samples[days[0]][0]):
        return _stacked(table, days[0])
    field = next((index for index in table.holding(Cell.TEXT) if _names_fields(table, index)), None)
    numeric = [index for index in table.holding(Cell.NUMBER) if meaning_of(table.headers[index]) < Meaning.ROW]
    if field is None or not numeric:
        return table
    value = min(reversed(numeric), key=lambda index: meaning_of(table.headers[index]))
    names, fields = distinct(table.columns[field])
    # Beside a column of prices two such words are labels, such as the sides of a trade.
    if len(names) > _MOST_FIELDS or (len(names) < 3 and meaning_of(table.headers[value]) < Meaning.VALUE):
        return table

    others = [index for index in range(len(table.columns)) if index not in (field, value)]
    keys = [index for index in others if _identifies_rows(table, index)]
    codes = pd.DataFrame({index: distinct(table.columns[index])[1] for index in [*keys, field]})
    # A field that comes twice at one time keeps both of its rows.
    codes[field] = codes.groupby([*keys, field], sort=False).cumcount()
    rows = codes.groupby([*keys, field], sort=False).ngroup().to_numpy()
    first = np.unique(rows, return_index=True)[1]
    if len(first) * len(names) > 10 * len(table):
        return table
    cells = np.full((len(names), len(first)), -1)
    cells[fields, rows] = np.arange(len(table))
    columns = [table.columns[index].take(first) for index in keys]
    values = [table.columns[value].take(pa.array(found, mask=found < 0)) for found in cells]
    columns += [column.fill_null("") if is_text(column) else column for column in values]
    headers = [table.headers[index] for index in keys] + [tidy(name) for name in names.to_pylist()]
    return replace(table, columns=columns, headers=headers, instruments=[""] * len(columns), units=())


def is_day_by_hour(headers: list[str], label: str) -> bool:
    """Tell whether the headers are times of day, above a row whose `label` is a date."""
    return sum(bool(_CLOCK.fullmatch(header)) for header in headers) > 5 and classify(label) is Cell.TIME


def _stacked(table: Table, day: int) -> Table:
    """Turn a day-by-hour grid into a table with a row for each cell: its day, its clock time and its value."""
    hours = [index for index, header in enumerate(table.headers) if _CLOCK.fullmatch(header)]
    rows, places = np.divmod(np.arange(len(table) * len(hours)), len(hours))
    cells = pa.chunked_array([chunk for index in hours for chunk in table.columns[index].cast(pa.string()).chunks])
    clocks = pa.chunked_array([[table.headers[index] for index in hours]])
    labels = [day, *table.holding(Cell.TEXT)]
    columns = [table.columns[index].take(rows) for index in labels]
    columns += [clocks.take(places), cells.take(places * len(table) + rows).fill_null("")]
    headers = [*(table.headers[index] for index in labels), "time", "value"]
    return replace(table, columns=columns, headers=headers, instruments=[""] * len(columns), units=())


def _names_fields(table: Table, index: int) -> bool:
    header, cells = table.headers[index], set(table.samples[index])
    # LOW and OPEN are tickers too.
    if not 1 < len(cells) <= _MOST_FIELDS or (meaning_of(header) is Meaning.TICKER and is_all_known(header)):
        return False
    known = [meaning_of(cell) for cell in cells if is_all_known(cell)]
    plain = 2 * len(known) >= len(cells) and min(known) <= Meaning.QUOTE
    return plain or split_headers(dict(enumerate(cells))) is not None


def _identifies_rows(table: Table, index: int) -> bool:
    """Tell whether a column repeats for each field, as times and tickers do and row numbers do not."""
    return table.contents[index] is not Cell.NUMBER or len(distinct(table.columns[index])[0]) < len(table)
