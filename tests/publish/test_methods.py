import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ordlib import __version__, analyze
from ordlib.publish import bibtex, methods_paragraph

DAYS = pd.bdate_range("2020-01-06", periods=1000)
WALK = 1000 + np.random.default_rng(0).standard_t(4, 1000).cumsum()


def test_it_has_the_settings_and_claims_no_treatment_of_clean_data(clean):
    text = methods_paragraph(clean)
    for fact in ('3,000 values of the series "clean"', "D = 4", "the values themselves", "from −1 to 2.9", "300 steps"):
        assert fact in text
    assert text.endswith(f"We used ordlib {__version__} with seed 7.")
    assert not re.search("tick|gap|leaving out|left|fault|log returns", text)


def test_the_papers_method_claims_no_interval():
    found = analyze(pd.Series(WALK, DAYS), kind="prices", method="paper", dim=5, start="2021", end="2022-06")
    text = methods_paragraph(found, name="Gold")
    for fact in ('"Gold", from 2021-01-01 to 2022-06-30', "log returns", "one random shuffle", "D = 5", "steps of 0.1"):
        assert fact in text
    assert not re.search("interval|theoretical", text)


def test_rows_that_were_left_out_are_counted():
    values = WALK.copy()
    values[[10, 20, 30]], values[[400, 500]] = np.nan, -9999
    text = methods_paragraph(analyze(pd.Series(values, DAYS).sample(frac=1, random_state=0), kind="levels"))
    assert "995 values" in text
    assert "We left out 3 rows with no value. We left out 2 rows with the value -9999." in text
    assert "sorted the rows by time" in text


def test_filled_weekends():
    filled = pd.Series(WALK, DAYS).resample("D").ffill()
    text = methods_paragraph(analyze(filled, kind="levels"))
    assert f"We left out {len(filled) - 1000} rows that only repeat the last value, on weekends." in text
    assert "the 999 steps" in text


@pytest.mark.parametrize(
    ("skip", "told", "count"),
    [(True, "We left out 19 steps across gaps", 980), (False, "The steps include 19 across gaps", 999)],
)
def test_gaps(skip, told, count):
    times = pd.DatetimeIndex([day + pd.Timedelta(minutes=600 + 5 * bar) for day in DAYS[:20] for bar in range(50)])
    text = methods_paragraph(analyze(pd.Series(WALK, times), kind="levels", skip_gaps=skip))
    assert told in text
    assert f"centered the {count} steps" in text


@pytest.mark.parametrize(("method", "spread"), [("pooled", True), ("paper", False)])
def test_ticks_were_spread_only_by_the_pooled_method(method, spread):
    text = methods_paragraph(analyze(WALK.round(), kind="levels", method=method))
    assert "rounded to 1." in text
    assert ("±½" in text) == spread
    assert "Use " not in text


def test_nothing_is_claimed_for_a_series_that_is_too_short(short):
    text = methods_paragraph(short)
    assert "The 50 steps gave no q." in text
    assert not re.search("PJSD|tail|memory", text)


def test_the_citations_have_this_version_and_invent_nothing():
    entries, cff = bibtex(), (Path(__file__).parents[2] / "CITATION.cff").read_text(encoding="utf-8")
    assert f"version {__version__}}}" in entries
    assert f"\nversion: {__version__}\n" in cff
    assert set(re.findall(r"^  (\w+) +=", entries, re.MULTILINE)) == {"author", "title", "note"}
