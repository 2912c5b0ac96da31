"""Links and a cold server, in real Chromium."""

from urllib.parse import parse_qsl, urlsplit

from playwright.sync_api import expect

from benchmarks.driver import serve, settle, traces, visit
from ordlib import QGaussian, simulate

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
