import json
from dataclasses import replace

import pytest

from ordlib import QGaussian, simulate
from ordlib.ui.caches import Experiment, simulation
from ordlib.ui.sentences import agreement
from tests.ui.pages import open_link, prose

PAPERS = Experiment("qgaussian", 1.5, 4, "median", length=100_000, runs=20, delay=1, seed=0)


def layout(link):
    return json.loads(open_link(link).get("plotly_chart")[0].proto.spec)["layout"]


@pytest.mark.parametrize("rest", ["", "&d=6", "&view=magnified", "&law=skewed&centering=mean", "&d=5&law=skewed"])
def test_axes_hold_still_while_q_moves(rest):
    low, high = (layout(f"simulate?length=1000&q={q}{rest}") for q in (-1, 2.9))
    assert low["yaxis"]["range"] == high["yaxis"]["range"] and low["xaxis"] == high["xaxis"]


def test_a_bar_that_leaves_the_axis_shows_its_value():
    assert [note["text"] for note in layout("simulate?law=skewed&q=2.9&centering=mean")["annotations"]] == ["▲1.00"]


def test_the_mean_is_explained_where_it_fails_and_where_it_is_slow():
    assert "no mean, so the marks are median-centered theory" in prose(open_link("simulate?q=2&centering=mean"))
    drifting = prose(open_link("simulate?q=1.9&centering=mean"))
    assert "settles on it so slowly" in drifting and "agrees" not in drifting
    assert "slowly" not in prose(open_link("simulate?q=1.2&centering=mean"))


@pytest.mark.parametrize("changes", [{}, {"dim": 6, "q": 2.9}, {"family": "skewed", "delay": 4}, {"runs": 2}])
def test_a_right_simulation_is_said_to_agree(changes):
    experiment = replace(PAPERS, **changes)
    assert "agrees" in agreement(experiment, simulation(experiment))


def test_a_simulation_of_another_q_is_said_to_part():
    assert "part** at 12 of 24 bars" in agreement(PAPERS, simulate(QGaussian(1.8)))


def test_drawing_again_takes_the_next_seed_and_going_back_is_cached():
    app = open_link("simulate?seed=999999")
    next(button for button in app.button if button.label == "Draw again").click().run()
    assert app.query_params == {}
    assert simulation(PAPERS) is simulation(replace(PAPERS))
