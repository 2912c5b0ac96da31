"""The flags of `ordlib fit`."""

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ordlib.analysis.settings import OPTIONS, Option, checked_settings
from ordlib.checks import InputError
from ordlib.cli.reading_flags import READING, add_reading_flags
from ordlib.data.reading import Options
from ordlib.version import __version__

_ABOUT_FIT = "say how heavy-tailed each series in the files is"


@dataclass(frozen=True)
class Request:
    """`reading` has the arguments of `read_series`, and `settings` those of `analyze`."""

    files: list[str]
    reading: dict[str, Any]
    settings: dict[str, Any]
    origins: bool
    compare: bool
    periods: str | None
    unit: str | None
    save: Path | None
    overwrite: bool
    details: bool
    json: bool
    brief: bool


def parse(arguments: list[str]) -> Request:
    """A bad flag ends the program here, before any file is read."""
    if arguments[:1] != ["fit"]:
        _command_parser().parse_args(arguments)  # Prints the help, the version or an error, and exits.
    parser = _fit_parser()
    words = _with_markers_attached(arguments[1:])
    # Files may stand between flags. Before Python 3.13, that way of parsing loses the "--" that ends the flags.
    given = vars(parser.parse_args(words) if "--" in words else parser.parse_intermixed_args(words))
    reading, settings = ({name: given.pop(name) for name in names} for names in (READING, OPTIONS))
    try:
        checked_settings(settings)
        reading = Options(**reading).keywords()
    except InputError as error:
        parser.error(str(error))
    return Request(reading=reading, settings=settings, **given)


def _with_markers_attached(words: list[str]) -> list[str]:
    """argparse takes -1e30 for a flag, unless it is written as --missing=-1e30."""
    attached: list[str] = []
    for word in words:
        if attached[-1:] == ["--missing"]:
            attached[-1] += f"={word}"
        else:
            attached.append(word)
    return attached


def _whole_or_auto(text: str) -> int | str:
    """Other text is refused with the settings, in the same words as from Python."""
    return int(text) if text.removeprefix("-").isdecimal() else text


def _flag(option: Option) -> dict[str, Any]:
    forms: dict[str, dict[str, Any]] = {
        "choice": {"choices": tuple(option.choices)},
        "flag": {"action": argparse.BooleanOptionalAction if option.default == "auto" else "store_true"},
        "whole": {"type": _whole_or_auto, "metavar": "N"},
        "day": {"metavar": "DATE"},
        "text": {},
    }
    default = "" if option.default is None or option.form == "flag" else f" (default: {option.default})"
    return forms[option.form] | {"default": option.default, "help": option.help.replace("%", "%%") + default}


def _command_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ordlib", description="Ordinal patterns of random walks.")
    parser.add_argument("--version", action="version", version=f"ordlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("app", help="start the dashboard; any options go to Streamlit")
    commands.add_parser("fit", help=_ABOUT_FIT)
    return parser


def _fit_parser() -> argparse.ArgumentParser:
    # An abbreviation that works today would break when a flag is added.
    fit = argparse.ArgumentParser(prog="ordlib fit", description=_ABOUT_FIT, allow_abbrev=False)
    tables = 'a table: text, a workbook, Parquet or JSON. "-" is standard input'
    fit.add_argument("files", nargs="+", metavar="FILE", help=tables)

    add_reading_flags(fit)

    add = fit.add_argument_group("fitting").add_argument
    for name, option in OPTIONS.items():
        add(f"--{name.replace('_', '-')}", **_flag(option))

    add = fit.add_argument_group("output").add_argument
    add("--details", action="store_true", help="also print the tests of the law, the tail and the order")
    add("--unit", help='the unit of the values, such as "°F" (default: the one that the file names)')
    add("--origins", action="store_true", help="also fit q against the reach of the shuffle, in windows and by horizon")
    add("--compare", action="store_true", help="test whether each series' q differs from that of the first")
    add(
        "--periods",
        metavar="SPLIT",
        help='compare periods of each series: "year", 2008-09-15, or 2004..2006,2008..2009',
    )
    add("--save", type=Path, metavar="FOLDER", help="write the numbers, a script, and the parts of a paper there")
    add("--overwrite", action="store_true", help="let --save replace files of the same names, but never an input")
    add = fit.add_mutually_exclusive_group().add_argument
    add("--json", action="store_true", help="print one JSON list, with an object for each series")
    add("--brief", action="store_true", help="print only the table with a row for each series, and save no more")
    return fit
