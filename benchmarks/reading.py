"""Time and memory of `read_series` on a million rows, against pandas."""

import io
import tracemalloc
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from benchmarks.timing import Row, best_times, multiple
from ordlib.data.reading import read_series

ROWS = 1_000_000
REPEATS = 7
_POOLS: list[pa.MemoryPool] = []  # A pool must outlive every buffer that it gave out.


def minute_bars(rows: int) -> pd.DataFrame:
    generator = np.random.default_rng(0)
    close = 100 * np.exp(np.cumsum(3e-4 * generator.standard_normal(rows)))
    prices = {"Open": np.roll(close, 1), "High": close + 0.1, "Low": close - 0.1, "Close": close}
    times = pd.date_range("2020-01-13", periods=rows, freq="min", name="Date")
    return pd.DataFrame(prices, times).round(4).assign(Volume=generator.integers(1, 10**6, rows))


def files(rows: int) -> dict[str, tuple[bytes, dict[str, Any]]]:
    """Each file, with the options that pandas needs to be told."""
    bars = minute_bars(rows)
    closes = bars[["Close"]]
    texts: dict[str, tuple[str, dict[str, Any]]] = {
        "time and close": (closes.to_csv(), {}),
        "time and five fields": (bars.to_csv(), {}),
        "five fields, quoted, CRLF": (bars.to_csv(quoting=1, lineterminator="\r\n"), {}),
        "times in UTC": (closes.tz_localize("UTC").to_csv(), {}),
        "month-first dates": (closes.to_csv(date_format="%m/%d/%Y %H:%M"), {}),
        "decimal commas": (closes.to_csv(sep=";", decimal=","), {"sep": ";", "decimal": ","}),
    }
    return {title: (text.encode(), options) for title, (text, options) in texts.items()}


def ours(content: bytes) -> int:
    return len(read_series(io.BytesIO(content))[0].values)


def theirs(content: bytes, options: dict[str, Any]) -> int:
    table = pd.read_csv(io.BytesIO(content), parse_dates=["Date"], **options)
    if table["Date"].dtype.kind != "M":
        raise RuntimeError("pandas did not parse the dates, so the comparison would be unfair.")
    return len(table)


def peak_bytes(content: bytes) -> int:
    """The peak of Python and NumPy plus that of Arrow, which has an allocator of its own."""
    usual = pa.default_memory_pool()
    counted = pa.proxy_memory_pool(usual)
    pa.set_memory_pool(counted)
    tracemalloc.start()
    try:
        ours(content)
        return tracemalloc.get_traced_memory()[1] + counted.max_memory()
    finally:
        tracemalloc.stop()
        pa.set_memory_pool(usual)
        _POOLS.append(counted)


def rows() -> Iterator[Row]:
    for title, (content, options) in files(ROWS).items():
        if ours(content) != ROWS:
            raise RuntimeError(f"Rows were lost: {title}.")
        mine, other = best_times(partial(ours, content), partial(theirs, content, options), repeats=REPEATS)
        yield multiple(f"`read_series` over `pandas.read_csv`: {title}", mine, other, 2)

    small, large = (minute_bars(count).to_csv().encode() for count in (ROWS // 2, 2 * ROWS))
    large_time, small_time = best_times(partial(ours, large), partial(ours, small), repeats=REPEATS)
    # Linear growth, with the same fifth to spare as the counting has.
    yield multiple("`read_series`, time for four times the rows", large_time, small_time, 4.8)
    yield multiple("`read_series`, peak memory for four times the rows", peak_bytes(large), peak_bytes(small), 4.8)
