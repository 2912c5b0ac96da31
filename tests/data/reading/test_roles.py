"""A column's role rests on its values, and not on its header alone."""

import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from ordlib.analysis.inputs import as_series
from ordlib.checks import InputError
from ordlib.data.reading import Options, inspect_file, read_series, reader
from ordlib.notes import Severity
from tests.data.reading.known_bars import bars, codes, read, workbook

DATES = pd.date_range("2021", periods=300)


def walks(count, seed=0):
    return np.random.default_rng(seed).normal(size=(count, 300)).cumsum(axis=1).round(2)


def names(found):
    return [series.name for series in found]


@pytest.mark.parametrize(
    "headers", [["A_Close", "B_Close", "LOW_Close", "MA_Close", "C_Close"], ["AA", "OPEN", "LOW", "BB", "Index Close"]]
)
def test_a_ticker_that_is_spelled_like_a_part_of_a_bar_is_a_series(headers):
    market, *own = walks(6)
    table = pd.DataFrame(np.exp(4 + (2 * market + own).T / 200), DATES, headers)
    assert names(read_series(table)) == headers


def test_a_real_low_and_a_real_average_are_no_series():
    frame = bars(DATES)
    table = frame[["t", "l", "c", "a"]].set_axis(["Date", "Low", "Close", "Adj Close"], axis=1)
    [series] = read_series(table.assign(MA=frame.c.rolling(20).mean(), other=100 + walks(1)[0]))
    assert (series.name, series.notes[0].facts, series.notes[0].severity) == (
        "Adj Close",
        {"labels": ("other",)},
        Severity.NOTICE,
    )


@pytest.mark.parametrize("places", [np.arange(300) % 3, np.arange(300) // 100], ids=["in turns", "in blocks"])
def test_a_text_is_a_key_where_the_numbers_jump_although_no_time_repeats(places):
    values = walks(3)[places, np.arange(300)] + 40 * places
    found = read_series(pd.DataFrame({"where": np.array(["hill", "dale", "bay"])[places], "value": values}, DATES))
    assert names(found) == ["hill", "dale", "bay"]
    assert found[1].values.tolist() == values[places == 1].tolist()


def test_a_text_is_no_key_where_the_numbers_run_on_or_are_only_sorted_by_it():
    [walk] = walks(1)
    sky = np.array(["Clear", "Rain", "Fog"])[np.arange(300) // 7 % 3]
    assert names(read_series(pd.DataFrame({"sky": sky, "air": walk}, DATES))) == ["air"]
    steps = np.diff(walk, prepend=0)
    assert names(read_series(pd.DataFrame({"way": np.where(steps > 0, "up", "down"), "x": steps}, DATES))) == ["x"]


def test_codes_and_second_clocks_are_no_measurements():
    table = pd.DataFrame({"air": walks(1)[0], "q": np.where(np.arange(300) % 23, 8, 5)}, DATES)
    [series] = read_series(table.assign(uptime=7.5 + 86.4 * np.arange(300)))
    assert (series.name, series.notes[0].facts) == ("air", {"labels": ("q",)})


def test_a_day_of_25_hours_keeps_every_hour():
    rows = [(day, hour) for day in (28, 29, 30) for hour in range(1, 25 + (day == 29))]
    text = "".join(f"{day}/10/2023;{hour};{place}\n" for place, (day, hour) in enumerate(rows))
    [series] = read("Fecha;Hora;kWh\n" + text)
    assert series.values.tolist() == list(range(73))
    assert list(series.times[[0, 48, 49]].strftime("%d %H")) == ["28 01", "30 00", "30 01"]


@pytest.mark.parametrize(("date", "first"), [("%d.%m.%Y", 17_209), ("%Y-%m-%d", 17.209)])
def test_a_point_before_three_digits_between_semicolons_is_told(date, first):
    [series] = read("Datum;Schluss\n" + "".join(f"{day:{date}};17.{209 + day.day - 1}\n" for day in DATES[:31]))
    assert (series.values[0], codes(series), series.notes[0].severity) == (first, ["number_style"], Severity.NOTICE)


@pytest.mark.parametrize("text", ["time,air (°F)\n", "time,air（°F）\n", "time,air\n,degF\n"])
def test_the_unit_is_read_from_the_header_or_a_row_of_units(text):
    [series] = read(text + pd.Series(90 + walks(1)[0], DATES).to_csv(header=False))
    assert (series.unit, series.kind) == ("°F", "levels")


def test_a_cumulative_return_is_read_as_a_price_until_another_kind_is_asked_for():
    returns = np.expm1(walks(1)[0] / 20 - walks(1)[0, 0] / 20)
    [series] = read_series(pd.DataFrame({"cumulative return": returns}, DATES))
    np.testing.assert_allclose(series.values, 1 + returns)
    np.testing.assert_allclose(as_series(series, "levels").values, returns, atol=1e-15)


def test_the_settings_of_a_workbook_cover_all_its_sheets():
    prices, air = (list(zip(DATES.to_pydatetime(), 100 + walk, strict=True)) for walk in walks(2))
    data = workbook(stock=[("Date", "Close"), *prices], weather=[("When", "Temp"), *air])
    reading = inspect_file(data)
    assert [sheet.title for sheet in reading.sheets] == ["stock", "weather"]
    assert (reading.plan.value_choices, reading.plan.used.column) == (("Close", "Temp"),) * 2
    assert [len(series.times) for series in inspect_file(data, Options(time="When")).series] == [300, 300]


def test_files_of_an_archive_settle_each_others_order_of_day_and_month():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for day in range(8, 18):
            rows = "".join(f"{day:02}/03/2024 10:{minute:02},{day + minute}.5\n" for minute in range(40))
            archive.writestr(f"day{day}.csv", "time,x\n" + rows)
    found = read(file.getvalue())
    assert sorted(f"{series.times[0]:%m-%d}" for series in found) == [f"03-{day:02}" for day in range(8, 18)]
    assert not any("date_order" in codes(series) for series in found)


def test_running_out_of_memory_gives_a_message(monkeypatch):
    def exhausted(*_):
        raise MemoryError

    monkeypatch.setattr(reader, "read_sheets", exhausted)
    assert "not enough memory" in inspect_file(b"1\n2\n").error
    with pytest.raises(InputError, match="not enough memory"):
        read("1\n2\n")


def test_a_column_that_changes_once_is_not_left_out_in_silence():
    [series] = read_series(pd.DataFrame({"rate": np.repeat([5, 4], [260, 40]), "x": walks(1)[0]}, DATES))
    assert [(note.facts, note.severity) for note in series.notes] == [({"labels": ("rate",)}, Severity.NOTICE)]
