"""A file becomes series in three stages, which `reader` joins. Each folder imports only from those above it.

spelling/   what one cell or header says: a number, a date, a known word
table/      bytes -> a Table of text: archive, encoding, separator, header
values/     text -> numbers and times, in the way that is asked for. Nothing here guesses
plan/       a Table -> a TablePlan: each column's role, and why. Every guess about the columns is here
follow.py   a Table and its plan -> series
"""

from ordlib.data.reading import limits
from ordlib.data.reading.options import DATE_ORDERS, DECIMALS, OPTION_NAMES, Options
from ordlib.data.reading.overview import Plan, PlannedColumn, Reading, Row
from ordlib.data.reading.reader import inspect_file, read_series
from ordlib.data.reading.spelling.words import unique_names
from ordlib.data.reading.table.sheets import SUFFIXES

__all__ = [
    "DATE_ORDERS",
    "DECIMALS",
    "OPTION_NAMES",
    "SUFFIXES",
    "Options",
    "Plan",
    "PlannedColumn",
    "Reading",
    "Row",
    "inspect_file",
    "limits",
    "read_series",
    "unique_names",
]
