"""An Analysis as downloads: tables for CSV, JSON, and the Python lines that give the same numbers."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np
import pandas as pd
import scipy

from ordlib.analysis.difference import Differences
from ordlib.analysis.origins import horizon_q, reach_q, rescaled_q, rolling_q
from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.data.reading import unique_names
from ordlib.data.saved import series_csv as series_csv
from ordlib.data.spreadsheet import to_csv as to_csv
from ordlib.inference.law_comparison import LawComparison
from ordlib.version import __version__

# Raised when a field changes its meaning or goes. New fields leave it as it is.
FORMAT_VERSION = 2

_TAIL_FIELDS = ("exponent", "interval", "count", "reason")
_MEMORY_FIELDS = ("p_value", "rejected", "reason", "lag", "turning_rate", "rank_correlation")
_HABITS = ("persists", "reverses", "clusters")


def curve_table(*analyses: Analysis) -> pd.DataFrame:
    """Tabulate the PJSD at each q.

    Parameters
    ----------
    *analyses : Analysis
        Their rows follow one another in the table.

    Returns
    -------
    DataFrame
        The name of the `series`, `q`, `pjsd`, and that series' `baseline`.

    Examples
    --------
    >>> import ordlib
    >>> curve_table(ordlib.analyze(ordlib.Laplace().sample(500, seed=0))).shape
    (79, 4)
    """
    rows = [
        (name, q, distance, analysis.fit.baseline)
        for name, analysis in zip(distinct_names(analyses), analyses, strict=True)
        for q, distance in zip(analysis.fit.grid, analysis.fit.distances, strict=True)
    ]
    return pd.DataFrame(rows, columns=["series", "q", "pjsd", "baseline"])


def pattern_table(*analyses: Analysis) -> pd.DataFrame:
    """Tabulate each pattern's probability in the data, and in theory at the curve's minimum.

    Parameters
    ----------
    *analyses : Analysis
        Their rows follow one another in the table.

    Returns
    -------
    DataFrame
        `series`, `pattern`, `observed` and `expected`. In a spreadsheet import `pattern` as text, or 0123 loses its 0.

    Examples
    --------
    >>> import ordlib
    >>> pattern_table(ordlib.analyze(ordlib.Laplace().sample(500, seed=0)))["pattern"].iloc[0]
    '0123'
    """
    rows = [
        (name, label, observed[label], expected[label])
        for name, analysis in zip(distinct_names(analyses), analyses, strict=True)
        if (observed := analysis.fit.observed) and (expected := analysis.fit.expected)
        for label in observed.labels
    ]
    return pd.DataFrame(rows, columns=["series", "pattern", "observed", "expected"])


def origin_tables(analysis: Analysis) -> dict[str, pd.DataFrame]:
    tables = {"reach": reach_q, "rescaled": rescaled_q, "rolling": rolling_q, "horizon": horizon_q}
    return {name: table(analysis) for name, table in tables.items()}


def summary(analysis: Analysis, origins: Mapping[str, pd.DataFrame] | None = None) -> dict[str, Any]:
    """Give what `ordlib fit --json` prints for one series. Runs the tests and the cross-checks."""
    series = analysis.series
    tables = {name: table.to_dict("records") for name, table in (origins or {}).items()}
    tables |= {"overlapping": tables["horizon"]} if "horizon" in tables else {}
    return {
        "name": series.name,
        "column": series.column,
        "kind": series.kind,
        "unit": series.unit,
        "count": len(series.values),
        "first_time": None if series.times is None else series.times.min().isoformat(),
        "last_time": None if series.times is None else series.times.max().isoformat(),
        "step_count": len(analysis.steps),
        "horizon": analysis.horizon,
        "heavy_tails": analysis.heavy_tails,
        "q": analysis.q,
        "interval": analysis.interval,
        "reason": analysis.caveat if analysis.claims.void else analysis.fit.reason,
        "verdict": analysis.verdict,
        "caveat": analysis.caveat,
        "sizes": analysis.sizes.to_dict("records"),
        "largest": analysis.largest.to_dict("records"),
        "corrections": analysis.corrections.to_dict("records"),
        "recorded": _fields(analysis.recorded, "q", "interval"),
        "cycle": _fields(analysis.cycle, "period", "periods", "p_value", "q", "interval", "removed"),
        "notes": [_fields(note, "code", "text") for note in analysis.notes],
        "laws": _laws(analysis.laws),
        "tail": _tail(analysis),
        "memory": _fields(analysis.memory, *_MEMORY_FIELDS, *_HABITS),
        "shape": _fields(analysis.shape, "p_value", "q", "distance", "laplace_distance"),
        "asymmetry": _fields(analysis.asymmetry, "p_value", "direction", "share"),
        "cross_checks": _fields(analysis.cross_checks, "likelihood", "quantile_ratio", "hill"),
        "settings": asdict(analysis.settings),
        "version": __version__,
        "libraries": {"numpy": np.__version__, "scipy": scipy.__version__},
        "format_version": FORMAT_VERSION,
    } | ({"origins": tables} if tables else {})


def comparisons(differences: Differences) -> list[dict[str, Any]]:
    """Give a JSON object for each series that was set against the reference one."""
    fields = ("difference", "interval", "p_value", "paired", "reason", "size_ratio", "size_p_value")
    return [
        {"against": differences.reference, "adjusted_p_value": adjusted} | (_fields(found, *fields) or {})
        for found, adjusted in zip(differences.differences, differences.adjusted, strict=True)
    ]


def result_json(analysis: Analysis) -> str:
    """Give the whole result as JSON.

    Parameters
    ----------
    analysis : Analysis
        Its tests are run, if they have not been.

    Returns
    -------
    str
        The fields of ``ordlib fit --json``, with the `curve`, its `baseline`, the `patterns` and ``origins.reach``.

    Examples
    --------
    >>> import json, ordlib
    >>> json.loads(result_json(ordlib.analyze(ordlib.Laplace().sample(500, seed=0))))["step_count"]
    500
    """
    require_analyses([analysis])
    curve, patterns = curve_table(analysis)[["q", "pjsd"]], pattern_table(analysis).drop(columns="series")
    details = {"baseline": analysis.fit.baseline, "curve": curve.to_dict("list"), "patterns": patterns.to_dict("list")}
    return to_json(summary(analysis, {"reach": reach_q(analysis)}) | details)


def stored_settings(record: Mapping[str, Any]) -> dict[str, Any]:
    """Give the arguments of `analyze` that repeat a stored result of any format.

    Corrections that the record does not name were not made, so they are turned off.

    Parameters
    ----------
    record : mapping
        A result's JSON, as `json.loads` gives it.

    Returns
    -------
    dict

    Examples
    --------
    >>> stored_settings({"format_version": 1, "settings": {"skip_gaps": False, "seed": 3}})
    {'skip_faults': False, 'cycle': None, 'horizon': 1, 'skip_gaps': False, 'seed': 3}
    """
    if not isinstance(record, Mapping) or not isinstance(record.get("settings"), Mapping):
        raise InputError("This is no result of ordlib: it has no settings. Of a list of results, pass one.")
    if record.get("format_version", 1) > FORMAT_VERSION:
        raise InputError(f"This result has format {record['format_version']}, from a later ordlib. Upgrade to read it.")
    return {"skip_faults": False, "cycle": None, "horizon": 1} | dict(record["settings"])


def to_json(value: object) -> str:
    """Write strict JSON in ASCII, which any console and parser can take."""
    return json.dumps(_plain(value), indent=2, allow_nan=False)


def file_source(path: str, index: int = 0, **options: object) -> str:
    """For `python_lines`: the series at `index` among those that `read_series` gives with these options."""
    keywords = [f"{name}={value!a}" for name, value in options.items() if value is not None]
    return f"series = ordlib.read_series({', '.join([ascii(path), *keywords])})[{index}]"


def yahoo_source(ticker: str, interval: str) -> str:
    return (
        "# Yahoo's history moves on. For the same numbers later, download the series and use ordlib.read_series.\n"
        f"series = ordlib.fetch_series({ticker!a}, {interval!a})"
    )


def example_source(token: str) -> str:
    return f"from ordlib.data.examples import load_example\n\nseries = load_example({token!a})"


def python_lines(analysis: Analysis, source: str) -> str:
    """Write a script that gives the same numbers. `source` comes from one of the three functions above.

    It names every setting, so that a later change of a default cannot change its result.
    """
    settings = "".join(f"    {name}={value!a},\n" for name, value in asdict(analysis.settings).items())
    unit = f"series = replace(series, unit={analysis.series.unit!a})\n" if analysis.series.unit else ""
    imports = "from dataclasses import replace\n\n" if unit else ""
    versions = f"version {__version__}, with NumPy {np.__version__} and SciPy {scipy.__version__}"
    return (
        f"{imports}import ordlib  # {versions}\n\n"
        f"{source}\n{unit}"
        f"analysis = ordlib.analyze(\n    series,\n{settings})\n"
        "print(analysis)\n"
    )


def distinct_names(analyses: Sequence[Analysis]) -> list[str]:
    """Give the series' names, with a number after each that repeats an earlier one."""
    require_analyses(analyses)
    return unique_names([analysis.series.name for analysis in analyses])


