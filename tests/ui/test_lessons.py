from xml.etree import ElementTree

import pytest

from ordlib.charts.thumbnails import svg
from ordlib.ui.views.course.lessons import COURSE, LESSONS
from tests.ui.live import drawn, slider_value
from tests.ui.pages import open_link, prose

# A promise of the links.
RELEASED = {
    "pattern": ["try_numbers"],
    "walk": ["try_sum"],
    "twelve": ["try_q", "try_magnified"],
    "false-trend": ["try_centering"],
    "short": ["try_length", "try_seed"],
    "mystery": [],
    "sums": ["try_summed"],
    "volatility": ["try_reach"],
} | {token: ["try_q"] for token in ("tails", "blind", "big-step", "laplace", "market")}


def plain(app):
    return prose(app).replace("\N{NO-BREAK SPACE}", " ")


def press(app, label):
    (button,) = (button for button in app.button if button.label == label)
    assert not button.click().run().exception
    return app


def predicted(link, place=0):
    app = open_link(link)
    return press(app, LESSONS[app.query_params["lesson"]].predictions[place].text)


@pytest.mark.parametrize("place", range(3))
def test_the_explanation_waits_for_a_try_and_answers_the_prediction(place):
    app, lesson = predicted("lessons?lesson=walk&utm_source=x", place), LESSONS["walk"]
    assert app.button(key="explain").disabled and app.button(key="prediction-walk-0").disabled
    app.button_group[0].set_value("walk").run()
    assert lesson.explanation not in plain(app)
    press(app, "Explain what I saw")
    assert [one.reply in plain(app) for one in lesson.predictions] == [other == place for other in range(3)]
    assert lesson.explanation in plain(app) and ("Not quite" in plain(app)) != lesson.predictions[place].right
    assert app.query_params == {"lesson": "walk", "utm_source": "x", "try_sum": "walk"}


def test_a_links_controls_wait_for_the_prediction_and_come_back_with_their_lesson():
    app = open_link("lessons?lesson=twelve&try_q=2.2&try_magnified=1")
    before = drawn(app, "histogram")
    assert (before["q"], before["look"]["magnified"], app.toggle[0].disabled) == (1, False, True)
    after = drawn(press(app, "Half of them"), "histogram")
    assert (after["q"], after["look"]["magnified"], slider_value(app, "try_q")) == (2.2, True, 2.2)
    assert press(app, "Next").query_params == {"lesson": "big-step"}
    assert drawn(press(app, "Previous"), "histogram") == after


def test_the_secret_waits_for_the_prediction_and_start_over_draws_another():
    app = press(open_link("lessons?activity=mystery&guess=2"), "Reveal")
    app.query_params.update({"lesson": "mystery", "guess": "1.7"})
    assert "The truth" not in prose(app.run()) and slider_value(app, "guess") == 1
    assert press(app, "Within about 0.1").button(key="explain").disabled
    assert "You guessed **1.70**" in prose(press(app, "Reveal"))
    for label in ("Explain what I saw", f"All {len(COURSE)} lessons", "Start over"):
        press(app, label)
    app.query_params["lesson"] = "mystery"
    assert "**Mystery 2.**" in prose(app.run()) and "The truth" not in prose(app)
    assert not app.button(key="prediction-mystery-0").disabled


def test_the_legend_does_not_call_theory_data():
    assert drawn(open_link("lessons?lesson=laplace"), "histogram")["look"]["role"] == "Laplace"


@pytest.mark.parametrize("numbers", ["x", "1+2", "1,5+2,5", "1+" * 41])
def test_the_first_lesson_survives_bad_numbers(numbers):
    app = predicted(f"lessons?lesson=pattern&try_numbers={numbers}")
    assert b"[4.0,9.0,7.0," in app.get("bidi_component")[-1].proto.bytes


def test_an_unknown_lesson_opens_the_list():
    labels = [button.label for button in open_link("lessons?lesson=figure-1").button]
    assert labels == ["Start the course", *(f"{number} · {one.title}" for number, one in enumerate(COURSE, 1))]


def test_the_released_link_keys_stay_and_no_other_page_has_one():
    keys = {lesson.token: [control.key for control in lesson.controls] for lesson in COURSE}
    assert RELEASED.items() <= keys.items()
    assert all(key.startswith("try_") for own in keys.values() for key in own)


def test_each_lesson_has_its_own_thumbnail():
    found = {svg(lesson.thumbnail()) for lesson in COURSE}
    assert len(found) == len(COURSE) and all(len(ElementTree.fromstring(one)) and "nan" not in one for one in found)
