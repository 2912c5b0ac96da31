"""Tracks are read as one series for each measurement, sorted by track and time."""

import numpy as np
import pandas as pd
import pytest

from ordlib.analysis.inputs import as_series
from ordlib.checks import InputError
from ordlib.data.reading import Options, inspect_file, read_series
from ordlib.data.times import between
from ordlib.data.tracks import join_tracks
from tests.data.reading.known_bars import codes, read


def spots(count=30, length=6):
    generator = np.random.default_rng(0)
    starts = 100 * generator.random((2, count, 1))
    x, y = (starts + generator.normal(size=(2, count, length)).cumsum(axis=2)).round(3).reshape(2, -1)
    frames = np.tile(np.arange(length), count) + np.arange(count).repeat(length) % 7
    return pd.DataFrame({"particle": np.arange(count).repeat(length), "frame": frames, "x": x, "y": y})


SPOTS = spots()


def assert_tracks(series, table=SPOTS, column="x"):
    assert series.values.tolist() == table[column].tolist()
    assert series.tracks.tolist() == pd.factorize(table.particle)[0].tolist()
    assert (series.elapsed.tolist(), series.kind) == (table.frame.tolist(), "levels")


@pytest.mark.parametrize("header", ["particle", "TRACK_ID", "TrackID", "Trajectory", "TID"])
@pytest.mark.parametrize("rows", [SPOTS, SPOTS.sort_values("frame"), SPOTS.sample(frac=1, random_state=0)])
def test_a_header_names_the_tracks_in_any_order_of_rows(header, rows):
    x, y = read(rows.rename(columns={"particle": header}).to_csv(index=False))
    assert_tracks(x)
    assert_tracks(y, column="y")
    assert (x.elapsed_unit, codes(x)) == ("frame", [])


def test_positions_are_read_and_other_measurements_are_named():
    table = SPOTS.assign(z=0.0, mass=np.random.default_rng(1).random(len(SPOTS)), POSITION_T=SPOTS.frame / 20)
    x, y = read_series(table)
    assert (x.name, y.name, [note.facts for note in x.notes]) == ("x", "y", [{"labels": ("mass",)}])
    assert_tracks(read_series(table, column="mass")[0], table, "mass")


def test_rows_with_no_track_and_both_rows_of_a_repeated_time_are_counted_and_left_out():
    unlinked = SPOTS[:3].assign(particle=[np.nan, -1, -1])
    [series] = read_series(pd.concat([SPOTS, unlinked, SPOTS[8:9].assign(x=1.5)]), column="x")
    assert_tracks(series, SPOTS.drop(8))
    assert {note.code: note.facts["count"] for note in series.notes} == {"no_track": 3, "track_repeats": 2}


def test_tracks_with_no_time_keep_their_holes():
    table = SPOTS[["particle", "x"]].assign(x=SPOTS.x.mask(SPOTS.index == 2))
    [series] = read_series(table)
    assert (series.elapsed[:7].tolist(), series.elapsed_unit) == ([0, 1, 3, 4, 5, 0, 1], None)


def test_dated_tracks_can_be_cut_to_a_range():
    table = SPOTS.assign(date=pd.Timestamp("2024") + pd.to_timedelta(SPOTS.frame, "D")).drop(columns="frame")
    part = between(as_series(read_series(table)[0], None), "2024-01-09", None)
    late = SPOTS[SPOTS.frame >= 8]
    assert (part.values.tolist(), part.tracks.tolist()) == (late.x.tolist(), pd.factorize(late.particle)[0].tolist())


def test_the_guess_can_be_overruled_and_is_shown():
    assert len(read_series(SPOTS, by="particle")) == len(read_series(SPOTS, track="none")) == 60
    assert_tracks(read_series(SPOTS.rename(columns={"particle": "cell"}), track="cell")[0])
    assert_tracks(read_series(SPOTS[:18], track="particle")[0], SPOTS[:18])
    assert len(read_series(SPOTS[:60])) == 20
    plan = inspect_file(SPOTS, Options()).plan
    assert (plan.used.track, plan.columns[0].role) == ("particle", "track")
    with pytest.raises(InputError, match='no column called "cell" for track'):
        read_series(SPOTS, track="cell")


@pytest.mark.parametrize("options", [{}, {"by": "film"}])
def test_films_that_number_their_tracks_alike_are_kept_apart(options):
    table = pd.concat([SPOTS.assign(film="cold"), SPOTS.assign(film="warm", x=SPOTS.y)])
    cold, warm = read_series(table, column="x", **options)
    assert_tracks(cold)
    assert_tracks(warm, column="y")


def test_the_direction_of_a_flight_is_no_track():
    walks = np.random.default_rng(0).normal(size=(2, 500)).cumsum(axis=1)
    found = read_series(pd.DataFrame({"time": np.arange(500), "track": (180 + walks[0]).round(), "height": walks[1]}))
    assert [(series.name, series.tracks) for series in found] == [("track", None), ("height", None)]


def test_many_short_walks_under_another_header_are_refused_with_the_way_out():
    table = spots(600, 4).rename(columns={"particle": "cell"})
    with pytest.raises(InputError, match=r"600 series.*as the track"):
        read_series(table)


@pytest.mark.parametrize(
    "make",
    [
        lambda rows: rows.set_index("frame").x,
        lambda rows: rows.x.set_axis(pd.to_timedelta(rows.frame, "s")),
        lambda rows: as_series(rows.set_index("frame").x, None),
    ],
)
def test_tracks_are_joined_with_their_clocks(make):
    assert_tracks(join_tracks(make(rows) for _, rows in SPOTS.groupby("particle")))


@pytest.mark.parametrize("make", [list, lambda values: as_series(values, "levels")])
def test_joined_arrays_keep_their_holes(make):
    series = join_tracks([make([1, np.nan, 3, 4]), make([5, 6])], unit="µm")
    assert (series.elapsed.tolist(), series.tracks.tolist(), series.unit) == ([0, 2, 3, 0, 1], [0, 0, 0, 1, 1], "µm")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: read_series(spots(30, 1)), "all too short"),
        (lambda: join_tracks([[1.0], [2.0]]), "all too short"),
        (lambda: join_tracks(np.ones((3, 4))), "the rows or the columns"),
        (lambda: join_tracks([1.0, 2.0]), "a list of tracks"),
        (lambda: join_tracks([]), "a list of tracks"),
        (lambda: read_series(SPOTS.assign(particle=-1), track="particle"), "No row belongs to a track"),
        (lambda: join_tracks([[1, 2], SPOTS.set_index("frame").x]), "clocks of different kinds"),
        (lambda: as_series(np.ones((3, 4)), None), "If each row is a track"),
        (lambda: as_series([[1, 2], [3]], None), "join_tracks"),
    ],
)
def test_bad_tracks_get_a_clear_message(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_each_day_can_be_a_track():
    table = pd.DataFrame({"day": pd.date_range("2024", periods=30).repeat(6), "x": SPOTS.x})
    [series] = read_series(table, track="day")
    assert (series.values.tolist(), series.tracks.tolist()) == (SPOTS.x.tolist(), SPOTS.particle.tolist())
