"""Results as lines for a terminal."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from ordlib.analysis import Analysis
from ordlib.analysis.difference import Differences
from ordlib.analysis.summary import summary_table
from ordlib.data.reading import unique_names
from ordlib.printing import describe
from ordlib.report.answer import SHAPE_NOT_RISK, verdict_of
from ordlib.report.names import one_line, shortened
from ordlib.report.results import law_words, order_words, q_words, tail_words
from ordlib.report.tables import sizes_in_words
from ordlib.report.vocabulary import STUDIED, words_of
from ordlib.report.wording import span_text

_TITLES = {
    "reach": "q against the reach of the shuffle",
    "rescaled": "q after dividing the steps",
    "rolling": "q in a rolling window",
    "horizon": "q by horizon",
}
_IN_ASCII = str.maketrans({"±": "+/-", "½": "1/2", "−": "-", "–": "-", "…": "...", "°": " deg ", "“": '"', "”": '"'})
_LONGEST_NAME = 40


def of_analysis(file: str, analysis: Analysis, origins: Mapping[str, pd.DataFrame], *, details: bool) -> str:
    """Give the answer, and with `details` the remarks and the tests behind it."""
    series, words, verdict = analysis.series, words_of(analysis), verdict_of(analysis)
    column = "" if series.column in (None, series.name) else f' from "{series.column}"'
    span = "" if series.times is None else f", {span_text(series.times)}"
    notes = (*verdict.notes, *(verdict.remarks if details else ()))
    lines = [*str(verdict).splitlines(), *(f"Note ({note.code}): {note.text}" for note in notes)]
    if details and (laws := analysis.laws):
        skew, tail, memory, checks = analysis.asymmetry, analysis.tail, analysis.memory, analysis.cross_checks
        assert skew and tail and checks
        lines += [
            "",
            *f"Laws: {law_words.describe(laws, words)}".splitlines(),
            f"Asymmetry test: {law_words.describe_asymmetry(skew, words)}",
            f"Tail: {tail_words.describe(tail, words)}",
            f"Memory test: {order_words.describe(memory, words) if memory else order_words.TOO_BROKEN}",
            f"Cross-checks: {checks} {q_words.explain_checks(checks, analysis.fit, words)}",
        ]
    for name, table in origins.items():
        lines += [f"{_TITLES[name]}:", *(["  The series is too short."] if table.empty else _rows(table))]
        if name == "reach" and analysis.tests.volatility:
            lines.append(f"  {order_words.describe_share(analysis.tests.volatility, words)}")
    studied = f"{len(series.values):,} values{column}{span}; studied: {STUDIED[series.kind]}"
    return _block(f"{file}: {series.name} ({studied})", lines)


def of_summary(table: pd.DataFrame) -> str:
    """Give the table of `summarize`. Its caveats become footnotes, as many series often share one."""
    marks = {text: f"[{place}]" for place, text in enumerate(table["caveat"].dropna().unique(), start=1)}
    shown = sizes_in_words(table).assign(
        name=[shortened(name, _LONGEST_NAME) for name in table["name"]],
        tail=table["tail"].map("{:.1f}".format, na_action="ignore"),
        caveat=table["caveat"].map(marks),
    )
    # The sizes show the kind and the unit, and the JSON and the saved table have every column.
    idle = [] if table["horizon"].gt(1).any() else ["horizon"]
    shown = shown.drop(columns=["kind", "unit", *idle]).dropna(axis="columns", how="all")
    legend = (
        '"fall", "rise" and "size" (either way) were each reached by one step in "one_in". '
        'A bell curve has q = 1, and its size would be "bell".'
    )
    footnotes = (f"{mark} {text}" for text, mark in marks.items())
    return _block("All series:", [*_rows(shown), *footnotes, f"{legend} {SHAPE_NOT_RISK}"])


def of_comparison(title: str, analyses: Sequence[Analysis], differences: Differences) -> str:
    """The first analysis is the one that the others were set against."""
    tests = differences.table
    summary = sizes_in_words(summary_table(zip([differences.reference, *tests["series"]], analyses, strict=True)))
    p_values = tests[["adjusted_p_value", "adjusted_size_p_value"]].map("{:.3f}".format, na_action="ignore")
    table = summary[["name", "q", "low", "high"]].assign(
        difference=[None, *tests["difference"]],
        adjusted_p=[None, *p_values["adjusted_p_value"]],
        one_in=summary["one_in"],
        size=summary["size"],
        size_ratio=[None, *tests["size_ratio"]],
        adjusted_size_p=[None, *p_values["adjusted_size_p_value"]],
    )
    caveats = [f"{row.name}: {row.caveat}" for row in summary.dropna(subset="caveat").itertuples()]
    return _block(f"{title}:", [describe(differences, "finding"), *_rows(table), *caveats])


def names_of(series: Sequence[tuple[str, str]]) -> list[str]:
    """From each file and name, names that tell the series of several files apart, as many are all called "close"."""
    several = len({file for file, _ in series}) > 1
    return unique_names([f"{Path(file).stem}: {name}" if several else name for file, name in series])


def _rows(table: pd.DataFrame) -> list[str]:
    def text(cell: object) -> str:
        # A line break in a name would forge a row.
        return "-" if pd.isna(cell) else f"{cell:z.2f}" if isinstance(cell, float) else one_line(str(cell))

    return [f"  {row}" for row in table.astype(object).map(text).to_string(index=False).splitlines()]


def _block(heading: str, lines: Iterable[str]) -> str:
    return "".join(f"{one_line(line).rstrip()}\n" for line in [heading, *(f"  {line}" for line in lines)])


def for_encoding(text: str, encoding: str | None) -> str:
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return text.translate(_IN_ASCII)
    return text
