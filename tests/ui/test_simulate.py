import json
import re
from dataclasses import replace

import numpy as np
import pytest

from ordlib import QGaussian, simulate
from ordlib.report.simulation_words import agreement_text
from ordlib.teaching.experiment import Experiment, agreement
from ordlib.ui.live.step_pictures import walk_picture
from ordlib.ui.simulations import simulation, theory_of
from tests.ui.live import drawn
from tests.ui.pages import open_link, prose

PAPERS = Experiment("qgaussian", 1.5, 4, "median", length=100_000, runs=20, delay=1, seed=0)


def sentence(experiment, found):
    return agreement_text(experiment, agreement(experiment, found, theory_of(experiment).probabilities))


@pytest.mark.parametrize("rest", ["", "&view=magnified", "&d=6", "&d=3&law=skewed"])
def test_only_the_frame_depends_on_q(rest):
    low, high = (open_link(f"simulate?length=1000&q={q}{rest}") for q in (-1, 2.9))
    for name in ("histogram", "density", "walk"):
        assert drawn(low, name)["look"] == drawn(high, name)["look"]
        assert drawn(low, name)["frame"] != drawn(high, name)["frame"]


@pytest.mark.parametrize("view", ["histogram", "magnified"])
def test_a_change_of_centering_keeps_the_axis_and_the_shading_until_the_bars_need_more_room(view):
    def picture(rest):
        return drawn(open_link(f"simulate?length=10000&view={view}&{rest}"), "histogram")

    median, mean, drifting = map(picture, ("centering=median", "centering=mean", "centering=mean&q=2.2"))
    assert mean["look"]["span"] == median["look"]["span"]
    assert sum(mean["look"]["fixed"]) == 12 and not any(drifting["look"]["fixed"])
    tallest = max(drifting["frame"]["bars"]) - (1 / 8 if view == "magnified" else 0)
    assert median["look"]["span"][1] < tallest <= drifting["look"]["span"][1] < 2 * tallest


def test_the_two_views_of_a_histogram_save_under_different_names():
    def file_name(view):
        buttons = " ".join(element.proto.body for element in open_link(f"simulate?length=250&view={view}").get("html"))
        return re.search(r'data-file="(histogram.*?)"', buttons)[1]

    assert file_name("histogram") != file_name("magnified")


def test_the_three_centered_walks_share_a_scale_and_say_where_they_end():
    experiment = Experiment("skewed", 1.5, 3)
    pictures = [walk_picture(replace(experiment, centering=name), title=name) for name in ("mean", "none", "median")]
    values = np.concatenate([picture.table["value"] for picture in pictures])
    heights = np.concatenate([picture.frame["heights"] for picture in pictures])
    assert (np.diff(heights[values.argsort()]) >= 0).all()
    for picture in pictures:
        assert float(picture.look["end"].replace("−", "-")) == round(picture.table["value"][-1])


def test_figure_4_has_no_slider_and_one_legend():
    app = open_link("centering?compare=curves&length=250")
    assert not any("slider-" in element.proto.id for element in app.get("bidi_component"))
    assert sum(json.loads(chart.proto.spec)["layout"]["showlegend"] for chart in app.get("plotly_chart")) == 1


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
    assert "agrees" in sentence(experiment, simulation(experiment))


def test_a_simulation_of_another_q_is_said_to_disagree():
    assert "disagree** at 12 of 24 patterns" in sentence(PAPERS, simulate(QGaussian(1.8)))


def test_two_runs_do_not_excuse_a_wide_gap():
    experiment = Experiment("skewed", 1.95, 3, "mean", length=250, runs=2, delay=1, seed=1)
    assert sentence(experiment, simulation(experiment)).startswith("**Too few runs to judge.**")
    for seed in range(40):
        found = simulation(drawn_again := replace(experiment, seed=seed))
        if np.abs(found.mean.probabilities - theory_of(experiment).probabilities).max() > 0.15:
            assert "agrees" not in sentence(drawn_again, found)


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
