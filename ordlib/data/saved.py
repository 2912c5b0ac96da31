"""A series as the CSV file that users keep. Its headers say all that a reader would otherwise have to guess."""

import re
from typing import Any

import pandas as pd

from ordlib.data.markers import find_markers
from ordlib.data.series import TimeSeries
from ordlib.data.spreadsheet import to_csv

# "close" also says that the values are a market's prices.
_KINDS = {"close": "prices", "positive level": "prices", "level": "levels", "step": "steps", "angle": "angles"}
_HEADERS = re.compile(
    r"(?:(?P<track>track)\n)?(?:(?P<time>time|row|elapsed(?: \(in (?P<elapsed_unit>.+)\))?)\n)?"
    rf"(?P<word>{'|'.join(_KINDS)})(?:\nadj close)?(?: \(in (?P<unit>.+)\))?(?P<as_is> as is)?"
)


def series_csv(series: TimeSeries) -> str:
    """Write a series as CSV, from which `read_series` restores its values, clock, holes, tracks, unit and kind.

    Parameters
    ----------
    series : TimeSeries
        The series to save. Its name and notes are not saved.

    Returns
    -------
    str
        The text of the file.

    Examples
    --------
    >>> import numpy as np, ordlib
    >>> series_csv(ordlib.TimeSeries("air", np.array([20.5, 21.0]), kind="levels", unit="K")).splitlines()
    ['level (in K)', '20.5', '21.0']
    """
    columns: dict[str, object] = {} if series.tracks is None else {"track": series.tracks}
    if series.times is not None:
        columns["time"] = series.times
    elif series.elapsed is not None:
        columns["row" if series.elapsed_unit is None else _with_unit("elapsed", series.elapsed_unit)] = series.elapsed
    if series.kind != "prices":
        header = series.kind.removesuffix("s")
    elif series.unadjusted is None:
        header = "positive level" if series.priced is False else "close"
    else:
        header, columns["close"] = "adj close", series.unadjusted
    as_is = " as is" if find_markers(series.values, priced=series.kind == "prices") else ""
    return to_csv(pd.DataFrame(columns | {_with_unit(header, series.unit) + as_is: series.values}))


def saved_options(headers: list[str]) -> dict[str, Any]:
    """Give the options that name the clock and the tracks, if `series_csv` wrote these headers."""
    if not (found := _HEADERS.fullmatch("\n".join(headers))):
        return {}
    return {"time": None if found["time"] == "time" else found["time"], "track": found["track"]}


def saved_facts(headers: list[str]) -> dict[str, Any]:
    """Give what the headers say as keywords of `build_series`, if `series_csv` wrote them."""
    if not (found := _HEADERS.fullmatch("\n".join(headers))):
        return {}
    facts = {"saved_as": _KINDS[found["word"]], "priced": found["word"] == "close", "unit": found["unit"]}
    if found["time"] != "time":
        facts["elapsed_unit"] = None if found["time"] in (None, "row") else found["elapsed_unit"] or ""
    # "as is" says that no value marks a missing one, whatever it looks like.
    return facts | ({"markers": ()} if found["as_is"] else {})


def _with_unit(header: str, unit: str | None) -> str:
    return f"{header} (in {unit})" if unit else header
