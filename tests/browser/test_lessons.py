"""The course from its first lesson to its last, and the links that open a prepared page."""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, visit
from ordlib.teaching.course import COURSE
from tests.browser.live import drag_to, slider

expect.set_options(timeout=60_000)

PREPARED = {
    "simulate?d=3&lesson=blind": "no bar moves",
    "simulate?q=2.5&view=magnified&lesson=twelve": "twelve marks",
    "simulate?q=2.2&view=magnified&lesson=big-step": "one step outweighs",
    "centering?q=1.8&lesson=false-trend": "Rare jumps",
    "simulate?length=250&view=magnified&lesson=short": "With 250 steps",
    "method?topic=impostors&lesson=laplace": "Laplace steps",
}
FIGURES = {
    1: "simulate?view=seven&lesson=figure-1",
    2: "simulate?view=curves&lesson=figure-2",
    3: "?screen=why&lesson=figure-3",
    4: "centering?compare=curves&lesson=figure-4",
    5: "analyze?source=figure5&lesson=figure-5",
}
CHOICES = {"walk": "Their running total", "false-trend": "The median", "short": "2,000", "volatility": "10"}


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query))


def button(page, name):
    return page.get_by_role("button", name=name)


def try_it(page, lesson):
    picture = page.locator(f".st-key-exhibit-{lesson.token}")
    if lesson.token in CHOICES:
        picture.get_by_text(CHOICES[lesson.token], exact=True).first.click()
    elif lesson.token == "pattern":
        expect(picture.get_by_role("slider", name="Number 6")).to_be_enabled()
        picture.get_by_role("slider", name="Number 6").press("PageUp")
    else:
        expect(slider(page)).to_be_enabled()
        expect(slider(page)).to_have_value("1")
        slider(page).scroll_into_view_if_needed()
        drag_to(page, 1.7)
        page.mouse.up()


@pytest.mark.parametrize(("width", "theme"), [(1280, "light"), (390, "dark")])
def test_the_whole_course(page, server, width, theme):
    page.set_default_timeout(60_000)
    page.set_viewport_size({"width": width, "height": 720})
    page.emulate_media(color_scheme=theme)
    visit(page, f"{server.url}/lessons?q=2.2&d=6")
    button(page, "Start the course").click()
    for number, lesson in enumerate(COURSE, 1):
        expect(page.get_by_role("heading", level=1)).to_have_text(f"{number} · {lesson.title}")
        expect(page.locator(".st-key-task")).to_contain_text("Make your prediction first")
        settle(page)
        expect(page.get_by_role("heading", level=1)).to_be_in_viewport()
        assert parameters(page.url) == {"q": "2.2", "d": "6", "lesson": lesson.token}
        page.locator(f".st-key-prediction-{lesson.token}-0 button").click()
        expect(page.locator(".st-key-task")).to_contain_text(lesson.task[:12])
        settle(page)
        try_it(page, lesson)
        button(page, "Explain what I saw").click()
        expect(page.locator(".st-key-reason")).to_contain_text(lesson.predictions[0].reply)
        settle(page)
        assert page.locator(".stMain").evaluate("main => main.scrollWidth <= main.clientWidth")
        assert not page.locator(".stException").count()
        for part in ("question", "try", "reason") if width > 390 else ():
            box = page.locator(f".st-key-{part}").bounding_box()
            assert box["y"] > 0 and box["y"] + box["height"] <= 720, (lesson.token, part)
        page.locator(".st-key-next button:visible, .st-key-onward button:visible").last.click()
    right = sum(lesson.predictions[0].right for lesson in COURSE)
    expect(page.get_by_text(f"12 of 12 lessons, and predicted {right} correctly")).to_be_visible()

    page.go_back()
    page.get_by_role("link", name="See the whole verdict").click()
    expect(page.get_by_role("tab", selected=True)).to_contain_text("Origin")


def test_back_and_previous_show_what_the_address_says(page, server):
    visit(page, f"{server.url}/lessons?lesson=twelve&try_q=2.2&try_magnified=1")
    expect(slider(page)).to_be_disabled()
    button(page, "Previous").click()
    expect(page).to_have_url(re.compile(r"\?lesson=blind$"))
    expect(slider(page)).to_have_value("1")
    page.go_back()
    expect(slider(page)).to_have_value("2.2")
    expect(page.get_by_label("Magnify")).to_be_checked()
    page.get_by_role("link", name="Lessons").click()
    expect(button(page, "Start the course")).to_be_visible()
    assert "lesson" not in parameters(page.url)


@pytest.mark.parametrize("link", PREPARED)
def test_a_released_lesson_link_shows_its_sentence_and_leads_into_the_course(page, server, link):
    visit(page, f"{server.url}/{link}&utm_source=x")
    expect(page.locator(".st-key-lesson").get_by_text(PREPARED[link])).to_be_visible()
    page.get_by_role("link", name="Take the lesson").click()
    expect(page.locator(f".st-key-exhibit-{parameters(link)['lesson']}")).to_be_visible()


def test_each_figure_replaces_all_settings_and_back_returns(page, server):
    visit(page, f"{server.url}/lessons?d=6&law=uniform&seed=8&screen=walk")
    for number, link in FIGURES.items():
        page.get_by_role("link", name=f"Figure {number}").click()
        expect(page.locator(".st-key-lesson p:visible").first).to_contain_text(f"Figure {number}")
        expect(button(page, "Restore")).to_be_hidden()
        expect(page.locator('[class*="st-key-chart-"]').first).to_be_in_viewport(ratio=0.5)
        settle(page)
        assert parameters(page.url) == parameters(link)
        page.go_back()


@pytest.mark.parametrize("width", [1280, 390])
def test_nothing_moves_when_a_control_makes_the_sentence_false(page, server, width):
    page.set_viewport_size({"width": width, "height": 900})
    visit(page, f"{server.url}/simulate?q=2.2&view=magnified&lesson=big-step")
    before = slider(page).bounding_box()
    drag_to(page, 0.5)
    page.mouse.up()
    expect(page.get_by_text("The settings have changed")).to_be_visible()
    assert slider(page).bounding_box() == before
    button(page, "Restore").click()
    expect(slider(page)).to_have_value("2.2")
