import io
import zipfile

import numpy as np
import pandas as pd
import pytest

from ordlib.checks import InputError
from ordlib.data.reading import limits, read_series
from ordlib.data.reading.table import delimited
from tests.data.reading.known_bars import DAYS, read, workbook


def wide(count):
    values = 100 + np.random.default_rng(0).random((4, count)).round(2)
    return pd.DataFrame(values, DAYS[:4], [f"S{number}" for number in range(count)])


def test_large_file_is_refused_by_its_size(tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as file:
        file.truncate(200 * 2**20 + 1)
    with pytest.raises(InputError, match="limit of 200 MB"):
        read_series(path)


def test_workbook_is_measured_unpacked():
    file = io.BytesIO(workbook(Data=[(1,), (2,)]))
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive, archive.open("pad", "w") as part:
        for _ in range(201):
            part.write(bytes(2**20))
    with pytest.raises(InputError, match="unpacked file is larger"):
        read_series(file)


@pytest.mark.parametrize("shape", [lambda table: table, lambda table: table.stack()], ids=["wide", "long"])
def test_five_hundred_series_and_no_more(shape):
    assert len(read(shape(wide(500)).to_csv())) == 500
    with pytest.raises(InputError, match="501 series"):
        read(shape(wide(501)).to_csv())


def test_one_column_of_too_wide_a_table_can_be_asked_for():
    assert read(wide(600).to_csv(), column="S599")[0].name == "S599"


def test_ten_million_values_and_no_more():
    with pytest.raises(InputError, match="10,000,000 values"):
        read(b"1\n2\n" * 5_001_000)


def test_values_are_counted_over_all_series(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VALUES", 12)
    assert len(read(wide(3).to_csv())) == 3
    with pytest.raises(InputError, match="12 values"):
        read(wide(4).to_csv())


def test_short_rows_cannot_be_padded_past_the_limit():
    with pytest.raises(InputError, match="cells"):
        read(wide(300).to_csv() + "x\n" * 300_000)


@pytest.mark.parametrize(
    ("content", "cause"),
    [(wide(2000).to_csv(), "2,000 series"), ("15 7 " * 5_100_000, "values"), (("7," * 99 + "7\n") * 125_000, "values")],
    ids=["wide", "one line", "long and wide"],
)
def test_a_table_past_a_limit_is_refused_before_its_rows_are_cut(content, cause, monkeypatch):
    monkeypatch.delattr(delimited, "read_body")
    with pytest.raises(InputError, match=cause):
        read(content)
