"""What users saved with an earlier release still opens, whole. The files in stored/ were written by that release."""

import io
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ordlib
from ordlib.analysis import export

FOLDER = Path(__file__).parent / "stored"
KINDS = ["daily", "intraday", "adjusted", "levels", "steps"]
NAMES = [f"{release}/{kind}" for release in ("format1", "0.2.0") for kind in KINDS]


def stored(name):
    (series,) = ordlib.read_series(FOLDER / f"{name}-series.csv")
    return series, json.loads((FOLDER / f"{name}-result.json").read_text(encoding="ascii"))


def fields(record, path=()):
    """Every field's path, through objects and the first item of lists."""
    if isinstance(record, list) and record:
        yield from fields(record[0], path)
    if isinstance(record, dict):
        for key, value in record.items():
            yield (*path, key)
            yield from fields(value, (*path, key))


@pytest.mark.parametrize("name", NAMES)
def test_a_saved_series_is_read_whole(name):
    series, record = stored(name)
    table = pd.read_csv(FOLDER / f"{name}-series.csv", dtype=str)
    assert series.kind == record["kind"]
    assert np.array_equal(series.values, list(map(float, table.iloc[:, -1])))
    assert np.array_equal(series.unadjusted, list(map(float, table["close"])) if "adj close" in table else None)
    assert series.times is None if "time" not in table else list(series.times) == list(map(pd.Timestamp, table["time"]))


@pytest.mark.parametrize("name", NAMES)
def test_saved_settings_give_the_saved_numbers_and_every_saved_field(name):
    series, old = stored(name)
    new = json.loads(export.result_json(ordlib.analyze(series, **old["settings"])))
    assert {path for path in fields(old) if path[0] != "notes"} <= set(fields(new))
    for field in ("format_version", "kind", "count", "step_count"):
        assert new[field] == old[field]
    # Theory's integration may differ in its last digits between versions of SciPy.
    assert new["q"] == pytest.approx(old["q"], abs=0.002)
    assert new["interval"] == pytest.approx(old["interval"], abs=0.002)
    assert new["patterns"]["observed"] == pytest.approx(old["patterns"]["observed"])


@pytest.mark.parametrize("dated", [True, False])
@pytest.mark.parametrize(("kind", "priced"), [("prices", True), ("prices", False), ("levels", False), ("steps", False)])
@pytest.mark.parametrize("wanders", [True, False])
def test_a_saved_series_keeps_its_kind_whatever_its_values_suggest(kind, priced, wanders, dated):
    noise = np.random.default_rng(0).normal(size=300)
    values, times = 100 + (noise.cumsum() if wanders else noise), pd.date_range("2020", periods=300) if dated else None
    saved = export.series_csv(ordlib.TimeSeries("x", values, times, kind, priced=priced))
    (back,) = ordlib.read_series(io.BytesIO(saved.encode()))
    assert (back.kind, back.priced) == (kind, priced)
    assert np.array_equal(back.values, values)
