from tests.ui.live import slider_value
from tests.ui.pages import open_link


def press(app, label):
    return next(button for button in app.button if button.label == label).click().run()


def test_the_answer_shows_on_request_and_stays_out_of_the_link():
    app = open_link("lessons?activity=mystery&guess=1.2")
    assert not app.metric
    guess, fit, truth = (metric.value for metric in press(app, "Reveal").metric)
    assert guess == "1.20" and abs(float(fit.split()[0]) - float(truth)) < 0.15
    assert "guess" not in app.query_params and slider_value(app, "guess") == 1.2
    assert not press(app, "New mystery").metric
    assert app.query_params["mystery"] == "2" and slider_value(app, "guess") == 1
