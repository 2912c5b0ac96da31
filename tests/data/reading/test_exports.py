"""Exports of loggers, brokers and trackers, invented here in the layouts of real ones."""

import numpy as np
import pandas as pd
import pytest

from ordlib.analysis.inputs import as_series
from ordlib.data.reading import read_series
from tests.data.reading.known_bars import assert_holds, bars, codes, lines, read

HOURS = pd.date_range("2023-01-01", periods=300, freq="h")
LOG = bars(HOURS)
SPOTS = bars(range(300)).assign(track=np.arange(300) // 15, frame=np.arange(300) % 15)


def names(found):
    return [series.name for series in found]


@pytest.mark.parametrize(
    ("running", "labels"),
    [(LOG.n // 40 % 2, ["idle", "running"]), (LOG.n < 200, ["OFF", "ON"])],
    ids=["it comes back", "its words say so"],
)
def test_a_state_splits_no_series(running, labels):
    log = LOG.assign(state=np.array(labels)[running.astype(int)], c=LOG.c * running)
    [series] = read("time,pump,flow\n" + lines(log, "{t},{state},{c}"))
    assert_holds(series, log.c, HOURS)


def test_sensors_that_are_read_in_equal_turns_are_split():
    south = LOG.n // 20 % 2
    log = LOG.assign(side=np.array(["north", "south"])[south], c=LOG.c + 50 * south)
    found = read("time,side,temperature\n" + lines(log, "{t},{side},{c}"))
    assert [series.values.tolist() for series in found] == [pytest.approx(log.c[south == n].tolist()) for n in (0, 1)]


def test_sensors_that_cover_the_same_days_are_not_sorted_into_one_series():
    hall = bars(HOURS + pd.Timedelta("7min"), start=LOG.c.iloc[-1], seed=2)
    found = read("entity_id,state,last_changed\n" + lines(LOG, "kitchen,{c},{t}") + lines(hall, "hall,{c},{t}"))
    assert names(found) == ["kitchen", "hall"]
    assert_holds(found[1], hall.c, hall.t)


def test_a_row_of_field_widths_is_no_data():
    log = LOG.assign(code=np.where(LOG.n < 200, "A", "P"))
    [series] = read("datetime\tflow\tflow_cd\n20d\t14n\t10s\n" + lines(log, "{t}\t{c}\t{code}"))
    assert_holds(series, LOG.c, HOURS)
    assert codes(series) == []


def test_a_date_with_its_hour_is_no_epoch_time():
    assert_holds(read("MESS_DATUM;TT\n" + lines(LOG, "{t:%Y%m%d%H};{c}"))[0], LOG.c, HOURS)
    later = pd.date_range("2027-01-28", periods=300, freq="h")  # Its epoch times start with 1801.
    rows = lines(bars(later), lambda row: f"{row.t.timestamp():.0f};{row.c}")
    assert_holds(read(f"time;TT\n{rows}")[0], LOG.c, later)


def test_a_stations_place_is_no_series():
    assert names(read("DATE,LATITUDE,TMAX\n" + lines(LOG, "{t},40.77,{c}"))) == ["TMAX"]


def test_a_unit_after_a_comma():
    [series] = read('Time,"RH, % (LGR S/N: 20, SEN S/N: 20)"\n' + lines(LOG, "{t},{c}"))
    assert (series.unit, series.kind) == ("%", "levels")


def test_the_key_of_a_long_table_names_what_was_measured():
    found = read("_time,_value,_field\n" + lines(LOG, "{t},{c},temp") + lines(LOG, "{t},{o},pressure"))
    assert [series.kind for series in found] == ["levels", "levels"]


def test_positions_are_no_prices():
    found = read("frame,x,y\n" + lines(LOG, "{n},{c},{o}"))
    assert [series.kind for series in found] == ["levels", "levels"]


@pytest.mark.parametrize(
    "header", ["Track n°,Slice n°,X,Y", "TrackObjects_Label_50,ImageNumber,Location_Center_X,Location_Center_Y"]
)
def test_the_headers_of_further_trackers(header):
    x, _ = read(f"{header}\n" + lines(SPOTS.sample(frac=1, random_state=0), "{track},{frame},{c},{o}"))
    assert (x.values.tolist(), x.tracks.tolist()) == (SPOTS.c.tolist(), SPOTS.track.tolist())


def test_a_named_clock_goes_before_a_rising_first_column():
    found = read("cell,t,x\n" + lines(SPOTS, "{track},{frame},{c}"))
    assert [series.values.tolist() for series in found] == SPOTS.c.to_numpy().reshape(20, 15).tolist()


def test_the_top_one_of_equally_good_header_rows_names_the_columns():
    headers = "ID,TRACK_ID,POSITION_X,POSITION_Y,FRAME\nSpot ID,Track ID,X,Y,Frame\n,,(micron),(micron),\n"
    [x] = read(headers + lines(SPOTS, "{n},{track},{c},{o},{frame}"), column="POSITION_X", track="TRACK_ID")
    assert (x.values.tolist(), x.unit) == (SPOTS.c.tolist(), "µm")


def test_a_stray_negative_with_no_date_is_named_by_its_place():
    [series] = read("Close\n" + lines(LOG.assign(c=LOG.c.mask(LOG.n == 120, -37.63)), "{c}"))
    assert "-37.63 as value 120. If it is real, set Study to" in series.notes[0].text


@pytest.mark.parametrize("dtype", ["float32", "Float32", "float32[pyarrow]"])
def test_single_precision_is_read_as_it_is_printed(dtype):
    column = LOG.c.astype(dtype)
    assert read_series(column.to_frame())[0].values.tolist() == LOG.c.tolist()
    assert as_series(column, None).values.tolist() == LOG.c.tolist()
    assert as_series(column.to_numpy("float32"), None).values.tolist() == LOG.c.tolist()
