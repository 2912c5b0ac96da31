from xml.etree import ElementTree

import pytest

from ordlib.charts.thumbnails import thumbnail
from ordlib.teaching.course import COURSE, LESSONS
from ordlib.teaching.samples import market_reach
from ordlib.ui.course_settings import TRY_REACH
from tests.ui.pages import open_link, prose


def plain(app):
    return prose(app).replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize("place", range(3))
def test_the_explanation_waits_for_a_try_and_answers_the_last_prediction_before_it(place):
    app, lesson = open_link("lessons?lesson=walk&utm_source=x"), LESSONS["walk"]
    assert app.button_group(key="setting-try_sum").disabled
    for chosen in (place - 1) % 3, place:
        app.button(key=f"prediction-walk-{chosen}").click().run()
    assert app.button(key="explain").disabled

    app.button_group(key="setting-try_sum").set_value("walk").run()
    assert app.button(key="prediction-walk-0").disabled and lesson.explanation not in plain(app)
    app.button(key="explain").click().run()
    assert [one.reply in plain(app) for one in lesson.predictions] == [other == place for other in range(3)]
    assert lesson.explanation in plain(app) and ("Not quite" in plain(app)) != lesson.predictions[place].right
    assert app.query_params == {"lesson": "walk", "utm_source": "x", "try_sum": "walk"}


@pytest.mark.parametrize("numbers", ["x", "1+2", "1,5+2,5", "1+" * 41])
def test_the_first_lesson_survives_bad_numbers(numbers):
    app = open_link(f"lessons?lesson=pattern&try_numbers={numbers}")
    assert "[4.0, 9.0, 7.0," in app.get("bidi_component")[0].proto.json


def test_an_unknown_lesson_opens_the_list():
    labels = [button.label for button in open_link("lessons?lesson=figure-1").button]
    assert labels == ["Start the course", *(f"{number} · {one.title}" for number, one in enumerate(COURSE, 1))]


def test_each_lesson_has_its_own_thumbnail():
    drawn = {thumbnail(lesson.token) for lesson in COURSE}
    assert len(drawn) == len(COURSE) and all(len(ElementTree.fromstring(svg)) and "nan" not in svg for svg in drawn)


def test_the_last_lesson_offers_the_reaches_that_were_fitted():
    assert [*map(str, market_reach()["reach"][:-1]), "all"] == list(TRY_REACH.options)
