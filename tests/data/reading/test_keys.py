"""Times that repeat mean a key or a further part of the time. Series are never mixed, and no rows go in silence."""

import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.building import rows_by_cause
from ordlib.data.reading import inspect_file
from ordlib.data.times import between
from ordlib.notes import Severity
from ordlib.report.note import wording
from tests.data.reading.known_bars import DAYS, assert_holds, bars, codes, lines, read
from tests.data.reading.test_instruments import LONG, check

BARS = bars()
PAIRS = [(land, measure) for land in ("AUT", "BEL", "CAN") for measure in ("index", "growth")]
WALKS = {pair: bars(seed=seed).c for seed, pair in enumerate(PAIRS)}
PANEL = pd.concat(
    pd.DataFrame({"Land": land, "Unit": "pc", "Measure": measure, "Date": DAYS, "Value": values})
    for (land, measure), values in WALKS.items()
).assign(Region=lambda table: table.Land.map({"AUT": "EU", "BEL": "EU", "CAN": "AM"}))


def doubts(series):
    return [note.code for note in series.notes if note.severity >= Severity.DOUBT]


@pytest.mark.parametrize("order", [None, "Date"])
@pytest.mark.parametrize("numbered", [[], ["Land"], ["Land", "Measure"]])
def test_each_combination_of_keys_is_a_series(numbered, order):
    table = PANEL.assign(**{key: PANEL[key].factorize()[0] * 3 + 40 for key in numbered})
    table = table.drop(columns="Region") if numbered else table
    found = read((table.sort_values(order, kind="stable") if order else table).to_csv(index=False))
    assert [series.name for series in found] == list(dict.fromkeys(table.Land.map(str) + " " + table.Measure.map(str)))
    for series, values in zip(found, WALKS.values(), strict=True):
        assert_holds(series, values, DAYS)
        assert codes(series) == []


@pytest.mark.parametrize("order", ["frame", "particle"])
@pytest.mark.parametrize("columns", [["frame", "particle", "x"], ["particle", "frame", "x"]])
def test_tracks_with_no_dates(columns, order):
    tracks = pd.concat(pd.DataFrame({"frame": range(130), "particle": n, "x": bars(seed=n).c}) for n in range(3))
    found = read(tracks.sort_values(order, kind="stable")[columns].to_csv(index=False))
    assert [series.name for series in found] == ["0", "1", "2"]
    assert_holds(found[2], bars(seed=2).c)


def test_small_whole_numbers_beside_repeated_times_are_no_keys():
    draws = np.random.default_rng(0).integers(0, 12, (390, 3))
    table = pd.DataFrame(draws, DAYS.repeat(3).rename("Date"), ["a", "b", "d"]).assign(x=np.arange(390) % 7 + 0.5)
    assert [series.name for series in read(table.to_csv())] == ["a", "b", "d", "x"]


def test_by_overrules_the_keys():
    text = PANEL.to_csv(index=False)
    assert read(text, by=["measure", "Land"])[1].name == "growth AUT"
    assert [(series.name, doubts(series)) for series in read(text, by="Region")][1] == ("AM", ["repeated_times"])
    [mixed] = read(text, by="none")
    assert "repeated_times" in doubts(mixed)
    assert inspect_file(text.encode()).plan.used.by == ("Land", "Measure")
    with pytest.raises(InputError, match=r'no column called "Town" for by.*"Land"'):
        read(text, by="Town")


def test_by_splits_where_no_time_repeats():
    found = read("run,x\n" + lines(BARS.assign(n=BARS.n > 50), "{n:d},{c}"), by="run")
    assert [len(series.values) for series in found] == [50, 80]


@pytest.mark.parametrize("extra", [{}, {"Adj Close": LONG.Close}])
@pytest.mark.parametrize("names", [["Symbol", "Date"], [None, None]])
def test_an_index_of_two_levels_as_pandas_prints_it(names, extra):
    check(read(LONG.assign(**extra).set_index(["Symbol", "Date"]).rename_axis(names).to_string()))


@pytest.mark.parametrize(("header", "options"), [("SETTLEMENT_PERIOD", {}), ("SP", {"time": ["Date", "SP"]})])
def test_numbered_periods_of_a_day(header, options):
    frame = bars(pd.date_range("2023-02-06", periods=240, freq="30min"))
    rows = lines(frame, lambda r: f"{r.t:%F},{(r.n - 1) % 48 + 1},{r.c}")
    assert_holds(read(f"Date,{header},ND\n{rows}", **options)[0], frame.c, frame.t)


