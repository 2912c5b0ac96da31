"""Uploads and pasted numbers on the Analyze page."""

import io

import numpy as np
import pandas as pd
import pytest
import streamlit as st

from ordlib import analyze, read_series
from ordlib.data.reading import OPTION_NAMES, limits
from ordlib.ui import upload_store as store
from ordlib.ui.analyze_settings import TAB
from ordlib.ui.views.analyze import compare, files
from tests.ui.analyzing import (
    charts,
    choose,
    csv,
    downloads,
    drawn,
    plain,
    press,
    prices,
    reloaded,
    rerun,
    select,
    set_to,
    setting,
    texts,
    upload,
    verdict,
)
from tests.ui.pages import open_link


def curve_of(data, **options):
    return analyze(read_series(io.BytesIO(data), **options)[0]).fit.distances.tolist()


def cards(app):
    return texts(app, "file-card")


def test_files_with_one_header_are_told_apart_by_their_names():
    long = "x" * 60
    names = ["a.csv", "a.txt", f"{long}1{long}.csv", f"{long}2{long}.csv"]
    contents = {name: csv(close=prices(seed=seed)) for seed, name in enumerate(names)}
    found = drawn(upload(contents))
    assert list(found)[:2] == ["a", "a (2)"]
    assert max(map(len, found)) <= 40
    assert list(found.values()) == [curve_of(data) for data in contents.values()]


def test_a_file_never_replaces_its_namesake_and_its_script_reads_the_real_name():
    values = prices()
    before = csv(close=values)
    values[123] *= 1.004
    after = csv(close=values)
    app = upload({"t3.csv": before}, link="analyze?source=upload&tab=downloads")
    assert "t3.csv: The file is empty" in plain(upload({"t3.csv": b""}, app))
    assert "t3.csv: This same file is here already" in plain(upload({"t3.csv": before}, app))
    assert drawn(app) == {"t3": curve_of(before)}
    assert drawn(upload({"t3.csv": after}, app)) == {"t3 (2)": curve_of(after), "t3": curve_of(before)}
    assert [card.split(" 400")[0] for card in cards(app)] == ["t3.csv (2)", "t3.csv"]
    assert "read_series('t3.csv')[0]" in app.code[-1].value


def test_another_visitor_sees_nothing_of_an_upload_of_the_same_name():
    mine, theirs = csv(close=prices(seed=1)), csv(close=prices(seed=2))
    app, other = upload({"data.csv": mine}), open_link("analyze?source=upload")
    assert not charts(other)
    assert drawn(upload({"data.csv": theirs}, other)) == {"data": curve_of(theirs)}
    assert drawn(rerun(app)) == {"data": curve_of(mine)}


def test_each_file_is_listed_and_the_judged_one_stays_when_another_is_removed():
    app = upload({f"{name}.csv": csv(close=prices(seed=seed)) for seed, name in enumerate("abc")})
    assert cards(app) == [f"{name}.csv 400 prices · close" for name in "abc"]
    select(app, 1)
    assert list(drawn(press(app, "Remove"))) == ["b", "c"]
    assert verdict(app).startswith("b ·")


def test_settings_belong_to_one_file_and_outlast_a_further_upload():
    bars, other = (csv(Open=prices(seed=seed), Close=prices(seed=seed + 1)) for seed in (1, 3))
    app = upload({"bars.csv": bars, "other.csv": other})
    assert drawn(choose(app, "column", ["Open"])) == {"bars": curve_of(bars, column="Open"), "other": curve_of(other)}
    assert "400 values from “Open”" in verdict(set_to(app, "kind", "steps"))
    upload({"third.csv": csv(close=prices(seed=9))}, app)
    assert verdict(app).startswith("third")
    assert cards(app)[1:] == ["bars.csv 400 values · Open", "other.csv 400 prices · Close"]
    assert [setting(select(app, place), "kind").value for place in (1, 2)] == ["steps", "prices"]


def test_the_links_column_is_a_default_and_its_kind_and_series_wait_for_the_files():
    contents = {"bars.csv": csv(Open=prices(seed=1), Close=prices(seed=2)), "lone.csv": csv(Close=prices(seed=3))}
    app = upload(contents, link="analyze?source=upload&column=Open&kind=levels&series=2")
    assert [card.split()[-1] for card in cards(app)] == ["Open", "Close"]
    assert verdict(app).startswith("lone") and setting(app, "kind").value == "levels"
    assert [card.split()[-1] for card in cards(press(app, "Detect instead"))] == ["Close", "Close"]


