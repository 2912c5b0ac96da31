"""Many series, one table."""

from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from ordlib.analysis.claims import claims_of, rare_step
from ordlib.analysis.pipeline import analyze
from ordlib.analysis.result import Analysis
from ordlib.analysis.settings import OPTIONS, checked_settings
from ordlib.checks import InputError
from ordlib.data.reading import read_series, unique_names
from ordlib.data.series import TimeSeries
from ordlib.progress import tracked
from ordlib.report.answer import law_label, table_caveat

_NUMBERS = dict.fromkeys(("steps", "one_in"), "Int64") | dict.fromkeys(
    ("q", "low", "high", "size", "bell", "tail"), "float"
)
_COLUMNS = ["name", "steps", "q", "low", "high", "one_in", "size", "bell", "tail", "law", "caveat"]


def summarize(series: Any, **settings: Any) -> pd.DataFrame:
    """A table with a row for each series: its q, the size of a rare step, its tail and its law.

    q is a shape and not a risk, so the rare size stands beside it. A series that fails gets a row with the cause.

    Args:
        series: A DataFrame with a column for each series, or a list or dict of whatever `analyze` takes.
        **settings: As in `analyze`, for every series.

    Returns:
        The columns `name`; `steps`; `q` with its interval from `low` to `high`; `one_in`, `size` and `bell`, as in
        `Analysis.sizes`; the `tail` exponent; the `law` that fits; and a `caveat`, or why there is no q.

    Example:
        >>> from ordlib.data.examples import load_example
        >>> summarize([load_example("sp500"), load_example("wti")])["size"].round(3).tolist()
        [0.042, 0.089]
    """
    if unknown := settings.keys() - OPTIONS.keys() - {"kind_guessed"}:
        raise InputError(f"{min(unknown)} is no setting of analyze. They are {', '.join(OPTIONS)}.")
    checked_settings(settings)
    named = _named(series)

    def analyzed(given: Any) -> Analysis | InputError:
        try:
            return analyze(given, **settings)
        except InputError as error:
            return error

    return summary_table((name, analyzed(given)) for name, given in tracked(named))


def _named(series: Any) -> list[tuple[str, Any]]:
    if isinstance(series, Mapping):
        return [(str(name), given) for name, given in series.items()]
    if isinstance(series, pd.DataFrame):
        found = read_series(series)
        # The reader leaves out columns that are empty or never change. Beside one price they are only its trimmings.
        lone_price = len(found) == 1 and found[0].priced
        numbers = () if lone_price else series.select_dtypes("number").items()
        series = [*found, *(column for _, column in numbers if column.nunique() < 2)]
    elif isinstance(series, TimeSeries | pd.Series):
        series = [series]
    if not isinstance(series, list | tuple) or any(pd.api.types.is_scalar(given) for given in series):
        raise InputError("summarize takes a DataFrame or a list of series. Use read_series for a file.")
    names = [getattr(given, "name", None) for given in series]
    return list(zip(unique_names(["series" if name is None else str(name) for name in names]), series, strict=True))


def summary_table(named: Iterable[tuple[str, Analysis | Exception]]) -> pd.DataFrame:
    """The table of `summarize`, from each name with its analysis or the reason why it has none."""
    return table_of_rows(summary_row(name, found) for name, found in named)


def table_of_rows(rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=_COLUMNS).astype(_NUMBERS)


def summary_row(name: str, found: Analysis | Exception) -> dict[str, Any]:
    """Runs the tests. A part that the series lacks is left out."""
    if isinstance(found, Exception):
        return {"name": name, "caveat": str(found)}
    claims = claims_of(found)
    row = {"name": name, "steps": len(found.steps), "q": claims.q, "tail": claims.tail and claims.tail.exponent}
    if claims.q is not None and found.fit.interval:
        row["low"], row["high"] = found.fit.interval
    # One rarity wherever the length allows, so that the rows can be compared.
    if rare := rare_step(found, 100) or rare_step(found, 20):
        row |= {"one_in": rare.one_in, "size": rare.size, "bell": rare.bell}
    return row | {"law": law_label(found, claims), "caveat": table_caveat(found, claims)}
