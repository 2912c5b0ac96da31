"""The flags that overrule the reader's guesses."""

import argparse

from ordlib.data.reading import DATE_ORDERS, DECIMALS, OPTION_NAMES

READING = tuple(name for name in OPTION_NAMES if name != "kind")  # The kind is a setting of the analysis.


# argparse puts the names of these two into its messages.
def line_or_none(text: str) -> int | str:
    return text if text == "none" else int(text)


def number_or_none(text: str) -> float | str:
    return text if text == "none" else float(text)


def add_reading_flags(fit: argparse.ArgumentParser) -> None:
    add = fit.add_argument_group("reading", "Each of these is guessed unless it is given.").add_argument
    add("--column", help="the column to read (default: the close of price bars, or else every column of numbers)")
    add("--time", action="append", metavar="NAME", help='the column of times, or "none"; repeat it for each part')
    add("--by", action="append", metavar="NAME", help='a column that tells series apart, or "none"; may be repeated')
    add("--track", metavar="NAME", help='the column that tells tracks apart, as of particles, or "none"')
    add("--header", type=line_or_none, metavar="LINE", help='the line that names the columns, from 1, or "none"')
    add("--decimal", choices=DECIMALS, metavar="MARK", help='the decimal mark: "." or ","')
    add("--date-order", choices=DATE_ORDERS, metavar="ORDER", help='"day first", "month first" or "year first"')
    add("--missing", action="append", type=number_or_none, metavar="NUMBER", help='marks a missing value, or "none"')
    add("--separator", metavar="SIGN", help='what stands between cells, such as ";", or "tab", "space" or "none"')
    add("--encoding", metavar="NAME", help='that of a text file, such as "cp1252"')
