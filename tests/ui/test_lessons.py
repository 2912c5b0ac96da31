from xml.etree import ElementTree

import pytest

from ordlib.charts.histogram_layout import HistogramLayout
from ordlib.charts.thumbnails import svg
from ordlib.teaching.experiment import Experiment
from ordlib.ui.views.course.exhibits import histogram
from ordlib.ui.views.course.lessons import COURSE, LESSONS
from ordlib.ui.views.course.mystery import mystery
from tests.ui.live import drawn, slider_value
from tests.ui.pages import open_link, prose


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
    app, lesson = predicted("lessons?lesson=walk&seed=4", place), LESSONS["walk"]
    assert app.button(key="explain").disabled and app.button(key="prediction-walk-0").disabled
    app.button_group[0].set_value("walk").run()
    assert lesson.explanation not in plain(app)
    press(app, "Explain what I saw")
    assert [one.reply in plain(app) for one in lesson.predictions] == [other == place for other in range(3)]
    assert lesson.explanation in plain(app) and ("Not quite" in plain(app)) != lesson.predictions[place].right
    assert app.query_params == {"lesson": "walk", "seed": "4", "try_sum": "walk"}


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


def test_every_lessons_keys_start_with_try():
    assert all(control.key.startswith("try_") for lesson in COURSE for control in lesson.controls)


def test_the_whole_course_can_be_finished_and_leaves_other_settings_alone():
    app = press(open_link("lessons?q=2.2&d=6"), "Start the course")
    for number, lesson in enumerate(COURSE, 1):
        assert app.title[0].value == f"{number} · {lesson.title}"
        assert app.query_params == {"q": "2.2", "d": "6", "lesson": lesson.token}
        press(app, lesson.predictions[0].text)
        if lesson.controls:
            control = lesson.controls[0]
            others = (token for token in getattr(control, "options", ["1.7"]) if token != control.default)
            app.query_params[control.key] = next(others)
            app.run()
        else:
            press(app, "Reveal")
        assert lesson.predictions[0].reply in plain(press(app, "Explain what I saw"))
        assert not app.button(key="next").click().run().exception
    right = sum(lesson.predictions[0].right for lesson in COURSE)
    assert f"{len(COURSE)} of {len(COURSE)}** lessons, and predicted {right} correctly" in prose(app)


def test_the_lesson_and_the_mystery_view_have_different_samples():
    lesson, view = (drawn(open_link(f"lessons?{key}=mystery"), "histogram") for key in ("lesson", "activity"))
    assert lesson["frame"]["bars"] != view["frame"]["bars"]
    assert mystery(1, in_lesson=True)[0] != mystery(1)[0]


@pytest.mark.parametrize("explained", [False, True])
def test_the_csv_names_the_fixed_patterns_only_when_the_picture_does(explained):
    picture = histogram(Experiment("qgaussian", 1), HistogramLayout(4), pinned=explained)
    assert ("fixed_by_symmetry" in picture.table) == picture.look["fixed"].any() == explained


def test_each_lesson_has_its_own_thumbnail():
    found = {svg(lesson.thumbnail()) for lesson in COURSE}
    assert len(found) == len(COURSE) and all(len(ElementTree.fromstring(one)) and "nan" not in one for one in found)
