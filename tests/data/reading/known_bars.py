"""A known market to write files from, and a short way to read them back."""

import io

import numpy as np
import openpyxl
import pandas as pd

from ordlib.data.reading import read_series

DAYS = pd.bdate_range("2023-11-01", periods=130)
MINUTES = pd.date_range("2024-03-14 22:00", periods=130, freq="5min")


def bars(times=DAYS, start=1000.0, seed=1, decimals=2):
    """Columns t (time), n (row number), o, h, l, c, a (adjusted close), v (volume) and r (percent change)."""
    generator = np.random.default_rng(seed)
    size = len(times)
    close = start * np.exp(np.cumsum(0.01 * generator.standard_normal(size)))
    opening = np.append(start, close[:-1]) * (1 + 0.002 * generator.standard_normal(size))
    prices = {
        "o": opening,
        "h": np.maximum(opening, close) * (1 + 0.005 * generator.random(size)),
        "l": np.minimum(opening, close) * (1 - 0.005 * generator.random(size)),
        "c": close,
        "a": close * np.where(np.arange(size) < size / 2, 0.97, 1),
    }
    frame = pd.DataFrame(prices).round(decimals)
    return frame.assign(
        t=times,
        n=np.arange(1, size + 1),
        v=generator.integers(1000, 9_000_000, size),
        r=(100 * (close / np.append(start, close[:-1]) - 1)).round(2),
    )


def lines(frame, row):
    """One line for each row, from a format string or a function."""
    write = row if callable(row) else lambda fields: row.format(**fields._asdict())
    return "".join(f"{write(fields)}\n" for fields in frame.itertuples(index=False))


def read(content, **options):
    return read_series(io.BytesIO(content.encode() if isinstance(content, str) else content), **options)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(list(row))
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def codes(series):
    return [note.code for note in series.notes]


def german(number):
    return f"{number:,.2f}".translate(str.maketrans(",.", ".,"))


def assert_holds(series, values, times=None):
    np.testing.assert_allclose(series.values, values, rtol=1e-14)
    if times is None:
        assert series.times is None
    else:
        assert list(series.times.tz_localize(None)) == list(times)
