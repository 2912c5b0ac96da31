"""A wrong encoding may garble names, but no value and no date."""

import pandas as pd
import pytest

from ordlib.data.reading.table.encoding import ENCODINGS
from tests.data.reading.known_bars import DAYS, assert_holds, bars, codes, german, lines, read

BARS = bars()
GUESSES = [None, *(name for name in ENCODINGS if not name.startswith(("utf-16", "utf-32")))]
MONTHS = {
    "Turkish": "Oca Şub Mar Nis May Haz Tem Ağu Eyl Eki Kas Ara",
    "French": "janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.",
    "German": "Januar Februar März April Mai Juni Juli August September Oktober November Dezember",
}


@pytest.mark.parametrize(
    ("row", "encoding"),
    [
        ("{t:%F},£{c}", "cp1252"),
        ('{t:%F},"€ {c:,}"', "cp1252"),
        ("{t:%F},¥{c}", "mac_roman"),
        (lambda r: f'{r.t:%F},"{german(r.c)} €"', "cp1252"),
        (lambda r: f'{r.t:%F},"{german(r.c)}"'.replace(".", "\xa0"), "mac_roman"),
    ],
)
def test_signs_beside_numbers_under_any_guess(row, encoding):
    content = ("Date,Price\n" + lines(BARS, row)).encode(encoding)
    for guess in GUESSES:
        assert_holds(read(content, encoding=guess)[0], BARS.c, DAYS)


def test_a_currency_that_is_not_known_in_a_single_column_with_holes():
    text = lines(BARS, lambda r: "n/a" if r.n == 5 else f"₴{r.c:,}")
    assert_holds(read(text)[0], BARS.c.drop(4))


def test_a_garbled_minus_is_never_dropped_as_a_shared_sign():
    text = "Date,Change\n" + lines(BARS, "{t:%F},{r}").replace(",-", ",–")
    [series] = read(text.encode("mac_roman"), encoding="cp1252")
    assert list(series.values) == [change for change in BARS.r if "-" not in str(change)]
    assert "unreadable" in codes(series)


def test_labels_of_a_letter_and_a_number_stay_whole():
    rows = [lines(bars(seed=number), f"{{t:%F}},Д{number},{{c}}") for number in range(8)]
    found = read("date,station,level\n" + "".join(rows))
    assert [series.name for series in found] == [f"Д{number}" for number in range(8)]


@pytest.mark.parametrize(
    ("language", "encoding"), [("Turkish", "cp1254"), ("French", "mac_roman"), ("German", "mac_roman")]
)
def test_month_names_under_any_guess_of_one_byte_to_a_letter(language, encoding):
    frame, names = bars(pd.date_range("2023-01-01", periods=122, freq="3D")), MONTHS[language].split()
    text = "Date;Close\n" + lines(frame, lambda r: f"{r.t.day} {names[r.t.month - 1]} {r.t.year};{r.c}")
    for guess in (None, "utf-8", "cp1250", "cp1251", "cp1252", "cp1254", "cp1255", "koi8-r"):
        assert_holds(read(text.encode(encoding), encoding=guess)[0], frame.c, frame.t)
