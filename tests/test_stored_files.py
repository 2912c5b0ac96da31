"""What users saved with an earlier release still opens, whole. The files in stored/ were written by that release."""

import io
import json
import runpy
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import ordlib
from ordlib.analysis import export

FOLDER = Path(__file__).parent / "stored"
ALL = sorted(f"{path.parent.name}/{path.name.removesuffix('-result.json')}" for path in FOLDER.glob("*/*-result.json"))
FORMAT_2 = [name for name in ALL if name.startswith("0.4.0/")]
NAMES = [name for name in ALL if name not in FORMAT_2]
# The only field that format 2 dropped.
GONE = ("tail", "without_jumps_and_gaps")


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


def test_the_files_of_every_release_are_there():
    assert Counter(name.split("/")[0] for name in ALL) == {"format1": 5, "0.2.0": 5, "7e23b52": 14, "0.4.0": 4}


@pytest.mark.parametrize("name", FORMAT_2)
def test_format_2_keeps_what_the_corrections_need(name):
    series, old = stored(name)
    new = json.loads(export.result_json(ordlib.analyze(series, **export.stored_settings(old))))
    assert set(fields(old)) - set(fields({"notes": old["notes"]})) <= set(fields(new))
    for field in ("kind", "unit", "count", "step_count", "horizon", "corrections", "heavy_tails"):
        assert new[field] == old[field]
    assert new["q"] == pytest.approx(old["q"], abs=0.002)


@pytest.mark.parametrize("name", NAMES)
def test_saved_settings_give_the_saved_numbers_and_every_saved_field(name):
    series, old = stored(name)
    settings = export.stored_settings(old)
    found = ordlib.analyze(series, **settings)
    new = json.loads(export.result_json(found))
    assert {path for path in fields(old) if path[0] != "notes" and path[:2] != GONE} <= set(fields(new))
    for field in ("kind", "count", "step_count", "first_time", "last_time"):
        assert new[field] == old[field]
    if settings["skip_gaps"] or settings["cycle"]:
        # These get today's correction, which must agree with the old one within its interval.
        assert old["interval"][0] < new["q"] < old["interval"][1]
        assert ("timetable" in list(found.corrections["cause"])) == bool(settings["cycle"])
        return
    # Theory's integration may differ in its last digits between versions of SciPy.
    assert found.fit.q == pytest.approx(old["q"], abs=0.002)
    # Format 1 also stored a q that does not describe the steps.
    assert new["q"] == (None if name == "0.2.0/steps" else found.fit.q)
    assert new["patterns"]["observed"] == pytest.approx(old["patterns"]["observed"])


@pytest.mark.parametrize("script", sorted(FOLDER.glob("*/*-script.py")), ids=lambda path: path.stem)
def test_a_saved_script_runs_with_the_settings_that_it_names(script, monkeypatch, capsys):
    monkeypatch.chdir(script.parent)
    found = runpy.run_path(str(script))["analysis"]
    old = json.loads(Path(script.name.replace("script.py", "result.json")).read_text(encoding="ascii"))
    named = {name: value for name, value in old["settings"].items() if value is not None}
    assert named.items() <= dict(found.settings).items()
    assert len(found.series.values) == old["count"]
    assert found.verdict in capsys.readouterr().out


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
