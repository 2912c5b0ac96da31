"""`ordlib fit`: each series of each file is analyzed and shown, and then they are compared and saved."""

import glob
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ordlib.analysis import Analysis, analyze, export
from ordlib.analysis.difference import compare_each
from ordlib.analysis.periods import analyze_periods
from ordlib.checks import InputError
from ordlib.cli import saving, text
from ordlib.cli.arguments import Request
from ordlib.data.reading import read_series
from ordlib.data.series import TimeSeries
from ordlib.report.names import one_line


def fit_files(request: Request) -> int:
    """Gives the exit status."""
    run = _Run(request)
    for file in _expanded(request.files):
        with run.refusing(file):
            found = read_series(file, **request.reading)
            for index, series in enumerate(found):
                where = file if len(found) == 1 else f"{file}: {series.name}"
                with run.refusing(where):
                    run.fit(file, index, series, where)
    run.finish()
    return int(run.failed)


class _Run:
    def __init__(self, request: Request) -> None:
        self.request = request
        self.failed = False
        self.records: list[dict[str, Any]] = []
        self.stems: set[str] = set()
        # Kept only for what needs all series at once, since hundreds of long ones would fill the memory.
        self.kept: list[tuple[str, Analysis]] = []

    @contextmanager
    def refusing(self, where: str) -> Iterator[None]:
        """Bad input costs one line, and the rest goes on."""
        try:
            yield
        except BrokenPipeError:
            raise
        except (InputError, OSError) as error:
            self.failed = True
            _show(one_line(f"ordlib: {where}: {error}"), sys.stderr)

    def fit(self, file: str, index: int, series: TimeSeries, where: str) -> None:
        request = self.request
        analysis = analyze(series, **request.settings)
        origins = export.origin_tables(analysis) if request.origins else {}
        if request.json:
            self.records.append({"file": file} | export.summary(analysis, origins))
        else:
            _show(text.of_analysis(file, analysis, origins), sys.stdout)
        if request.compare or request.save:
            self.kept.append((file, analysis))
        if request.periods:
            with self.refusing(where):
                self._compare_periods(analysis, request.periods)
        if request.save:
            script = export.python_lines(analysis, export.file_source(file, index, **request.reading))
            with self.refusing(f"cannot save to {request.save}"):
                saving.save_series(analysis, origins, script, request.save, file, self.stems)

    def _compare_periods(self, analysis: Analysis, split: str) -> None:
        periods = analyze_periods(analysis, split)
        differences = compare_each(periods[0], periods[1:])
        if self.request.json:
            comparisons = [None, *export.comparisons(differences)]
            self.records[-1]["periods"] = [
                export.summary(period) | {"comparison": found}
                for period, found in zip(periods, comparisons, strict=True)
            ]
        else:
            _show(text.of_comparison(f"Periods of {analysis.series.name}", periods, differences), sys.stdout)

    def finish(self) -> None:
        request, analyses, names = self.request, [analysis for _, analysis in self.kept], text.names_of(self.kept)
        if request.compare and analyses:
            with self.refusing("--compare"):
                differences = compare_each(analyses[0], analyses[1:], names=names)
                for record, found in zip(self.records, [None, *export.comparisons(differences)], strict=False):
                    record["comparison"] = found
                if not request.json:
                    _show(text.of_comparison("All series", analyses, differences), sys.stdout)
        if request.save and request.save.is_dir() and analyses:
            with self.refusing(f"cannot save to {request.save}"):
                saving.save_paper(analyses, names, request.save)
        if request.json:
            _show(export.to_json(self.records), sys.stdout)


def _expanded(files: list[str]) -> list[str]:
    """Windows' shells leave wildcards to the program."""
    return [match for file in files for match in (not os.path.lexists(file) and sorted(glob.glob(file))) or [file]]  # noqa: PTH207


def _show(lines: str, stream: TextIO) -> None:
    print(text.for_encoding(lines, stream.encoding), file=stream, flush=True)
