import re

from tests.ui.live import slider_value
from tests.ui.pages import open_link, prose
from tests.ui.test_lessons import press


def test_the_answer_shows_on_request_and_stays_out_of_the_link():
    app = open_link("lessons?activity=mystery&guess=1.2")
    assert "truth" not in prose(app)
    guess, truth, fit, *_ = map(float, re.findall(r"\d\.\d\d", prose(press(app, "Reveal"))))
    assert guess == 1.2 and abs(fit - truth) < 0.15
    assert "guess" not in app.query_params and slider_value(app, "guess") == 1.2
    assert "truth" not in prose(press(app, "New mystery"))
    assert app.query_params["mystery"] == "2" and slider_value(app, "guess") == 1
