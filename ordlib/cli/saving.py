"""The files of `ordlib fit --save`."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from ordlib import publish
from ordlib.analysis import Analysis, export
from ordlib.report.names import free_name


def save_series(
    analysis: Analysis, origins: Mapping[str, pd.DataFrame], script: str, folder: Path, file: str, taken: set[str]
) -> None:
    """`taken` has the stems of the series that were saved before."""
    tables = {"curve": export.curve_table(analysis), "patterns": export.pattern_table(analysis), **origins}
    contents = {f"{name}.csv": export.to_csv(table) for name, table in tables.items()}
    contents |= {"result.json": export.result_json(analysis), "script.py": script}
    contents["methods.txt"] = publish.methods_paragraph(analysis)
    stem = free_name(file, analysis.series.name, taken)
    folder.mkdir(parents=True, exist_ok=True)
    for ending, content in contents.items():
        (folder / f"{stem}-{ending}").write_bytes(content.encode())


def save_paper(analyses: Sequence[Analysis], names: Sequence[str], table: pd.DataFrame, folder: Path) -> None:
    """The prefix keeps these from replacing a paper's own figure or references."""
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "ordlib-summary.csv").write_bytes(export.to_csv(table).encode())
    (folder / "ordlib-table.tex").write_bytes(publish.latex_table(*analyses, names=names).encode())
    (folder / "ordlib-references.bib").write_bytes(publish.bibtex().encode())
    if any(analysis.fit.grid.size for analysis in analyses):
        (folder / "ordlib-figure.pdf").write_bytes(publish.print_figure(*analyses, names=names))
