"""A file becomes series in stages, which `reader` joins. Each folder imports only from those above it.

spelling/   what one cell says: a number, a date or nothing. The words of headers are in data/header_words.py
table/      bytes or a DataFrame -> a Table: archive, encoding, separator, header
values/     text -> numbers and times, in the way that is asked for. Nothing here guesses
plan/       a Table -> a TablePlan: each column's role, and why. Every guess about the columns is here
follow.py   a Table and its plan -> series
"""

from ordlib.data.header_words import unique_names as unique_names
from ordlib.data.reading.options import DATE_ORDERS, DECIMALS, OPTION_NAMES, Options
from ordlib.data.reading.overview import Reading
from ordlib.data.reading.reader import inspect_file, read_series

__all__ = ["DATE_ORDERS", "DECIMALS", "OPTION_NAMES", "Options", "Reading", "inspect_file", "read_series"]
