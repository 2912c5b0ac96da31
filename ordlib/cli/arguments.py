"""The flags of `ordlib fit`."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ordlib.analysis.settings import checked_settings
from ordlib.checks import InputError
from ordlib.data.reading import DATE_ORDERS, DECIMALS, Options
from ordlib.data.series import KINDS
from ordlib.inference.fit import METHODS
from ordlib.version import __version__

_READING = ("column", "time", "header", "decimal", "date_order", "missing")
_SETTINGS = ("kind", "start", "end", "skip_gaps", "dim", "method", "seed")


@dataclass(frozen=True)
class Request:
    """`reading` has the arguments of `read_series`, and `settings` those of `analyze`."""

    files: list[str]
    reading: dict[str, Any]
    settings: dict[str, Any]
    origins: bool
    compare: bool
    periods: str | None
    save: Path | None
    json: bool


def parse(arguments: Sequence[str]) -> Request:
    """A bad flag ends the program here, before any file is read."""
    parser = _parser()
    given = vars(parser.parse_args(arguments))
    del given["command"]
    reading, settings = ({name: given.pop(name) for name in names} for names in (_READING, _SETTINGS))
    try:
        checked_settings(**settings)
        reading = Options(**reading).keywords()
    except InputError as error:
        parser.error(str(error))
    return Request(reading=reading, settings=settings, **given)


# argparse puts the names of these two into its messages.
def line_or_none(text: str) -> int | str:
    return text if text == "none" else int(text)


def number_or_none(text: str) -> float | str:
    return text if text == "none" else float(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ordlib", description="Ordinal patterns of random walks.")
    parser.add_argument("--version", action="version", version=f"ordlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("app", help="start the dashboard; any options go to Streamlit")
    about = "find the q, the law, the tail and the memory of each series in the files"
    # An abbreviation that works today would break when a flag is added.
    fit = commands.add_parser("fit", help=about, description=about, allow_abbrev=False)
    fit.add_argument("files", nargs="+", metavar="FILE", help="a table: text, a workbook, Parquet or JSON")

    add = fit.add_argument_group("reading", "Each of these is guessed unless it is given.").add_argument
    add("--column", help="the column to read (default: the close of price bars, or else every column of numbers)")
    add("--kind", choices=KINDS, help="steps are log returns of prices, differences of levels, or the values as such")
    add(
        "--time",
        action="append",
        metavar="NAME",
        help='the column of times, or "none"; repeat it for year, month, day...',
    )
    add("--header", type=line_or_none, metavar="LINE", help='the line that names the columns, from 1, or "none"')
    add("--decimal", choices=DECIMALS, metavar="MARK", help='the decimal mark: "." or ","')
    add("--date-order", choices=DATE_ORDERS, metavar="ORDER", help='"day first", "month first" or "year first"')
    add("--missing", action="append", type=number_or_none, metavar="NUMBER", help='marks a missing value, or "none"')

    add = fit.add_argument_group("fitting").add_argument
    add("--start", metavar="DATE", help="the first date or time to use, such as 2020-03-31")
    add("--end", metavar="DATE", help="the last date or time to use")
    add("--skip-gaps", action="store_true", help="leave out steps that span a night or missing rows")
    add("--dim", type=int, default=4, metavar="D", help="the pattern length, from 4 to 6 (default: 4)")
    add("--method", choices=METHODS, default="pooled", help="(default: pooled)")
    add("--seed", type=int, default=0, help="decides the shuffles, ties and simulations (default: 0)")

    add = fit.add_argument_group("output").add_argument
    add("--origins", action="store_true", help="also fit q against the reach of the shuffle, in windows and by horizon")
    add("--compare", action="store_true", help="test whether each series' q differs from that of the first")
    add(
        "--periods",
        metavar="SPLIT",
        help='compare periods of each series: "year", 2008-09-15, or 2004..2006,2008..2009',
    )
    add("--save", type=Path, metavar="FOLDER", help="write the numbers, a script, and the parts of a paper there")
    add("--json", action="store_true", help="print one JSON list, with an object for each series")
    return parser
