"""Every control of the pages of simulations works at both of its ends."""

import pytest

from ordlib.ui import teaching_settings
from ordlib.ui.setting_types import Setting
from tests.ui.pages import open_link

SETTINGS = {value.key: value for value in vars(teaching_settings).values() if isinstance(value, Setting)}


def ends(kind, widget):
    if kind == "slider":
        return [type(widget.value)(end) for end in (widget.max, widget.min)]
    setting = SETTINGS[widget.key.split("-")[1]]
    options = list(getattr(setting, "stops", None) or setting.options)
    return [options[-1], options[0]]


@pytest.mark.parametrize(
    "link",
    [
        "?",
        "?screen=why",
        "simulate?length=250&runs=2&d=3",
        "simulate?length=250&runs=2&view=magnified&law=laplace",
        "centering?length=250&runs=2&compare=symmetric",
    ],
)
def test_each_slider_and_box_at_both_ends(link):
    start = open_link(link)
    controls = [(kind, widget) for kind in ("slider", "select_slider", "selectbox") for widget in start.get(kind)]
    assert controls
    for kind, widget in controls:
        app, key = open_link(link), widget.key.split("-")[1]
        for end in ends(kind, widget):
            assert not getattr(app, kind)(key=widget.key).set_value(end).run().exception
            assert app.query_params.get(key, str(SETTINGS[key].default)) == str(end)


@pytest.mark.parametrize(
    "link",
    [
        "?screen=walk&q=-1",
        "?screen=walk&q=2.9",
        "centering?length=250&q=-1",
        "centering?length=250&q=2.9",
        "simulate?view=curves&length=250&runs=2&law=uniform&centering=mean",
        "simulate?view=magnified&length=250&runs=2&law=skewed&centering=mean&q=2.9",
        "method?true_q=-1&sample=250&outliers=10",
        "method?true_q=2.9&sample=250&seed=999999",
    ],
)
def test_a_view_draws_at_the_ends_of_q(link):
    assert open_link(link).get("download_button")
