"""Archives, Parquet, JSON and old workbooks give what the same table gives as text."""

import gzip
import io
import json
import zipfile
from pathlib import Path

import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.reading import limits
from tests.data.reading.known_bars import DAYS, MINUTES, assert_holds, bars, codes, read, workbook

BARS = bars(start=1.2, decimals=3)
FRAME = BARS.set_index("t").rename_axis("date")[["o", "c"]].set_axis(["open", "close"], axis=1)
CSV = FRAME.to_csv().encode()
DATED = FRAME.set_axis(FRAME.index.strftime("%F"))
RECORDS = DATED.reset_index().to_dict("records")


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def as_json(value):
    return json.dumps(value).encode()


FILES = {
    "gzip": lambda: gzip.compress(CSV),
    "zip": lambda: zipped({"data/x.csv": CSV, "README": "Read me", "a.pdf": "%PDF-", "__MACOSX/._x.csv": CSV}),
    "workbook in a zip": lambda: zipped({"x.xlsx": workbook(Data=[("date", "close"), *FRAME.close.items()])}),
    "gzip in a zip": lambda: zipped({"x.csv.gz": gzip.compress(CSV)}),
    "parquet": FRAME.to_parquet,
    "parquet of other types": lambda: DATED.astype({"close": "float32"}).assign(l=[[1]] * 130, s="a\tb").to_parquet(),
    "records": lambda: as_json(RECORDS),
    "records under a key": lambda: as_json({"status": "ok", "tags": ["a"], "meta": {"n": 130}, "results": RECORDS}),
    "records in a fence": lambda: b"```json\n%b\n```\n" % as_json(RECORDS),
    "nested records": lambda: as_json([{"date": row["date"], "bar": {"close": row["close"]}} for row in RECORDS]),
    "lines of records": lambda: b"\n".join(map(as_json, RECORDS)),
    "keyed by date": lambda: as_json(DATED.close.to_dict()),
    "records keyed by date": lambda: as_json({"Meta": {"symbol": "X"}, "Daily": DATED.astype(str).to_dict("index")}),
    "columns keyed by time": lambda: FRAME.set_axis(FRAME.index.as_unit("ms").asi8).to_json().encode(),
    "columns as lists": lambda: as_json({"s": "ok"} | DATED.reset_index().to_dict("list")),
    "rows under named columns": lambda: DATED.reset_index().to_json(orient="split", index=False).encode(),
    "pairs under a key": lambda: as_json({"prices": list(DATED.close.items())}),
}


@pytest.mark.parametrize("title", FILES)
def test_formats(title):
    [series] = read(FILES[title]())
    assert_holds(series, BARS.c, DAYS)
    assert codes(series) == []


def test_each_file_of_a_zip_is_an_instrument():
    found = read(zipped({"gold.csv": CSV, "oil.csv": (2 * FRAME).to_csv()}))
    assert [series.name for series in found] == ["gold", "oil"]


def test_files_of_one_name_keep_the_folders_that_tell_them_apart():
    found = read(zipped({"2023/data.csv": CSV, "2024/data.csv": CSV, "2024/oil.csv": CSV}))
    assert [series.name for series in found] == ["2023/data", "2024/data", "oil"]


@pytest.mark.parametrize("zone", ["UTC", "America/New_York"])
def test_parquet_keeps_the_instant_and_the_local_clock(zone):
    [series] = read(FRAME.set_axis(MINUTES.tz_localize(zone)).to_parquet())
    assert_holds(series, BARS.c, MINUTES)
    assert (series.times == MINUTES.tz_localize(zone)).all()


def test_old_workbook():
    """It has a title, four dated rates, and a hidden sheet."""
    [series] = read((Path(__file__).parent / "rates.xls").read_bytes())
    assert_holds(series, [1.234, 1.25, 2, 1.236], pd.date_range("2024-01-02", periods=4))
    assert series.name == "Kurs"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (gzip.compress(CSV)[:200], "archive is damaged"),
        (gzip.compress(gzip.compress(gzip.compress(CSV))), "archives within archives"),
        (zipped({}), "empty"),
        (zipped({"a.pdf": "%PDF-"}), "a PDF"),
        (zipped({"mimetype": "spreadsheet"}), "no xlsx workbook"),
        (zipped({"x.csv": CSV, "y.xlsx": workbook(Data=[(1,)])[:900]}), '"y", which cannot be read'),
        (zipped({f"{number}.csv": "1\n2\n" for number in range(501)}), "501 files"),
        (FRAME.to_parquet()[:900], "Parquet file is damaged"),
        (as_json(RECORDS)[:900], "JSON is damaged"),
        (b"[" * 100_000, "JSON"),
        (as_json([{f"k{number}": 1} for number in range(5000)]), "limit"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(CSV * 9),
        zipped({"x.csv": CSV * 9}),
        zipped({f"{name}.gz": gzip.compress(CSV) for name in "abcdefghi"}),
    ],
    ids=["gzip", "zip", "gzips in a zip"],
)
def test_the_limit_holds_once_unpacked(content, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 8 * len(CSV))
    with pytest.raises(InputError, match="unpacked file is larger"):
        read(content)


def test_every_table_of_a_json_is_read():
    volumes = list(zip(DATED.index, BARS.v.tolist(), strict=True))
    found = read(as_json({"flows": volumes, "prices": list(DATED.close.items())}))
    assert [series.name for series in found] == ["flows", "prices"]
    assert_holds(found[1], BARS.c, DAYS)
    assert [one.name for one in read(as_json({"gold": RECORDS, "oil": RECORDS[:99], "pages": [1, 2]}))] == [
        "gold",
        "oil",
    ]
