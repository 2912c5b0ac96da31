"""Time and memory of `read_series` on a million rows, against pandas, and on files past the limits."""

import gzip
import io
import json
import subprocess
import sys
import tempfile
import tracemalloc
import zipfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa

from benchmarks.timing import Row, best_times, multiple
from ordlib.data.reading import read_series

ROWS = 1_000_000
REPEATS = 7
_POOLS: list[pa.MemoryPool] = []  # A pool must outlive every buffer that it gave out.
_SHEET_NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
# On Linux a child's ru_maxrss starts at its parent's, so the peak is taken from /proc where there is one.
_COST = """
import contextlib, pathlib, re, resource, sys, time, ordlib
began = time.process_time()
with contextlib.suppress(ValueError):
    ordlib.read_series(sys.argv[1])
spent, peak = time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
with contextlib.suppress(OSError):
    peak = 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
print([spent, peak])
"""


def minute_bars(rows: int) -> pd.DataFrame:
    generator = np.random.default_rng(0)
    close = 100 * np.exp(np.cumsum(3e-4 * generator.standard_normal(rows)))
    prices = {"Open": np.roll(close, 1), "High": close + 0.1, "Low": close - 0.1, "Close": close}
    times = pd.date_range("2020-01-13", periods=rows, freq="min", name="Date")
    return pd.DataFrame(prices, times).round(4).assign(Volume=generator.integers(1, 10**6, rows))


def aligned(bars: pd.DataFrame) -> str:
    header = f"{'Date':19}" + "".join(f"{name:>12}" for name in bars.columns)
    row = "%s" + "%12.4f" * 4 + "%12d"
    cells = zip(np.datetime_as_string(bars.index.to_numpy(), "s"), *(bars[name].tolist() for name in bars), strict=True)
    return "\n".join([header, *(row % line for line in cells), ""])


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
        "aligned with spaces": (aligned(bars), {"sep": r"\s+"}),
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


def workbook_with(rows: str) -> bytes:
    """A workbook whose one sheet holds this XML."""
    empty, changed = io.BytesIO(), io.BytesIO()
    openpyxl.Workbook().save(empty)
    with zipfile.ZipFile(empty) as old, zipfile.ZipFile(changed, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            sheet = f'<worksheet xmlns="{_SHEET_NAMESPACE}"><sheetData>{rows}</sheetData></worksheet>'
            new.writestr(name, sheet if name.endswith("sheet1.xml") else old.read(name))
    return changed.getvalue()


def bloated_files() -> dict[str, bytes]:
    values = "".join(f"<row><c><v>{100 + row % 7}</v></c></row>" for row in range(100))
    stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    return {
        "a workbook with a row of 5 million empty cells": workbook_with(f"{values}<row>{'<c/>' * 5_000_000}</row>"),
        "a workbook with a row numbered 2 billion": workbook_with(f'{values}<row r="2000000000"><c><v>1</v></c></row>'),
        "a workbook with a stray cell at XFD1048576": workbook_with(f"{values}{stray}"),
        "a gzip that unpacks to 1 GB": gzip.compress(b"1\n" * 2**22) * 128,
    }


def oversized_files() -> dict[str, bytes]:
    def wide(columns: int) -> bytes:
        values = 100 + np.random.default_rng(0).random((300, columns)).round(2)
        table = pd.DataFrame(values, pd.bdate_range("2020", periods=300, name="Date")).add_prefix("S")
        return str(table.to_csv()).encode()

    values = "".join(f'<row r="{row}"><c r="A{row}"><v>{100 + row % 7}</v></c></row>' for row in range(1, 101))
    blank = '<row r="{0}"><c r="A{0}" s="0"/><c r="B{0}" s="0"/><c r="C{0}" s="0"/><c r="D{0}" s="0"/></row>'
    return {
        **{f"a table of {columns:,} columns": wide(columns) for columns in (2000, 9000, 20_000)},
        "one line of 11 million numbers": b"1.5,2.5," * 5_500_000,
        "one line of 11 million whole numbers between spaces": b"15 7 " * 5_500_000,
        "11 million lines": b"1.5\n2.5\n" * 5_500_000,
        "3 million lines of 4 series": b"a,b,c,d\n" + b"1.5,2.5,7.5,1.2\n2.5,1.5,3.5,8.1\n" * 1_500_000,
        "400,000 lines of 200 cells": (b"7," * 199 + b"7\n") * 400_000,
        "a workbook formatted to its last row": workbook_with(values + "".join(map(blank.format, range(101, 2**20)))),
    }


def cost(content: bytes) -> tuple[float, float]:
    """The processor seconds that reading or refusing takes, and the peak megabytes of a process that does only that."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "file"
        path.write_bytes(content)
        spent, peak = json.loads(subprocess.check_output([sys.executable, "-c", _COST, str(path)]))
    return spent, peak / 2**20


def rows() -> Iterator[Row]:
    for title, (content, options) in files(ROWS).items():
        if ours(content) != ROWS:
            raise RuntimeError(f"Rows were lost: {title}.")
        mine, other = best_times(partial(ours, content), partial(theirs, content, options), repeats=REPEATS)
        yield multiple(f"`read_series` over `pandas.read_csv`: {title}", mine, other, 3)

    minute_bars(ROWS // 10).to_excel(workbook := io.BytesIO())
    read_excel = partial(pd.read_excel, workbook, engine="openpyxl")
    mine, other = best_times(partial(ours, workbook.getvalue()), read_excel, repeats=3)
    yield multiple("`read_series` over `pandas.read_excel`: a tenth of the rows", mine, other, 1.5)

    small, large = (minute_bars(count).to_csv().encode() for count in (ROWS // 2, 2 * ROWS))
    large_time, small_time = best_times(partial(ours, large), partial(ours, small), repeats=REPEATS)
    # Linear growth, with the same fifth to spare as the counting has.
    yield multiple("`read_series`, time for four times the rows", large_time, small_time, 4.8)
    yield multiple("`read_series`, peak memory for four times the rows", peak_bytes(large), peak_bytes(small), 4.8)

    for title, content in (bloated_files() | oversized_files()).items():
        spent, peak = cost(content)
        figure = f"{spent:.2f} s, {peak:.0f} MB"
        yield Row(f"Processor time and memory for {title}", figure, "≤ 3 s, 500 MB", spent <= 3 and peak <= 500)
