"""Results as lines for a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from ordlib.analysis import Analysis
from ordlib.analysis.difference import Differences
from ordlib.analysis.verdict import verdict_of
from ordlib.data.reading import unique_names
from ordlib.report.names import one_line
from ordlib.report.wording import q_text, time_text

_TITLES = {
    "reach": "q against the reach of the shuffle",
    "rescaled": "q after dividing the steps",
    "rolling": "q in a rolling window",
    "horizon": "q by horizon",
}
_IN_ASCII = str.maketrans(
    {"±": "+/-", "½": "1/2", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "…": "...", "α": "alpha", "λ": "lambda"}
)


def of_analysis(file: str, analysis: Analysis, origins: Mapping[str, pd.DataFrame]) -> str:
    """The verdict and the notes, and then the details behind them."""
    series = analysis.series
    column = "" if series.column in (None, series.name) else f' from "{series.column}"'
    span = "" if series.times is None else f", {time_text(series.times[0])} to {time_text(series.times[-1])}"
    lines = [*analysis.verdict.splitlines(), *(f"Note ({note.code}): {note.text}" for note in analysis.notes)]
    if checks := analysis.cross_checks:
        lines += ["", *f"Laws: {analysis.laws}".splitlines(), f"Asymmetry test: {analysis.asymmetry}"]
        lines += [f"Tail: {analysis.tail}", f"Memory test: {analysis.memory}"]
        lines.append(f"Cross-checks: {checks} {checks.explain(analysis.fit)}")
    for name, table in origins.items():
        lines += [f"{_TITLES[name]}:", *(["  The series is too short."] if table.empty else _rows(table))]
        if name == "reach" and analysis.volatility:
            lines.append(f"  {analysis.volatility}")
    return _block(f"{file}: {series.name} ({len(series.values):,} {series.kind}{column}{span})", lines)


def of_comparison(title: str, analyses: Sequence[Analysis], differences: Differences) -> str:
    """The first analysis is the one that the others were set against."""
    tests = differences.table
    verdicts = [verdict_of(analysis) for analysis in analyses]
    fits = [analysis.fit for analysis in analyses]
    table = pd.DataFrame(
        {
            "series": [differences.judged, *tests["series"]],
            "column": [analysis.series.column for analysis in analyses],
            "q": [None if fit.q is None else q_text(fit.q, fit.interval).replace("95% interval ", "") for fit in fits],
            "closest law": [verdict.closest_law for verdict in verdicts],
            "tail exponent": [verdict.tail_label for verdict in verdicts],
            "difference": [float("nan"), *tests["difference"]],
            "adjusted p": ["-", *tests["adjusted_p_value"].map("{:.3f}".format).replace("nan", "-")],
        }
    )
    faults = [f"{name}: {each.fault}" for name, each in zip(table["series"], verdicts, strict=True) if each.fault]
    return _block(f"{title}:", [str(differences), *_rows(table), *faults])


def names_of(series: Sequence[tuple[str, Analysis]]) -> list[str]:
    """Names that tell the series of several files apart, as many are all called "close"."""
    several = len({file for file, _ in series}) > 1
    names = [f"{Path(file).stem}: " * several + analysis.series.name for file, analysis in series]
    return unique_names(names)


def _rows(table: pd.DataFrame) -> list[str]:
    # A line break in a name would forge a row.
    cells = table.map(lambda cell: one_line(cell) if isinstance(cell, str) else float("nan") if cell is None else cell)
    return [f"  {row}" for row in cells.to_string(index=False, float_format="{:z.2f}".format, na_rep="-").splitlines()]


def _block(heading: str, lines: Iterable[str]) -> str:
    return "".join(f"{one_line(line).rstrip()}\n" for line in [heading, *(f"  {line}" for line in lines)])


def for_encoding(text: str, encoding: str | None) -> str:
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return text.translate(_IN_ASCII)
    return text
