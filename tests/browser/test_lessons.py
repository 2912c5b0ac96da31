"""What only a browser shows of the course: focus, the fit on a projector, and what its tab remembers."""

import json
import os
import re
import signal
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.driver import drawn, visit
from ordlib.ui.views.course.lessons import COURSE
from tests.browser.live import drag_to, slider


def parameters(url):
    return dict(parse_qsl(urlsplit(url).query))


def button(page, name):
    return page.get_by_role("button", name=name)


def fits_the_screen(page, width):
    """A page reflows when its window changes, so one pass through the course serves both sizes."""
    page.set_viewport_size({"width": width, "height": 720})
    page.wait_for_function("main => main.scrollWidth <= main.clientWidth", arg=page.query_selector(".stMain"))


def test_a_prediction_survives_a_reload_and_a_copied_address_gives_nothing_away(page, server):
    visit(page, f"{server.url}/lessons?lesson=twelve&try_q=2.2&try_magnified=1")
    expect(slider(page)).to_be_disabled()
    expect(slider(page)).to_have_value("1")
    expect(page.locator(".st-key-question")).to_be_focused()
    button(page, "All of them").click()
    expect(slider(page)).to_have_value("2.2")
    page.reload()
    expect(slider(page)).to_have_value("2.2")
    expect(button(page, "Half of them")).to_be_disabled()
    button(page, "Explain what I saw").click()
    expect(page.locator(".st-key-reason")).to_contain_text("Not quite")
    expect(page.locator(".st-key-reason")).to_be_focused()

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
    page.wait_for_function("!sessionStorage['ordlib-course'].includes('\"explained\":true')")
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
    drag_to(page, 2)
    page.mouse.up()
    page.wait_for_function("sessionStorage['ordlib-course'].includes('\"guess-1\":\"2\"')")
    assert "guess" not in page.url
    page.reload()
    expect(slider(page)).to_have_value("2")
    expect(page.get_by_text("You guessed 1.10")).to_be_visible()


def test_every_explained_lesson_fits_a_projector_and_a_phone(page, server):
    finished = {lesson.token: {"prediction": 0, "tried": True, "explained": True} for lesson in COURSE}
    page.goto(f"{server.url}/_stcore/health")
    page.evaluate("kept => sessionStorage['ordlib-course'] = kept", json.dumps({"visit": "", "attempts": finished}))
    visit(page, f"{server.url}/lessons?lesson={COURSE[0].token}")
    for lesson in COURSE:
        expect(page.locator(".st-key-reason")).to_contain_text(lesson.predictions[0].reply)
        drawn(page)
        fits_the_screen(page, 390)
        fits_the_screen(page, 1280)
        page.locator(".stMain").evaluate("main => main.scrollTo(0, 0)")
        for part in ("question", "try", "reason"):
            box = page.locator(f".st-key-{part}").bounding_box()
            assert box["y"] > 0 and box["y"] + box["height"] <= 720, (lesson.token, part)
        page.locator(".st-key-next button").click()
    expect(page.get_by_text(f"{len(COURSE)} of {len(COURSE)} lessons")).to_be_visible()
    page.go_back()
    page.get_by_role("link", name="See the whole answer").click()
    expect(page.get_by_role("tab", selected=True)).to_contain_text("Origin")


def test_a_figure_is_one_click_away_and_nothing_moves_when_a_control_makes_its_sentence_false(page, server):
    visit(page, f"{server.url}/lessons?d=6&law=uniform")
    expect(page.get_by_role("link", name="Figure 5")).to_be_in_viewport()
    page.get_by_role("link", name="Figure 3").click()
    expect(page.locator(".st-key-lesson p:visible").first).to_contain_text("Figure 3")
    assert parameters(page.url) == {"screen": "why", "lesson": "figure-3"}
    box = page.get_by_role("combobox").first
    drawn(page)
    before = box.bounding_box()
    box.click()
    page.get_by_role("option", name="0312").click()
    expect(page.get_by_text("The settings have changed")).to_be_visible()
    assert box.bounding_box() == before
