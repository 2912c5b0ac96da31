"""The files of `ordlib fit --save`."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from ordlib import publish
from ordlib.analysis import Analysis, export
from ordlib.checks import InputError
from ordlib.report.names import free_name


@dataclass
class Folder:
    """Where one run saves. A file that is there is replaced only with `overwrite`, and one of the `inputs` never."""

    path: Path
    inputs: Sequence[str]
    overwrite: bool
    _stems: set[str] = field(default_factory=set)

    def save_series(self, analysis: Analysis, origins: Mapping[str, pd.DataFrame], script: str, file: str) -> None:
        tables = {"curve": export.curve_table(analysis), "patterns": export.pattern_table(analysis), **origins}
        texts = {f"{name}.csv": export.to_csv(table) for name, table in tables.items()}
        texts |= {"result.json": export.result_json(analysis), "script.py": script}
        texts["methods.txt"] = publish.methods_paragraph(analysis)
        stem = free_name(file, analysis.series.name, self._stems)
        self._write({f"{stem}-{ending}": text.encode() for ending, text in texts.items()})

    def save_paper(self, analyses: Sequence[Analysis], names: Sequence[str], table: pd.DataFrame) -> None:
        """The prefix keeps these apart from a paper's own figure or references."""
        contents = {
            "ordlib-summary.csv": export.to_csv(table).encode(),
            "ordlib-table.tex": publish.latex_table(*analyses, names=names).encode(),
            "ordlib-references.bib": publish.bibtex().encode(),
        }
        if any(analysis.fit.grid.size for analysis in analyses):
            contents["ordlib-figure.pdf"] = publish.print_figure(*analyses, names=names)
        self._write(contents)

    def _write(self, contents: Mapping[str, bytes]) -> None:
        """All files are drafted before any takes its name, so that a full disk leaves the old ones as they were."""
        for name in contents:
            self._require_free(self.path / name)
        self.path.mkdir(parents=True, exist_ok=True)
        drafts = {name: self.path / f".{name}.{os.getpid()}.part" for name in contents}
        try:
            for name, draft in drafts.items():
                draft.write_bytes(contents[name])
            for name, draft in drafts.items():
                if not self.overwrite:  # Fails if another run has taken the name meanwhile.
                    (self.path / name).touch(exist_ok=False)
                draft.replace(self.path / name)
        finally:
            for draft in drafts.values():
                draft.unlink(missing_ok=True)

    def _require_free(self, target: Path) -> None:
        if not target.exists():
            return
        if any(Path(file).exists() and target.samefile(file) for file in self.inputs):
            raise InputError(f"{target.name} is an input of this run: choose another folder.")
        if not self.overwrite:
            raise InputError(f"{target.name} is there already: choose another folder, or replace it with --overwrite.")
