"""An Analysis for the command line: as text, and as files in a folder."""

import re
from pathlib import Path

import pandas as pd

from ordlib.analysis import export
from ordlib.analysis.origins import explain_rescaling, horizon_q, rescaled_q, rolling_q
from ordlib.analysis.result import Analysis
from ordlib.notes.wording import time_text

_TITLES = {"rescaled": "q after dividing the steps", "rolling": "q in a rolling window", "horizon": "q by horizon"}
_IN_ASCII = str.maketrans({"±": "+/-", "½": "1/2", "−": "-", "–": "-", "≤": "<=", "≥": ">=", "…": "..."})


def origins(analysis: Analysis) -> dict[str, pd.DataFrame]:
    return {"rescaled": rescaled_q(analysis), "rolling": rolling_q(analysis), "horizon": horizon_q(analysis)}


def text(file: str, analysis: Analysis, origins: dict[str, pd.DataFrame]) -> str:
    series = analysis.series
    column = "" if series.column in (None, series.name) else f' from "{series.column}"'
    span = "" if series.times is None else f", {time_text(series.times[0])} to {time_text(series.times[-1])}"
    lines = [*analysis.verdict.splitlines(), *(f"Note ({note.code}): {note.text}" for note in analysis.notes)]
    told = {note.code for note in analysis.notes}
    if analysis.shape and "shape" not in told:
        lines.append(f"Shape test: {analysis.shape}")
    if analysis.asymmetry and "skew" not in told:
        lines.append(f"Asymmetry test: {analysis.asymmetry}")
    if checks := analysis.cross_checks:
        lines.append(f"Cross-checks: {checks} {checks.explain(analysis.fit)}")
    for name, table in origins.items():
        rows = table.to_string(index=False, float_format="{:z.2f}".format, na_rep="-").splitlines()
        lines += [f"{_TITLES[name]}:", *(f"  {row}" for row in (["The series is too short."] if table.empty else rows))]
        if name == "rescaled":
            lines.append(f"  {explain_rescaling(table)}")
    heading = f"{file}: {series.name} ({len(series.values):,} {series.kind}{column}{span})"
    return "".join(f"{one_line(line)}\n" for line in [heading, *(f"  {line}" for line in lines)])


def one_line(line: str) -> str:
    """Names come from files, and a control character in one could forge a line or steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in line)


def for_encoding(text: str, encoding: str | None) -> str:
    try:
        text.encode(encoding or "utf-8")
    except UnicodeEncodeError:
        return text.translate(_IN_ASCII)
    return text


def free_name(file: str, series: str, taken: set[str]) -> str:
    """A stem for a series' files that is safe on any system and not yet in `taken`, to which it is added."""
    stem = name = re.sub(r"\W+", "-", f"{Path(file).stem[:30]}-{series[:20]}").strip("-") or "series"
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem}-{number}"
    taken.add(name.casefold())
    return name


def save(analysis: Analysis, origins: dict[str, pd.DataFrame], script: str, stem: Path) -> None:
    tables = {"curve": export.curve_table(analysis), "patterns": export.pattern_table(analysis)} | origins
    contents = {f"{name}.csv": export.to_csv(table) for name, table in tables.items()}
    contents |= {"result.json": export.result_json(analysis), "script.py": script}
    stem.parent.mkdir(parents=True, exist_ok=True)
    for ending, content in contents.items():
        stem.with_name(f"{stem.name}-{ending}").write_bytes(content.encode())
