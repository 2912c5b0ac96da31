"""The course from its first lesson to its last, and the links that open a prepared page."""

import os
import re
import signal
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.driver import settle, visit
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course.lessons import COURSE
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


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query))


def button(page, name):
    return page.get_by_role("button", name=name)


def try_it(page, lesson):
    picture = page.locator(f".st-key-exhibit-{lesson.token}")
    if lesson.token == "pattern":
        expect(picture.get_by_role("slider", name="Number 6")).to_be_enabled()
        picture.get_by_role("slider", name="Number 6").press("PageUp")
    elif lesson.controls and isinstance(lesson.controls[0], Choice):
        picture.get_by_text(list(lesson.controls[0].options.values())[1], exact=True).first.click()
    else:
        expect(slider(page)).to_be_enabled()
        expect(slider(page)).to_have_value("1")
        slider(page).scroll_into_view_if_needed()
        drag_to(page, 1.7)
        page.mouse.up()
    if lesson.token == "mystery":
        button(page, "Reveal").click()
        expect(page.get_by_text("You guessed 1.70")).to_be_in_viewport()


def fits_the_screen(page, width):
    """A page reflows when its window changes, so one pass through the course serves both sizes."""
    page.set_viewport_size({"width": width, "height": 720})
    page.wait_for_function("main => main.scrollWidth <= main.clientWidth", arg=page.query_selector(".stMain"))


def test_the_whole_course(page, server):
    page.set_default_timeout(60_000)
    visit(page, f"{server.url}/lessons?q=2.2&d=6")
    button(page, "Start the course").click()
    for number, lesson in enumerate(COURSE, 1):
        expect(page.get_by_role("heading", level=1)).to_have_text(f"{number} · {lesson.title}")
        expect(page.locator(".st-key-task")).to_contain_text("Make your prediction first")
        expect(page.locator(".st-key-question")).to_be_focused()
        expect(page.get_by_role("heading", level=1)).to_be_in_viewport()
        assert parameters(page.url) == {"q": "2.2", "d": "6", "lesson": lesson.token}
        page.locator(f".st-key-prediction-{lesson.token}-0 button").click()
        expect(page.locator(".st-key-task")).to_contain_text(lesson.task[:12])
        settle(page)
        try_it(page, lesson)
        button(page, "Explain what I saw").click()
        expect(page.locator(".st-key-reason")).to_contain_text(lesson.predictions[0].reply)
        expect(page.locator(".st-key-reason")).to_be_focused()
        expect(page.locator(".st-key-reason p").first).to_be_in_viewport()
        fits_the_screen(page, 1280)
        settle(page)
        assert not page.locator(".stException").count()
        page.locator(".stMain").evaluate("main => main.scrollTo(0, 0)")
        for part in ("question", "try", "reason"):
            box = page.locator(f".st-key-{part}").bounding_box()
            assert box["y"] > 0 and box["y"] + box["height"] <= 720, (lesson.token, part)
        fits_the_screen(page, 390)
        page.locator(".st-key-next button:visible, .st-key-onward button:visible").last.click()
    right = sum(lesson.predictions[0].right for lesson in COURSE)
    score = page.get_by_text(f"{len(COURSE)} of {len(COURSE)} lessons, and predicted {right} correctly")
    expect(score).to_be_visible()
    page.reload()
    expect(score).to_be_visible()

    page.go_back()
    page.get_by_role("link", name="See the whole verdict").click()
    expect(page.get_by_role("tab", selected=True)).to_contain_text("Origin")


def test_a_prediction_survives_a_reload_and_a_copied_address_gives_nothing_away(page, server):
    visit(page, f"{server.url}/lessons?lesson=twelve&try_q=2.2&try_magnified=1")
    expect(slider(page)).to_be_disabled()
    expect(slider(page)).to_have_value("1")
    button(page, "All of them").click()
    expect(slider(page)).to_have_value("2.2")
    page.reload()
    expect(slider(page)).to_have_value("2.2")
    expect(button(page, "Half of them")).to_be_disabled()
    button(page, "Explain what I saw").click()
    expect(page.locator(".st-key-reason")).to_contain_text("Not quite")

    other_tab = page.context.new_page()
    visit(other_tab, page.url)
    expect(slider(other_tab)).to_have_value("1")
    expect(button(other_tab, "Half of them")).to_be_enabled()
    other_tab.close()

    button(page, "Previous").press("Enter")
    expect(page).to_have_url(re.compile(r"\?lesson=blind$"))
    expect(slider(page)).to_have_value("1")
    expect(button(page, "Previous")).to_be_focused()
    page.go_back()
    expect(slider(page)).to_have_value("2.2")
    expect(page.get_by_label("Magnify")).to_be_checked()
    page.get_by_role("link", name="Lessons").click()
    button(page, "Start over").click()
    expect(button(page, "Start the course")).to_be_visible()
    settle(page)
    page.reload()
    settle(page)
    expect(button(page, "Start the course")).to_be_visible()
    assert "lesson" not in parameters(page.url)


@pytest.mark.skipif(not hasattr(signal, "SIGSTOP"), reason="Needs a way to stall the server.")
def test_reveal_records_the_guess_that_a_stalled_server_hears_with_it(page, server):
    visit(page, f"{server.url}/lessons?activity=mystery")
    expect(slider(page)).to_have_value("1")
    os.kill(server.pid, signal.SIGSTOP)
    try:
        for key in ("ArrowRight", "ArrowRight", "Tab", "Enter"):
            (page.keyboard if key == "Enter" else slider(page)).press(key)
    finally:
        os.kill(server.pid, signal.SIGCONT)
    expect(page.get_by_text("You guessed 1.10")).to_be_visible()
    slider(page).press("ArrowRight")
    button(page, "Reveal").click()
    settle(page)
    page.reload()
    expect(slider(page)).to_have_value("1.15")
    expect(page.get_by_text("You guessed 1.10")).to_be_visible()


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
