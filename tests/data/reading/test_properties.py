"""A known series in random mixes of forms reads back, and damaged bytes give a result or the library's error."""

import csv
import io
import random
from itertools import product

import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.reading import read_series
from tests.data.reading.known_bars import assert_holds, bars, read, workbook

HEADERS = [
    ("Date", "Time", "Open", "High", "Low", "Close", "Volume"),
    ("Fecha", "Hora", "Apertura", "Máximo", "Mínimo", "Último", "Vol."),
    ("Päivä", "Kello", "Avaus", "Ylin", "Alin", "Päätös", "Vaihto"),
    None,
]
DATES = [
    "%Y-%m-%d",
    "%d/%m/%Y",
    "%-m/%-d/%Y",
    "%d.%m.%y",
    "%Y.%m.%d",
    "%d-%b-%Y",
    "%b %-d, %Y",
    "%Y%m%d",
    1,
    10**3,
    10**9,
]
MARKS = [("", "."), (",", "."), ("", ","), (".", ","), ("\xa0", ","), ("'", ".")]


def random_file(seed):
    """The bytes of a file, with the closes and the times that it holds."""
    draw = random.Random(seed)
    pick, chance = draw.choice, lambda: draw.random() < 0.3
    spacing, decimals = pick(["B", "7h"]), pick([2, 4])
    start = pd.Timestamp("1998-01-05") + pd.Timedelta(days=draw.randrange(9000))
    times = pd.date_range(start, periods=draw.randrange(100, 200), freq=spacing)
    frame = bars(times, pick([30, 1000, 45_000] + [0.85] * (decimals > 2)), seed, decimals)
    date, (thousands, point), money = pick(DATES), pick(MARKS), pick(["{}", "{}", "${}", "{} €"])
    clock = "" if spacing == "B" or isinstance(date, int) else pick([" %H:%M", " %T", "|%T", "|%-I:%M %p"])
    fields, names, missing = pick(["c", "cv", "ohlcv", "cohl"]), pick(HEADERS), pick(["", "null", ".", "-", "N/A"])

    def number(value, digits):
        return f"{value:,.{digits}f}".translate({ord(","): thousands, ord("."): point})

    def cells(row, blank=False):
        when = [str(int(row.t.timestamp()) * date)] if isinstance(date, int) else f"{row.t:{date}{clock}}".split("|")
        values = [
            number(row.v, 0) if name == "v" else money.format(number(getattr(row, name), decimals)) for name in fields
        ]
        return when + ([missing] * len(values) if blank else values)

    absent = draw.sample(range(len(frame)), pick([0, 0, 5]))
    rows = [cells(row, row.Index in absent) for row in frame.itertuples()]
    if chance():
        rows.insert(50, rows[50])
    if chance():
        rows.reverse()
    elif names in HEADERS[:2] and chance():
        draw.shuffle(rows)
    if numbered := chance():
        rows = [[str(index), *row] for index, row in enumerate(rows)]
    if names:
        header = [*names[: 1 + ("|" in clock)], *(names[2 + "ohlcv".index(name)] for name in fields)]
        rows.insert(0, [""] * numbered + header)
    if chance():
        rows = [["Prices of 2024, daily"], ["Rows", "130"], [], *rows]
    if chance():
        rows += [[], ["Source: a bank"]]
    text = io.StringIO()
    quoting = pick([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    csv.writer(text, delimiter=pick(",;\t| "), lineterminator=pick(["\n", "\r\n"]), quoting=quoting).writerows(rows)
    return text.getvalue().encode(pick(["utf-8", "utf-8-sig", "utf-16", "cp1252"])), frame.drop(absent)


def random_table(seed):
    """A table of measurements in a random shape and format, with its times and the values of each series."""
    draw, generator = random.Random(seed), np.random.default_rng(seed)
    pick, size = draw.choice, draw.randrange(60, 150)
    start = pd.Timestamp("1985-01-01") + pd.Timedelta(days=draw.randrange(12_000))
    times = pd.date_range(
        start, periods=size, freq=pick(["D", "h", "MS", "10min"]), name=pick(["time", "Zeit", "when"])
    )
    makers = [
        lambda: (pick([0, 15, 1000]) + generator.standard_normal(size).cumsum()).round(2),
        lambda: generator.standard_t(3, size).round(4),
        lambda: generator.poisson(pick([3, 40]), size),
        lambda: (generator.gamma(0.8, 6, size) * (generator.random(size) < 0.6)).round(1),
    ]
    fields = draw.sample(["rain", "depth (m)", "Höhe", "PM25", "wind speed"], pick([1, 2, 3]))
    keys = pick([{}, {"site": ["Oslo", "New York", "Gate 7"]}, {"station": [101, 205]}])
    keys |= pick([{}, {}, {"sensor": ["upper", "lower"]}])
    parts = {
        names: pd.DataFrame({field: pick(makers)() for field in fields}, times).assign(
            **dict(zip(keys, names, strict=True))
        )
        for names in product(*keys.values())
    }
    table = pd.concat(parts.values()).reset_index()[[times.name, *keys, *fields]]
    table = table.sort_values(times.name, kind="stable") if draw.random() < 0.5 else table
    table = table.iloc[:: pick([1, -1])].reset_index(drop=True)
    writers = [
        lambda: table,
        lambda: table.set_index([*keys, times.name]),
        lambda: table.to_parquet(),
        lambda: table.to_json(orient=pick(["split", "records", "table", "columns", "index"]), date_format="iso"),
        lambda: workbook(Data=[table.columns, *table.itertuples(index=False)]),
        lambda: table.to_csv(sep=pick(",;\t|"), index=pick([True, False])),
        lambda: table.to_csv(sep=";", decimal=",", index=False, date_format="%d.%m.%Y %H:%M").encode("utf-16"),
    ]
    return pick(writers)(), times, [part[field] for part in parts.values() for field in fields]


def mutated(content, seed):
    draw = random.Random(seed)
    data = bytearray(content[: draw.choice([60, 300, None, None])])
    pieces = [b'"', b"\n", b"\r", b",", b";", b"\t", b" ", b"\0", b"-", b":", b".", b"e308", b"9" * 25, b"\xff", b""]
    for _ in range(draw.choice([1, 3, 30])):
        place = draw.randrange(min(len(data), draw.choice([100, 10**6])) + 1)
        piece = draw.choice([*pieces, draw.randbytes(2), bytes(data[place : place + 40]) * 2])
        data[place : place + draw.choice([0, 1, 1, 20])] = piece
    return bytes(data)


def check_result_or_own_error(content):
    try:
        found = read(content)
    except InputError as error:
        assert str(error).endswith(".")
        return
    assert len({series.name for series in found}) == len(found) > 0
    for series in found:
        assert len(series.values) > 0
        assert np.isfinite(series.values).all()
        assert series.kind != "prices" or series.values.min() > 0
        if series.times is not None:
            assert len(series.times) == len(series.values)
            assert series.times.is_monotonic_increasing
            assert series.times.is_unique


@pytest.mark.parametrize("seed", range(120))
def test_known_series_reads_back(seed):
    content, frame = random_file(seed)
    [series] = read(content)
    assert_holds(series, frame.c, frame.t)
    assert series.kind == "prices"


@pytest.mark.parametrize("seed", range(80))
def test_random_table_reads_back_as_itself(seed):
    content, times, columns = random_table(seed)
    found = read_series(content) if isinstance(content, pd.DataFrame) else read(content)
    assert sorted(list(series.values) for series in found) == sorted(map(list, columns))
    assert all(list(series.times.tz_localize(None)) == list(times) for series in found)


@pytest.mark.parametrize("seed", range(150))
def test_mutated_text(seed):
    check_result_or_own_error(mutated(random_file(seed)[0], seed))


def test_mutated_workbook():
    content = workbook(Data=[("Date", "Close"), *bars()[["t", "c"]].itertuples(index=False)])
    for seed in range(50):
        check_result_or_own_error(mutated(content, seed))