def require_analyses(analyses: Sequence[object]) -> None:
    for given in analyses:
        if not isinstance(given, Analysis):
            unpack = " Pass the items of a list with a star: *analyses." if isinstance(given, list | tuple) else ""
            raise InputError(f"This takes results of analyze, not a {type(given).__name__}.{unpack}")


def _laws(laws: LawComparison | None) -> dict[str, Any] | None:
    if laws is None:
        return None
    named = laws.named.family.token if laws.named else None
    return {"best": laws.best, "named": named, "table": laws.table.to_dict("records")}


def _tail(analysis: Analysis) -> dict[str, Any] | None:
    if (tail := analysis.tail) is None:
        return None
    parts = {"gains": tail.gains, "losses": tail.losses}
    whole = _fields(tail, *_TAIL_FIELDS, "p_value", "differ") or {}
    return whole | {name: _fields(part, *_TAIL_FIELDS) for name, part in parts.items()}


def _fields(result: object, *names: str) -> dict[str, Any] | None:
    return None if result is None else {name: getattr(result, name) for name in names}


def _plain(value: object) -> object:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, pd.Timestamp):
        return value.isoformat()
    if isinstance(value, float | np.floating):
        return float(value) if np.isfinite(value) else None
    return value.item() if isinstance(value, np.generic) else value
