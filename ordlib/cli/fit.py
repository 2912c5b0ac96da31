"""`ordlib fit`: each series of each file is analyzed, and then they are compared, saved and shown."""

import glob
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple, TextIO

from ordlib.analysis import Analysis, analyze, export
from ordlib.analysis.difference import compare_each
from ordlib.analysis.periods import analyze_periods, first_with_q
from ordlib.analysis.summary import summary_row, table_of_rows, with_progress_bar
from ordlib.checks import InputError
from ordlib.cli import saving, text
from ordlib.cli.arguments import Request
from ordlib.data.reading import read_series
from ordlib.data.series import TimeSeries
from ordlib.report.names import one_line

STDIN = "-"


def fit_files(request: Request) -> int:
    """Gives the exit status."""
    files = _expanded(request.files)
    run = _Run(request, files)
    for file in with_progress_bar(files, "files"):
        with run.refusing(file):
            found = read_series(sys.stdin.buffer if file == STDIN and sys.stdin else file, **request.reading)
            for index, series in enumerate(with_progress_bar(found)):
                where = file if len(found) == 1 else f"{file}: {series.name}"
                with run.refusing(where):
                    run.fit(file, index, replace(series, unit=request.unit or series.unit), where)
    run.finish()
    return int(run.failed)


class _Row(NamedTuple):
    file: str
    cells: dict[str, Any]


class _Run:
    def __init__(self, request: Request, files: list[str]) -> None:
        self.request = request
        self.failed = False
        self.rows: list[_Row] = []
        # The table comes first, so each series' text or JSON waits here.
        self.texts: list[str] = []
        self.records: list[dict[str, Any]] = []
        self.folder = request.save and saving.Folder(request.save, files, request.overwrite)
        # By row. Kept only for what needs all series at once, since hundreds of long ones would fill the memory.
        self.kept: dict[int, Analysis] = {}

    @contextmanager
    def refusing(self, where: str) -> Iterator[None]:
        """Bad input costs one line, and the rest goes on."""
        try:
            yield
        except BrokenPipeError:
            raise
        except (InputError, OSError, MemoryError) as error:
            self.failed = True
            cause = "There is not enough memory: keep fewer rows." if isinstance(error, MemoryError) else error
            _show(one_line(f"ordlib: {where}: {cause}"), sys.stderr)

    def fit(self, file: str, index: int, series: TimeSeries, where: str) -> None:
        request = self.request
        try:
            analysis = analyze(series, **request.settings)
        except InputError as error:
            self.rows.append(_Row(file, summary_row(series.name, error)))
            raise
        if request.compare or request.save:
            self.kept[len(self.rows)] = analysis
        self.rows.append(_Row(file, summary_row(series.name, analysis)))
        origins = export.origin_tables(analysis) if request.origins else {}
        if request.json:
            self.records.append({"file": file} | export.summary(analysis, origins))
        elif not request.brief:
            self.texts.append(text.of_analysis(file, analysis, origins, details=request.details))
        if request.periods:
            with self.refusing(where):
                self._compare_periods(analysis, request.periods)
        if self.folder and not request.brief:
            script = export.python_lines(analysis, _script_source(file, index, request))
            with self.refusing(f"cannot save to {request.save}"):
                self.folder.save_series(analysis, origins, script, file)

    def _compare_periods(self, analysis: Analysis, split: str) -> None:
        periods = analyze_periods(analysis, split)
        place = first_with_q(periods)
        against, others = periods[place], periods[:place] + periods[place + 1 :]
        differences = compare_each(against, others)
        if self.request.json:
            comparisons = export.comparisons(differences)
            self.records[-1]["periods"] = [
                export.summary(period) | {"comparison": found}
                for period, found in zip(periods, [*comparisons[:place], None, *comparisons[place:]], strict=True)
            ]
        else:
            self.texts.append(text.of_comparison(f"Periods of {analysis.series.name}", [against, *others], differences))

    def finish(self) -> None:
        request, analyses = self.request, list(self.kept.values())
        names = text.names_of([(row.file, row.cells["name"]) for row in self.rows])
        table = table_of_rows(row.cells for row in self.rows).assign(name=names)
        if len(table) > (0 if request.brief else 1):
            self.texts.insert(0, text.of_summary(table))
        names = [names[place] for place in self.kept]
        if request.compare and analyses:
            with self.refusing("--compare"):
                differences = compare_each(analyses[0], analyses[1:], names=names)
                for record, found in zip(self.records, [None, *export.comparisons(differences)], strict=False):
                    record["comparison"] = found
                self.texts.append(text.of_comparison("Against the first", analyses, differences))
        if self.folder and analyses and (request.brief or self.folder.path.is_dir()):
            with self.refusing(f"cannot save to {request.save}"):
                self.folder.save_paper(analyses, names, table)
        for lines in [export.to_json(self.records)] if request.json else self.texts:
            _show(lines, sys.stdout)


def _script_source(file: str, index: int, request: Request) -> str:
    source = export.file_source(file, index, **request.reading)
    return "import sys\n\n" + source.replace(ascii(STDIN), "sys.stdin.buffer", 1) if file == STDIN else source


def _expanded(files: list[str]) -> list[str]:
    """Windows' shells leave wildcards to the program."""
    return [match for file in files for match in (not os.path.lexists(file) and sorted(glob.glob(file))) or [file]]  # noqa: PTH207


def _show(lines: str, stream: TextIO | None) -> None:
    if stream:  # None if the caller closed it.
        print(text.for_encoding(lines, stream.encoding), file=stream, flush=True)
