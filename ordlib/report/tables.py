"""The sizes of a table of many series, each in its own unit."""

import pandas as pd

from ordlib.report.vocabulary import words_of
from ordlib.steps.correcting import Quantity


def sizes_in_words(table: pd.DataFrame) -> pd.DataFrame:
    """Turn `fall`, `rise`, `size` and `bell` of the table of `summarize` into text, or None where there is none."""
    units = table["unit"].astype(object).where(table["unit"].notna(), None)
    words = [words_of(Quantity(kind, False, unit, None)) for kind, unit in zip(table["kind"], units, strict=True)]
    columns = {
        name: [
            None if pd.isna(value) else own.move(value, signed=True) if name in ("fall", "rise") else own.size(value)
            for value, own in zip(table[name], words, strict=True)
        ]
        for name in ("fall", "rise", "size", "bell")
    }
    return table.assign(**columns)
