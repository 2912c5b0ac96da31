from dataclasses import replace

import numpy as np
import pytest

from ordlib import QGaussian, simulate
from ordlib.ui.caches import Experiment, simulation
from ordlib.ui.sentences import agreement
from tests.ui.live import drawn
from tests.ui.pages import open_link, prose

PAPERS = Experiment("qgaussian", 1.5, 4, "median", length=100_000, runs=20, delay=1, seed=0)


@pytest.mark.parametrize("rest", ["", "&view=magnified", "&d=3&law=skewed&centering=mean"])
def test_only_the_frame_depends_on_q(rest):
    low, high = (open_link(f"simulate?length=1000&q={q}{rest}") for q in (-1, 2.9))
    for name in ("histogram", "density", "walk"):
        assert drawn(low, name)["look"] == drawn(high, name)["look"]
        assert drawn(low, name)["frame"] != drawn(high, name)["frame"]


def test_magnified_magnifies_as_much_with_mean_centering():
    links = (f"simulate?length=250&view=magnified&centering={centering}" for centering in ("mean", "median"))
    mean, median = (drawn(open_link(link), "histogram")["look"]["span"] for link in links)
    assert mean == median


def test_the_stops_depend_on_neither_q_nor_length_nor_runs():
    first, second = open_link("simulate?length=1000"), open_link("simulate?q=0.3&length=250&runs=3")
    for name in ("histogram", "density", "walk"):
        assert drawn(first, name)["stops"] == drawn(second, name)["stops"] is not None
    assert drawn(open_link("simulate?length=250&law=laplace"), "histogram")["stops"] is None


def test_the_pictures_are_sent_before_any_stops():
    ids = [element.proto.id for element in open_link("simulate?length=1000").get("bidi_component")]
    assert ["-stops-" in id_ for id_ in ids] == [False] * 6 + [True] * 3


def test_the_mean_is_explained_where_it_fails_and_where_it_is_slow():
    assert "no mean, so the marks are median-centered theory" in prose(open_link("simulate?q=2&centering=mean"))
    drifting = prose(open_link("simulate?q=1.9&centering=mean"))
    assert "settles on it so slowly" in drifting and "agrees" not in drifting
    assert "slowly" not in prose(open_link("simulate?q=1.2&centering=mean"))


@pytest.mark.parametrize("changes", [{}, {"dim": 6, "q": 2.9}, {"family": "skewed", "delay": 4}, {"runs": 2}])
def test_a_right_simulation_is_said_to_agree(changes):
    experiment = replace(PAPERS, **changes)
    assert "agrees" in agreement(experiment, simulation(experiment))


def test_a_simulation_of_another_q_is_said_to_disagree():
    assert "disagree** at 12 of 24 bars" in agreement(PAPERS, simulate(QGaussian(1.8)))


def test_two_runs_do_not_excuse_a_wide_gap():
    experiment = Experiment("skewed", 1.95, 3, "mean", length=250, runs=2, delay=1, seed=1)
    assert agreement(experiment, simulation(experiment)).startswith("**Too few runs to judge.**")
    for seed in range(40):
        found = simulation(drawn_again := replace(experiment, seed=seed))
        if np.abs(found.mean.probabilities - experiment.theory().probabilities).max() > 0.15:
            assert "agrees" not in agreement(drawn_again, found)


def test_only_the_papers_law_and_delay_are_called_its_figure():
    assert "The paper's Figure 2" in prose(open_link("simulate?view=curves&length=250&runs=2"))
    for rest in ("view=seven&law=skewed", "view=seven&delay=2"):
        assert "Figure" not in prose(open_link(f"simulate?length=250&runs=2&{rest}"))


@pytest.mark.parametrize("q", [1.5, 2, 2.9])
def test_the_symmetric_law_says_what_to_subtract_and_that_holds(q):
    app = open_link(f"centering?compare=symmetric&q_heavy={q}&length=20000")
    assert "Subtract the median, or nothing" in prose(app)
    for centering in ("median", "none"):
        bars = drawn(app, f"histogram-{centering}")["frame"]["bars"]
        assert (bars[0], bars[-1]) == pytest.approx((1 / 4, 1 / 4), abs=0.005)


def test_drawing_again_takes_the_next_seed_and_going_back_is_cached():
    app = open_link("simulate?seed=999999")
    next(button for button in app.button if button.label == "Draw again").click().run()
    assert app.query_params == {}
    assert simulation(PAPERS) is simulation(replace(PAPERS))