def test_options_of_the_reader_can_be_set_and_the_script_repeats_them(tmp_path, monkeypatch, capsys):
    values = np.rint(prices(count=144) * 1000).astype(int)
    values[5] = 77_000
    days = [f"{day:02}/{month:02}/2020" for month in range(1, 13) for day in range(1, 13)]
    rows = [f"{day};{day[:6]}2021;1;{value // 1000},{value % 1000:03}" for day, value in zip(days, values, strict=True)]
    data = "\n".join(["sent;taken;x;y", "one;two;three;four", *rows]).encode()
    app = upload({"odd.txt": data})
    settings = {"header": 1, "column": ["y"], "time": ["taken"], "decimal": ",", "date_order": "day first"}
    settings |= {"missing": "77"}
    assert set(settings) <= set(OPTION_NAMES)
    for option, value in settings.items():
        choose(app, option, value)
    set_to(app, "kind", "levels")
    assert f"143 values from “y”, 2021-01-01 to 2021-12-12, starting {values[0] / 1000:g}," in verdict(app)

    app.query_params["tab"] = "downloads"
    monkeypatch.chdir(tmp_path)
    (tmp_path / "odd.txt").write_bytes(data)
    script = {}
    exec(rerun(app).code[-1].value, script)
    np.testing.assert_array_equal(script["analysis"].series.values, np.delete(values, 5) / 1000)
    assert script["analysis"].fit.distances.tolist() == drawn(app)["odd"]
    assert str(script["analysis"].series.times[0].date()) == "2021-01-01"


def test_a_marker_that_is_no_number_is_refused_and_changes_nothing():
    app = choose(upload({"a.csv": csv(close=prices())}), "missing", "NaN, ?")
    assert "Give the missing values as numbers" in plain(app)
    assert cards(app) == ["a.csv 400 prices · close"]


def test_the_first_rows_show_each_columns_role_and_stay_text():
    app = upload({"a.csv": csv(**{"<img src=x>": prices(), "Close": prices(seed=1)})})
    [table] = [element.proto.body for element in app.get("html") if '"first-rows"' in element.proto.body[:30]]
    assert "<img" not in table
    assert '<td class="time">2010-01-04</td>' in table
    assert '<td class="value">Close</td>' in table


def test_the_settings_of_a_workbook_show_and_offer_every_sheet():
    book, days = io.BytesIO(), pd.date_range("2020-01-01", periods=150, name="Date")
    with pd.ExcelWriter(book) as writer:
        pd.DataFrame({"Open": prices(count=150), "Close": prices(1, 1, 150)}, days).to_excel(writer, sheet_name="Stock")
        pd.DataFrame({"Temperature": prices(1, 2, 150)}, days).to_excel(writer, sheet_name="Weather")
    app = upload({"book.xlsx": book.getvalue()})
    assert all(f"The first lines of “{sheet}”" in texts(app, "first-rows")[0] for sheet in ("Stock", "Weather"))
    values = next(box for box in app.multiselect if box.label == "Values")
    assert set(values.options) == {"Open", "Close", "Temperature"}
    assert values.proto.placeholder == "Close, Temperature"
    assert list(drawn(choose(app, "column", ["Open", "Temperature"]))) == ["Open", "Temperature"]


def test_each_option_of_the_reader_has_a_control_but_the_kind_which_is_a_series_own():
    app = upload({"a.csv": csv(close=prices(count=9))})
    keys = [str(each.key) for each in (*app.selectbox, *app.multiselect, *app.text_input)]
    assert {key.split("-")[1] for key in keys if key.startswith("reading-")} == set(OPTION_NAMES) - {"kind"}


def test_a_refused_file_opens_on_its_rows_and_is_fixed_there():
    dates = [
        f"{day}/{month:02}/{year}" for year in (2010, 2011, 2012) for month in range(1, 13) for day in range(13, 23)
    ]
    swapped = [f"{date[3:5]}/{date[:2]}{date[5:]}" for date in dates[180:]]
    lines = ["Date,Close", *map("{},{}".format, dates[:180] + swapped, prices())]
    app = upload({"good.csv": csv(close=prices(seed=1)), "mixed.csv": "\n".join(lines).encode()})
    assert cards(app)[1] == "mixed.csv Not read: see its settings"
    assert "13/01/2010" in texts(app, "first-rows")[0]
    assert list(drawn(choose(app, "time", ["none"]))) == ["good", "mixed"]


def test_a_file_with_no_rows_is_named_and_the_others_are_fitted():
    app = upload({"report.pdf": b"%PDF-1.7", "empty.csv": b"", "good.csv": csv(close=prices())})
    assert "report.pdf: The file is a PDF" in plain(app)
    assert "empty.csv: The file is empty" in plain(app)
    assert list(drawn(app)) == ["good"]


