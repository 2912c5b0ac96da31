"""The `ordlib fit` and `ordlib app` commands."""

import argparse
import glob
import io
import os
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TextIO

from ordlib.analysis import export, report
from ordlib.analysis.pipeline import analyze
from ordlib.analysis.settings import checked_settings
from ordlib.checks import InputError
from ordlib.data.reading import read_series
from ordlib.data.series import KINDS
from ordlib.inference.fit import METHODS
from ordlib.version import __version__


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows code page lacks some characters of the notes, and a file name can hold any.
            stream.reconfigure(errors="backslashreplace")
    # argparse would claim some of Streamlit's options as its own.
    if arguments[:1] == ["app"]:
        return _app(arguments[1:])
    try:
        return _fit(_parser().parse_args(arguments))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has left. Python would fail again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="ordlib", description="Ordinal patterns of random walks.")
    parser.add_argument("--version", action="version", version=f"ordlib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("app", help="start the dashboard; any options go to Streamlit")
    about = "fit q to each series in the files, and say how far to trust it"
    # An abbreviation that works today would break when a flag is added.
    add = commands.add_parser("fit", help=about, description=about, allow_abbrev=False).add_argument
    add("files", nargs="+", metavar="FILE", help="a CSV, TSV, text or xlsx file")
    add("--column", help="the column to read (default: the adjusted close, or the close)")
    add("--kind", choices=KINDS, help="steps are log returns of prices, differences of levels, or the values as such")
    add("--start", metavar="DATE", help="the first date or time to use, such as 2020-03-31")
    add("--end", metavar="DATE", help="the last date or time to use")
    add("--skip-gaps", action="store_true", help="leave out steps that span a night or missing rows")
    add("--dim", type=int, default=4, metavar="D", help="the pattern length, from 4 to 6 (default: 4)")
    add("--method", choices=METHODS, default="pooled", help="(default: pooled)")
    add("--seed", type=int, default=0, help="decides the shuffles, ties and simulations (default: 0)")
    add("--origins", action="store_true", help="also fit q after dividing by volatility, in windows and by horizon")
    add("--save", type=Path, metavar="FOLDER", help="write each series' curve, patterns, result and script there")
    add("--json", action="store_true", help="print one JSON list, with an object for each series")
    return parser


def _fit(options: argparse.Namespace) -> int:
    settings = {name: getattr(options, name) for name in ("kind", "start", "end", "skip_gaps", "dim", "method", "seed")}
    try:
        checked_settings(**settings)
    except InputError as error:
        _parser().error(str(error))
    records = []
    saved: set[str] = set()
    failed = False

    def refuse(where: str, error: Exception) -> None:
        nonlocal failed
        failed = True
        _show(report.one_line(f"ordlib: {where}: {error}"), sys.stderr)

    for file in _expanded(options.files):
        try:
            found = read_series(file, column=options.column)
        except (InputError, OSError) as error:
            refuse(file, error)
            continue
        for index, series in enumerate(found):
            try:
                analysis = analyze(series, **settings)
            except InputError as error:
                refuse(file if len(found) == 1 else f"{file}: {series.name}", error)
                continue
            origins = report.origins(analysis) if options.origins else {}
            if options.json:
                tables = {"origins": {name: table.to_dict("records") for name, table in origins.items()}}
                records.append({"file": file} | export.summary(analysis) | (tables if origins else {}))
            else:
                _show(report.text(file, analysis, origins), sys.stdout)
            if options.save:
                script = export.python_lines(analysis, export.file_source(file, index, column=options.column))
                try:
                    report.save(analysis, origins, script, options.save / report.free_name(file, series.name, saved))
                except OSError as error:
                    refuse(f"cannot save to {options.save}", error)
    if options.json:
        _show(export.to_json(records), sys.stdout)
    return int(failed)


def _expanded(files: list[str]) -> list[str]:
    """Windows' shells leave wildcards to the program."""
    return [match for file in files for match in (not os.path.lexists(file) and sorted(glob.glob(file))) or [file]]  # noqa: PTH207


def _show(text: str, stream: TextIO) -> None:
    print(report.for_encoding(text, stream.encoding), file=stream, flush=True)


def app_script() -> Path:
    """app.py inside the installed package, or beside the package in a checkout."""
    package = Path(__file__).resolve().parent
    inside = package / "_app" / "app.py"
    return inside if inside.is_file() else package.parent / "app.py"


def _app(options: list[str]) -> int:
    script = app_script()
    if not script.is_file():
        print("ordlib: this installation lacks the dashboard's app.py. Install ordlib again.", file=sys.stderr)
        return 1
    from streamlit.web import cli

    # In this process, so that a signal to it stops the server.
    cli.main(["run", str(script), *options], prog_name="streamlit")
    return 0


if __name__ == "__main__":
    sys.exit(main())