def test_a_day_of_fifty_periods_keeps_them_all():
    slots = [(day, slot + 1) for day, count in zip((28, 29, 30), (48, 50, 48), strict=True) for slot in range(count)]
    values = bars(range(146)).c
    rows = "".join(f"2023-10-{day},{slot},{value}\n" for (day, slot), value in zip(slots, values, strict=True))
    [series] = read(f"Date,Period,ND\n{rows}")
    assert (list(series.values), codes(series)) == (list(values), [])


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("spacing", ["h", "15min"])
@pytest.mark.parametrize(("zone", "day"), [("Europe/Berlin", "2022-10-29"), ("America/New_York", "2022-11-05")])
def test_both_passes_of_an_autumn_hour_are_kept(zone, day, spacing, order):
    frame = bars(pd.date_range(day, periods=200, freq=spacing, tz=zone).tz_localize(None))
    [series] = read("Time,Load\n" + lines(frame[::order], "{t},{c}"))
    assert list(series.values) == list(frame.c)
    assert series.times.is_monotonic_increasing and series.times.is_unique
    assert list(series.times.hour) == list(frame.t.dt.hour)


def test_an_hour_that_is_repeated_in_june_is_no_change_of_the_clocks():
    hours = pd.date_range("2022-06-25", periods=100, freq="h")
    [series] = read("Time,Load\n" + lines(bars(hours.insert(26, hours[26])), "{t},{c}"))
    assert (len(series.values), codes(series), doubts(series)) == (100, ["repeated_times"], [])


def test_a_midnight_that_the_clocks_skip():
    hours = pd.date_range("2017-10-13", periods=100, freq="h", tz="America/Sao_Paulo")
    assert (read("Time,Load\n" + lines(bars(hours), "{t},{c}"))[0].times == hours).all()


FAULTS = {
    "repeated_times": lambda r: f"{r.t:%F},1000.5\n{r.t:%F},{r.c}",
    "no_time": lambda r: f"2024-02-31,{r.c}",
    "missing": lambda r: f"{r.t:%F},",
    "missing_marker": lambda r: f"{r.t:%F},-9999",
    "unreadable": lambda r: f"{r.t:%F},{r.c},7",
}


@pytest.mark.parametrize(("every", "caveat"), [(50, False), (6, True)])
@pytest.mark.parametrize("code", FAULTS)
def test_every_row_is_counted_and_many_left_out_are_a_caveat(code, every, caveat):
    rows = lines(BARS, lambda r: FAULTS[code](r) if r.n % every == 0 else f"{r.t:%F},{r.c}")
    reading = inspect_file(f"Date,Close\n2023-10-31,\n{rows}".encode())
    [series] = reading.series
    assert (codes(series), doubts(series)) == ([code], [code] if caveat else [])
    assert wording(series.notes[0]).method.startswith(f"We left out {130 // every} ")
    assert rows_by_cause([series]).total() + reading.plan.broken == 1 + rows.count("\n")


def test_a_date_range_has_a_caveat_only_for_its_own_rows():
    [series] = read("Date,Close\n" + lines(BARS.assign(c=BARS.c.mask(BARS.n.between(3, 12))), "{t},{c}"))
    assert (doubts(series), doubts(between(series, None, "2023-11"))) == ([], ["missing"])
    assert codes(between(series, "2024", None)) == []


@pytest.mark.parametrize("stations", [(101, 205), range(1, 16), range(101, 131)], ids=len)
def test_numbered_stations_are_not_taken_for_times_of_day(stations):
    days = pd.date_range("2020", periods=40).strftime("%F")
    values = np.random.default_rng(0).normal(size=(40, len(stations))).round(3)
    table = pd.DataFrame(values, days, list(stations)).rename_axis(index="date", columns="station").stack()
    found = read(table.rename("flux").to_csv())
    assert [series.values.tolist() for series in found] == values.T.tolist()


@pytest.mark.parametrize("clocks", [range(24), range(0, 2400, 600)], ids=len)
def test_numbers_that_go_round_the_day_are_its_times_under_any_header(clocks):
    days = pd.date_range("2020", periods=40).strftime("%F")
    values = np.random.default_rng(0).normal(size=(40, len(clocks))).round(3)
    table = pd.DataFrame(values, days, list(clocks)).rename_axis(index="date", columns="klo").stack()
    [series] = read(table.rename("flux").to_csv())
    assert series.values.tolist() == values.ravel().tolist()
    assert series.times[1].hour == 24 // len(clocks)
