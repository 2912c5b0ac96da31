"""Time and memory of `read_series`, as ratios within one run: python -m benchmarks.reading"""

import io
import tracemalloc
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from benchmarks.timing import best_times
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
        "the same, quoted, CRLF": (bars.to_csv(quoting=1, lineterminator="\r\n"), {}),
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


def main() -> None:
    print(f"{ROWS:,} rows, best of {REPEATS}: read_series against pandas.read_csv with date parsing")
    for title, (content, options) in files(ROWS).items():
        if ours(content) != ROWS:
            raise RuntimeError(f"Rows were lost: {title}.")
        mine, other = best_times(partial(ours, content), partial(theirs, content, options), repeats=REPEATS)
        print(f"  {title:24} {mine:6.3f} s against {other:6.3f} s: {mine / other:.2f} times as long")

    print("Growth with the rows (time and five fields)")
    sizes = (ROWS // 2, ROWS, 2 * ROWS)
    contents = [minute_bars(rows).to_csv().encode() for rows in sizes]
    seconds = best_times(*(partial(ours, content) for content in contents), repeats=REPEATS)
    peaks = [peak_bytes(content) for content in contents]
    for rows, content, spent, peak in zip(sizes, contents, seconds, peaks, strict=True):
        print(
            f"  {rows / sizes[0]:.0f} times the rows: {spent / seconds[0]:.1f} times the time, "
            f"{peak / peaks[0]:.1f} times the memory ({peak / len(content):.1f} times the file's size)"
        )


if __name__ == "__main__":
    main()
