"""Uploads on the Analyze page."""

import io

import numpy as np
import pytest
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager

from ordlib import analyze, read_series
from ordlib.data.reading import limits
from ordlib.ui.analyze_settings import TAB
from ordlib.ui.views.analyze import table, work
from tests.ui.analyzing import charts, csv, curves, plain, press, prices, rerun, upload, verdict
from tests.ui.pages import open_link


def curve_of(data, **options):
    return analyze(read_series(io.BytesIO(data), **options)[0]).fit.distances.tolist()


def drawn(app):
    return curves(charts(app)["curve"])


def test_files_with_one_header_are_told_apart_by_their_names():
    long = "x" * 60
    names = ["a.csv", "a.txt", f"{long}1{long}.csv", f"{long}2{long}.csv"]
    files = {name: csv(close=prices(seed=seed)) for seed, name in enumerate(names)}
    found = drawn(upload(files))
    assert list(found)[:2] == ["a", "a (2)"]
    assert max(map(len, found)) <= 40
    assert list(found.values()) == [curve_of(data) for data in files.values()]


def test_a_file_uploaded_again_with_one_row_changed_gets_its_own_result():
    values = prices(count=60_000)
    before = csv(close=values)
    values[31_234] *= 1.004
    after = csv(close=values)
    app = upload({"big.csv": before})
    assert drawn(app) == {"big": curve_of(before)}
    assert drawn(upload({"big.csv": after}, app)) == {"big": curve_of(after)} != {"big": curve_of(before)}


def test_another_visitor_sees_nothing_of_an_upload_of_the_same_name():
    mine, theirs = csv(close=prices(seed=1)), csv(close=prices(seed=2))
    app, other = upload({"data.csv": mine}), open_link("analyze?source=upload")
    assert not charts(other)
    assert drawn(upload({"data.csv": theirs}, other)) == {"data": curve_of(theirs)}
    assert drawn(rerun(app)) == {"data": curve_of(mine)}


def test_the_column_and_the_kind_can_be_changed():
    data = csv(Open=prices(seed=1), Close=prices(seed=2))
    app = upload({"bars.csv": data, "other.csv": csv(Close=prices(seed=3))})
    assert "400 prices from “Close”" in verdict(app)
    other = drawn(app)["other"]
    rerun(app.selectbox(key="setting-column").set_value("Open"))
    assert drawn(app) == {"bars": curve_of(data, column="Open"), "other": other}
    rerun(app.selectbox(key="setting-kind").set_value("steps"))
    assert "400 steps from “Open”" in verdict(app)
    assert "Check the kind" in plain(app)


def test_a_kind_chosen_for_one_file_does_not_misread_the_next():
    app = upload({"first.csv": csv(close=prices(seed=1))})
    rerun(app.selectbox(key="setting-kind").set_value("steps").root)
    second = csv(close=prices(seed=2))
    assert drawn(upload({"second.csv": second}, app))["second"] == curve_of(second)


def test_a_refused_file_is_named_and_the_others_are_fitted():
    app = upload({"report.pdf": b"%PDF-1.7", "empty.csv": b"", "good.csv": csv(close=prices())})
    assert "report.pdf: The file is a PDF" in plain(app)
    assert "empty.csv: The file is empty" in plain(app)
    assert list(drawn(app)) == ["good"]


def test_a_date_range_does_not_stop_a_series_with_no_dates():
    app = upload({"bare.txt": "\n".join(map(str, prices())).encode()}, link="analyze?source=upload&start=2011-01-01")
    assert "400 prices" in verdict(app)
    assert app.date_input(key="setting-start").disabled


@pytest.mark.parametrize(("limit", "value"), [("MAX_SERIES", 1), ("MAX_VALUES", 700), ("MAX_BYTES", 20_000)])
def test_the_limits_hold_for_all_files_together(limit, value, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    app = upload({"first.csv": csv(close=prices())})
    second = {"second.csv": csv(close=prices(seed=1))}
    assert "second.csv: With the other files it passes the limit" in plain(upload(second, app))
    assert list(drawn(app)) == ["first"]
    assert list(drawn(upload(second, press(app, "Remove all")))) == ["second"]


def test_many_series_get_six_curves_and_a_table_that_tests_them_on_request(monkeypatch):
    monkeypatch.setattr(table, "_MOST_TESTED_UNASKED", 7)
    data = csv(**{f"fund {number}": prices(2, seed=number) for number in range(1, 9)})
    app = upload({"wide.csv": data}, link="analyze?source=upload&tab=all")
    rerun(app.selectbox(key="setting-series").set_value("8"))
    assert list(drawn(app)) == [f"fund {number}" for number in (1, 2, 3, 4, 5, 8)]
    expected = [analyze(series) for series in read_series(io.BytesIO(data))]
    rows = app.dataframe[0].value
    np.testing.assert_array_equal(rows["q"], [analysis.fit.q for analysis in expected])
    assert rows["doubt"][5].startswith("Not tested")
    doubts = press(app, "Test all 8 series").dataframe[0].value["doubt"]
    assert all(analysis.verdict.endswith(doubt) for analysis, doubt in zip(expected, doubts, strict=True))


@pytest.mark.parametrize(("bound", "value"), [("_SPARE_ANALYSES", 2), ("_SPARE_VALUES", 800)])
def test_a_session_keeps_a_bounded_number_of_analyses_and_none_of_removed_files(bound, value, monkeypatch):
    monkeypatch.setattr(work, bound, value)
    app = upload({"data.csv": csv(close=prices())})
    for seed in range(1, 5):
        rerun(app.number_input(key="setting-seed").set_value(seed))
    assert [options.seed for _, options in app.session_state["work"]] == [4, 3, 2]
    assert not press(app, "Remove all").session_state["work"]


def test_streamlits_own_copy_of_an_upload_is_released(monkeypatch):
    released = []
    monkeypatch.setattr(MemoryUploadedFileManager, "remove_file", lambda *ids: released.append(ids))
    upload({"data.csv": csv(close=prices()), "refused.csv": b""})
    assert len(released) == 2


@pytest.mark.parametrize(
    "steps",
    [
        [1.5],
        [3.0] * 300,
        np.random.default_rng(0).choice([-1.0, 1.0], 700),
        np.random.default_rng(0).uniform(size=700),
        np.random.default_rng(0).standard_cauchy(700) ** 9,
    ],
    ids=["one value", "constant", "two values", "bounded", "enormous"],
)
def test_every_tab_works_on_steps_that_give_no_q(steps):
    app = upload(
        {"odd.csv": csv(value=steps), "short.csv": csv(close=prices(count=9))}, link="analyze?source=upload&kind=steps"
    )
    assert verdict(app).startswith("odd · No q")
    for tab in TAB.options:
        app.query_params["tab"] = tab
        assert len(rerun(app).tabs[list(TAB.options).index(tab)].children) > 0
