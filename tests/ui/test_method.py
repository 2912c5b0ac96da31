"""The Method page."""

import numpy as np
import pytest

from ordlib.inference.comparison import ESTIMATORS, Comparison
from ordlib.ui.views.method import estimators
from tests.ui.analyzing import charts, plain, press
from tests.ui.pages import open_link, prose


def minimum(traces):
    return next(trace["x"][0] for trace in traces if trace["name"] == "Minimum")


def test_the_sentence_names_losses_first_and_calls_a_small_difference_level():
    errors = {"paper": 0.3, "pooled": 0.1, "likelihood": 0.5, "quantile ratio": 0.09, "Hill": 0.05}
    comparison = Comparison(1, {name: np.array([1 + error]) for name, error in errors.items()})
    assert estimators.standing(comparison) == (
        "Here the pooled patterns **lose to** Hill's estimator, **are level with** the quantile ratio, "
        "and **beat** the likelihood."
    )


def test_a_win_with_a_huge_error_is_not_sold_as_a_success():
    comparison = Comparison(-1, {name: np.array([1.0 if name == "pooled" else 2.5]) for name in ESTIMATORS})
    assert estimators.standing(comparison).endswith("Their own error of 2.0 leaves q all but unknown.")


def test_patterns_lose_to_the_likelihood_on_gaussian_steps_and_beat_it_with_outliers():
    app = open_link("method?true_q=1")
    assert "**lose to** the likelihood" in prose(app)
    press(app, "A few outliers")
    assert "**beat** the likelihood" in prose(app)
    *rows, truth = charts(app)["estimators"]
    assert (len(rows), truth["x"]) == (len(ESTIMATORS), [1.5, 1.5])


def test_a_class_that_opens_one_link_runs_one_comparison(monkeypatch):
    calls = []

    def compare(q, length, share, *, seed, progress):
        calls.append((q, length, share, seed))
        return Comparison(q, {name: np.array([q + 0.1]) for name in ESTIMATORS})

    monkeypatch.setattr(estimators, "compare_estimators", compare)
    for _ in range(2):
        open_link("method?true_q=0.35&sample=500&outliers=2&seed=77")
    assert calls == [(0.35, 500, 0.02, 77)]


@pytest.mark.parametrize(
    ("impostor", "finding"),
    [
        ("laplace", "No q-Gaussian fits these steps"),
        ("ticks", "move in ticks of 0.01"),
        ("times", "uneven times"),
        ("skew", "skewed to the right"),
    ],
)
def test_each_impostor_lands_near_five_thirds_and_is_found_out(impostor, finding):
    app = open_link(f"method?topic=impostors&impostor={impostor}")
    assert minimum(charts(app)["impostor"]) == pytest.approx(5 / 3, abs=0.15)
    assert finding in plain(app)
    if impostor in ("ticks", "times"):
        # Both are Gaussian walks, and q of 5,000 Gaussian steps has an error of about 0.06.
        assert minimum(charts(app)["mended"]) == pytest.approx(1, abs=0.18)


def test_the_formulas_and_the_limits_open():
    assert len(open_link("method?topic=formulas").latex) == 4
    assert "The inverse cubic law is q = 3/2" in prose(open_link("method?topic=limits"))