@pytest.mark.parametrize("between", ["\n", ", "])
def test_pasted_numbers_are_a_file_that_can_be_saved_for_the_script(between, monkeypatch):
    offered, values = downloads(monkeypatch), prices()
    text = between.join(map(str, values))
    app = open_link("analyze?source=upload&tab=downloads")
    app.text_area[0].set_value(text)
    assert drawn(press(app, "Analyze these")) == {"pasted": analyze(values, kind="prices").fit.distances.tolist()}
    assert offered["pasted.txt"]() == text.encode()


def test_a_series_with_no_dates_says_that_it_ignores_the_range():
    app = upload({"bare.txt": "\n".join(map(str, prices())).encode()}, link="analyze?source=upload&start=2011-01-01")
    assert "400 values" in verdict(app)
    assert "“From” is not used. The series has no dates." in plain(app)


def test_the_downloads_of_two_series_never_share_a_name(monkeypatch):
    offered = downloads(monkeypatch)
    wide = csv(**{name: prices(seed=seed) for seed, name in enumerate(["AAPL", "A.B", "A-B"])})
    app = upload(
        {"yfinance_multi_ticker.csv": wide, "b.csv": csv(x=prices())}, link="analyze?source=upload&tab=downloads"
    )
    for place in (1, 2):
        select(app, place)
    assert len([name for name in offered if name.endswith("-result.json")]) == 3


@pytest.mark.parametrize(("limit", "value"), [("MAX_SERIES", 1), ("MAX_VALUES", 700), ("MAX_BYTES", 20_000)])
def test_the_limits_hold_for_all_files_together(limit, value, monkeypatch):
    monkeypatch.setattr(limits, limit, value)
    app = upload({"first.csv": csv(close=prices())})
    second = {"second.csv": csv(close=prices(seed=1))}
    assert "second.csv: With your other files it passes the limit" in plain(upload(second, app))
    assert list(drawn(app)) == ["first"]
    assert list(drawn(upload(second, press(app, "Remove")))) == ["second"]


def test_past_the_servers_budget_an_upload_is_refused_and_nobody_loses_theirs(monkeypatch):
    app = upload({"mine.csv": csv(close=prices())})
    monkeypatch.setenv(store.BUDGET_VARIABLE, "0.001")
    assert "theirs.csv: It needs" in plain(upload({"theirs.csv": csv(close=prices(seed=1))}))
    assert list(drawn(rerun(app))) == ["mine"]


def test_a_click_during_a_read_does_not_lose_the_file(monkeypatch):
    inspect = files.inspect_file

    def click_once(*given):
        monkeypatch.setattr(files, "inspect_file", inspect)
        st.rerun()

    monkeypatch.setattr(files, "inspect_file", click_once)
    assert list(drawn(upload({"slow.csv": csv(close=prices())}))) == ["slow"]


def test_the_six_curves_go_to_files_that_have_one_and_many_series_are_tested_on_request(monkeypatch):
    monkeypatch.setattr(compare, "_MOST_TESTED_UNASKED", 7)
    wide = csv(**{f"fund {number}": prices(2, seed=number) for number in range(1, 8)})
    contents = {"w.csv": wide, "short.csv": csv(close=prices(count=9)), "last.csv": csv(close=prices())}
    app = upload(contents, link="analyze?source=upload&tab=all&rank=listed")
    select(app, 6)
    assert list(drawn(app)) == [*(f"w: fund {number}" for number in (1, 2, 3, 4, 7)), "last"]
    assert "Not drawn: w: fund 5, w: fund 6 and short." in plain(app)
    assert not app.dataframe
    rows = press(app, "Test all 9").dataframe[0].value
    np.testing.assert_array_equal(rows["q"][:7], [analyze(series).fit.q for series in read_series(io.BytesIO(wide))])
    assert rows["law"].notna().sum() == 8


def test_after_a_reload_or_a_restart_the_page_says_that_the_files_are_gone_unless_they_were_removed():
    before = upload({"old.csv": csv(close=prices())})
    assert "are gone" not in plain(before)
    assert "Your earlier files are gone" in plain(app := reloaded(before))
    assert list(drawn(upload({"new.csv": csv(close=prices())}, app))) == ["new"]
    assert "are gone" not in plain(app) + plain(press(app, "Remove")) + plain(reloaded(app))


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
    assert verdict(app).startswith("odd · ") and "q = " not in verdict(app)
    for tab in TAB.options:
        app.query_params["tab"] = tab
        assert len(rerun(app).tabs[list(TAB.options).index(tab)].children) > 0
    app.query_params.update(tab="all", split="dates")
    rerun(app)
