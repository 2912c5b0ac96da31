"""Links, lessons, the animation and the downloads, in real Chromium."""

import io
from urllib.parse import parse_qsl, urlsplit
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.driver import serve, settle, traces, visit
from ordlib import QGaussian, simulate
from ordlib.ui.lessons import BY_TOKEN, link_parameters

expect.set_options(timeout=30_000)


def bars(page):
    drawn = [trace for trace in traces(page, "histogram") if trace["type"] == "bar"]
    return [height for _, height in sorted(pair for bar in drawn for pair in zip(bar["x"], bar["y"], strict=True))]


def parameters(page):
    return dict(parse_qsl(urlsplit(page.url).query))


def press(page, slider, key):
    page.get_by_role("slider", name=slider).press(key)
    settle(page)


def follow(page, link):
    page.get_by_role("link", name=link).first.click()
    settle(page)


def test_a_deep_link_on_a_cold_server_and_each_slider_move_the_bars(page):
    with serve() as cold:
        visit(page, f"{cold.url}/simulate?q=2.2&seed=5")
        assert bars(page) == simulate(QGaussian(2.2), seed=5).mean.probabilities.tolist()
        press(page, "q, how heavy", "ArrowRight")
        assert bars(page) == simulate(QGaussian(2.25), seed=5).mean.probabilities.tolist()
        press(page, "D, points", "ArrowLeft")
        assert bars(page) == simulate(QGaussian(2.25), 3, seed=5).mean.probabilities.tolist()
        press(page, "Centering", "ArrowLeft")
        assert bars(page) == simulate(QGaussian(2.25), 3, centering="mean", seed=5).mean.probabilities.tolist()
        assert parameters(page) == {"q": "2.25", "d": "3", "centering": "mean", "seed": "5"}


def test_settings_survive_other_pages_and_the_back_button_undoes_one(page, server):
    visit(page, f"{server.url}/simulate?q=2.2&d=3")
    press(page, "q, how heavy", "ArrowRight")
    before = bars(page)
    follow(page, "Centering")
    expect(page.get_by_role("slider", name="q, how heavy")).to_have_value("2.25")
    for link in ("Analyze", "Start", "Simulate"):
        follow(page, link)
    assert (parameters(page), bars(page)) == ({"q": "2.25", "d": "3"}, before)
    press(page, "D, points", "ArrowRight")
    page.go_back()
    settle(page)
    assert bars(page) == before


@pytest.mark.parametrize("token", BY_TOKEN)
def test_a_lesson_replaces_all_settings_and_shows_its_sentence(page, server, token):
    lesson = BY_TOKEN[token]
    visit(page, f"{server.url}/lessons?d=6&law=uniform&seed=8&screen=walk")
    follow(page, lesson.title)
    expect(page).to_have_title(f"{lesson.page} · ordlib")
    expect(page.locator(".st-key-lesson")).to_contain_text(lesson.notice)
    expect(page.locator(".js-plotly-plot").first).to_be_in_viewport(ratio=0.5)
    assert parameters(page) == link_parameters(token)


def test_the_animation_plays_pauses_and_steps_to_the_papers_counts(page, server):
    visit(page, server.url)
    status, bricks = page.locator(".sliding-window output"), page.locator(".brick")
    expect(status).to_contain_text("Window 8 of 8: (18, 3, 21) has the pattern 102")
    dropped = bricks.evaluate_all("bricks => bricks.map(brick => brick.dataset.pattern)")
    assert sorted(dropped) == ["012", "012", "021", "102", "102", "102", "120", "120"]

    page.clock.install()
    page.get_by_role("button", name="Play").click()
    page.get_by_role("button", name="Pause").click()
    paused = bricks.count()
    page.clock.run_for(10_000)
    assert bricks.count() == paused
    page.get_by_role("button", name="Step").click()
    assert bricks.count() == paused + 1

    page.get_by_role("textbox").fill("5 4 9 1")
    page.get_by_role("textbox").press("Enter")
    expect(status).to_contain_text("Window 2 of 2: (4, 9, 1) has the pattern 120")


def download(page, chart, kind):
    with page.expect_download() as started:
        page.locator(f".st-key-chart-{chart}").get_by_role("button", name=kind).click()
    assert started.value.suggested_filename == f"{chart}.{kind.lower()}"
    return started.value.path().read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("link", "chart", "column", "expected"),
    [
        ("simulate?d=3", "histogram", "theory", [1 / 4, 1 / 8, 1 / 8, 1 / 8, 1 / 8, 1 / 4]),
        ("", "sliding-window", "count", [2, 1, 3, 2, 0, 0]),
    ],
)
def test_a_chart_downloads_as_csv_and_svg(page, server, link, chart, column, expected):
    visit(page, f"{server.url}/{link}")
    np.testing.assert_array_equal(pd.read_csv(io.StringIO(download(page, chart, "CSV")))[column], expected)
    picture = ElementTree.fromstring(download(page, chart, "SVG"))
    assert picture.tag.endswith("svg") and "021" in list(picture.itertext())
