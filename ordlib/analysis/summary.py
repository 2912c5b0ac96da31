"""Many series, one table."""

import sys
from collections.abc import Collection, Iterable, Mapping
from typing import Any, TypeVar

import pandas as pd
from tqdm import tqdm

from ordlib.analysis.pipeline import analyze
from ordlib.analysis.result import Analysis
from ordlib.analysis.settings import OPTIONS, checked_settings
from ordlib.checks import InputError
from ordlib.data.reading import read_series, unique_names
from ordlib.data.reading.limits import MAX_SERIES
from ordlib.data.series import TimeSeries
from ordlib.printing import describe
from ordlib.progress import tracked

Item = TypeVar("Item")

_COLUMNS = ["name", "kind", "unit", "steps", "horizon", "heavy_tails", "q", "low", "high", "one_in", "fall", "rise"]
_COLUMNS += ["size", "bell", "tail", "law", "corrected", "caveat"]
_NUMBERS = dict.fromkeys(("q", "low", "high", "fall", "rise", "size", "bell", "tail"), "float")
_NUMBERS |= dict.fromkeys(("steps", "horizon", "one_in"), "Int64")


def summarize(series: Any, **settings: Any) -> pd.DataFrame:
    """Analyze many series, and give a table with a row for each.

    q is a shape and not a risk, so rank by `fall`, `rise` or `size`, among rows of one `kind`, `unit` and `one_in`.
    A long run shows its progress in a terminal or a notebook.

    Parameters
    ----------
    series : DataFrame, list or dict
        A column, an item or a value for each series, of whatever `analyze` takes.
    **settings
        As in `analyze`, for every series.

    Returns
    -------
    DataFrame
        `name`, `kind` and `unit`, as in `TimeSeries`; the number of `steps`; `horizon`, `heavy_tails` and `q`, with
        its interval from `low` to `high`, as in `Analysis`; `one_in`, `fall`, `rise`, `size` and `bell`, as in
        `Analysis.sizes`; the `tail` exponent; the `law` that fits; the causes of what was `corrected`, with commas
        between them; and a `caveat`. A series that fails has its cause there. `q` is NaN wherever the answer
        gives none.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> ordlib.summarize([load_example("sp500"), load_example("wti")])["size"].round(2).tolist()
    [0.04, 0.09]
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

    return summary_table((name, analyzed(given)) for name, given in tracked(with_progress_bar(named)))


def with_progress_bar(items: Collection[Item], unit: str = "series") -> Collection[Item]:
    """Show a bar after the first second, where a person watches the output."""
    watched = (sys.stderr and sys.stderr.isatty()) or "ipykernel" in sys.modules
    return tqdm(items, unit=f" {unit}", delay=1, leave=False) if watched and len(items) > 1 else items


def _named(series: Any) -> list[tuple[str, Any]]:
    if isinstance(series, Mapping):
        return [(str(name), given) for name, given in series.items()]
    if isinstance(series, pd.DataFrame):
        series = _columns_of(series)
    elif isinstance(series, TimeSeries | pd.Series):
        series = [series]
    if not isinstance(series, list | tuple) or any(pd.api.types.is_scalar(given) for given in series):
        raise InputError("summarize takes a DataFrame or a list of series. Use read_series for a file.")
    names = [getattr(given, "name", None) for given in series]
    return list(zip(unique_names(["series" if name is None else str(name) for name in names]), series, strict=True))


def _columns_of(table: pd.DataFrame) -> list[Any]:
    numbers = table.select_dtypes("number")
    if numbers.shape[1] > MAX_SERIES and table.columns.nlevels == 1:
        # The reader's limit is for files, so a wide table is read in even parts, each with the columns of dates.
        others, parts = table.select_dtypes(exclude="number"), numbers.shape[1] // MAX_SERIES + 1
        width = -(-numbers.shape[1] // parts)
        slices = [numbers.iloc[:, start : start + width] for start in range(0, numbers.shape[1], width)]
        return [each for part in slices for each in _columns_of(pd.concat([others, part], axis=1))]
    found = read_series(table)
    # The reader leaves out columns that are empty or never change. Beside one price they are only its trimmings.
    lone_price = len(found) == 1 and found[0].priced
    return [*found, *(column for _, column in numbers.items() if not lone_price and column.nunique() < 2)]


def summary_table(named: Iterable[tuple[str, Analysis | Exception]]) -> pd.DataFrame:
    """Make the table of `summarize`, from each name with its analysis or the reason why it has none."""
    return table_of_rows(summary_row(name, found) for name, found in named)


def table_of_rows(rows: Iterable[Mapping[str, Any]]) -> pd.DataFrame:
    return pd.DataFrame(list(rows), columns=_COLUMNS).astype(_NUMBERS)


def summary_row(name: str, found: Analysis | Exception) -> dict[str, Any]:
    """Run the tests, and give the cells that the series has."""
    if isinstance(found, Exception):
        return {"name": name, "caveat": str(found)}
    claims, series = found.claims, found.series
    row: dict[str, Any] = {"name": name, "kind": series.kind, "unit": series.unit}
    row |= {"steps": len(found.steps), "horizon": found.horizon}
    row |= {"heavy_tails": found.heavy_tails, "q": found.q, "tail": claims.tail and claims.tail.exponent}
    row["low"], row["high"] = found.interval or (None, None)
    # One rarity wherever the length allows, so that the rows can be compared.
    if rare := claims.rare_at(100) or claims.rare_at(20):
        row |= {column: getattr(rare, column) for column in ("one_in", "fall", "rise", "size", "bell")}
    words = {"law": describe(found, "law"), "caveat": describe(found, "table_caveat")}
    words["corrected"] = ", ".join(found.prepared.counts)
    return row | {column: text or None for column, text in words.items()}
