"""The links that docs/app.md describes open on the settings that they name."""

import re

import numpy as np
import pytest

from ordlib import QGaussian, SkewedQGaussian, Uniform, simulate
from ordlib.ui import analyze_settings, teaching_settings
from ordlib.ui.frame import PAGES
from ordlib.ui.setting_types import Setting
from tests.ui.live import drawn, slider_value
from tests.ui.pages import APP, open_link

MODULES = (teaching_settings, analyze_settings)
SETTINGS = {value for module in MODULES for value in vars(module).values() if isinstance(value, Setting)}
PATHS = ["" if page == "Start" else page.lower() for page in PAGES]


@pytest.mark.parametrize(
    ("link", "law", "options"),
    [
        ("simulate", QGaussian(1.5), {"dim": 4, "centering": "median", "length": 100_000, "runs": 20, "seed": 0}),
        ("simulate?q=-0.5&d=3&centering=none", QGaussian(-0.5), {"dim": 3, "centering": "none"}),
        (
            "simulate?law=skewed&q=1.66&centering=mean&length=5000&runs=7&delay=3&seed=42",
            SkewedQGaussian(1.66),
            {"centering": "mean", "length": 5_000, "runs": 7, "delay": 3, "seed": 42},
        ),
        ("simulate?law=uniform&length=1e99&runs=-4&d=nan&seed=x", Uniform(), {"length": 1_000_000, "runs": 2}),
    ],
)
def test_a_link_draws_the_simulation_that_it_names(link, law, options):
    bars = drawn(open_link(link), "histogram")["frame"]["bars"]
    np.testing.assert_array_equal(bars, simulate(law, **options).mean.probabilities)


@pytest.mark.parametrize(
    ("link", "shown"),
    [
        ("?numbers=3+1+2+5&window_d=2&window_delay=2", {"numbers": "3 1 2 5", "window_d": 2, "window_delay": 2}),
        ("?screen=why&pattern=1302&other=0123", {"screen": "why", "pattern": "1302", "other": "0123"}),
        ("?screen=walk&q=2", {"screen": "walk", "q": 2}),
        ("simulate?view=magnified&law=laplace", {"view": "magnified", "law": "laplace"}),
        ("simulate?view=seven&length=250", {"view": "seven"}),
        ("simulate?view=curves&length=250", {"view": "curves"}),
        ("centering", {"compare": "skewed", "q": 1.5}),
        ("centering?compare=symmetric", {"compare": "symmetric", "q_heavy": 2.3}),
        ("centering?compare=curves&length=250", {"compare": "curves"}),
        ("lessons?activity=mystery&mystery=7&guess=2.1", {"activity": "mystery", "guess": 2.1}),
        ("analyze", {"source": "examples", "examples": ["sp500"], "method": "pooled", "fit_d": 4}),
        (
            "analyze?examples=wti,nasdaq&method=paper&fit_d=5",
            {"examples": ["wti", "nasdaq"], "method": "paper", "fit_d": 5},
        ),
        ("analyze?source=yahoo&tickers=BRK-B&bars=60m", {"source": "yahoo", "tickers": "BRK-B", "bars": "60m"}),
        ("analyze?source=figure5", {"source": "figure5", "figure_method": "paper"}),
        ("method?true_q=2&sample=500&outliers=0.5", {"true_q": 2, "sample": 500, "outliers": 0.5}),
        ("method?topic=impostors&impostor=ticks", {"topic": "impostors", "impostor": "ticks"}),
    ],
)
def test_a_link_sets_the_controls(link, shown):
    app, live = open_link(link), ("q", "q_heavy", "guess")
    assert {
        key: slider_value(app, key) if key in live else app.session_state[f"setting-{key}"] for key in shown
    } == shown


ABSURD = ["<b>[x](y)$`,\x00", "-inf", "", "nan", "9" * 400, "0001-01-01"]


@pytest.mark.parametrize("token", ABSURD)
def test_any_token_reads_as_a_value_that_its_setting_takes(token):
    for setting in SETTINGS:
        value = setting.parse(token)
        assert value == setting.default or setting.takes(setting.token(value)), setting.key
        assert not hasattr(setting, "low") or setting.low <= value <= setting.high


# Only Start and Analyze take free text. Elsewhere a token becomes a default or an end, which test_controls.py tries.
@pytest.mark.parametrize(
    ("path", "token"),
    [(path, token) for path in PATHS for token in (ABSURD if path in ("", "analyze") else ABSURD[:1])],
)
def test_a_link_of_absurd_values_gives_a_working_page(path, token):
    app = open_link(f"{path}?" + "&".join(f"{setting.key}={token}" for setting in SETTINGS))
    assert len(app.title) == 1


@pytest.mark.parametrize(
    ("link", "said"),
    [
        ("centering?q=2,2&length=250", ["“q=2,2” is not a valid value, so the page uses 1.5"]),
        ("lessons?activity=mystery&mystery=7)", ["“mystery=7)”"]),
        ("?window_d=**3**", ["“window_d=**3**” is not a valid value, so the page uses 3"]),
        ("simulate?q=5&law=Skewed&length=250", ["“q=5” is not a valid value, so the page uses 2.9", "“law=Skewed”"]),
        ("simulate?q=−0.50&length=2.5e2&utm_source=x&tab=nonsense", []),
    ],
)
def test_mistyped_values_get_one_line_of_plain_text(link, said):
    lines = [text.value for text in open_link(link).text if "not a valid value" in text.value]
    assert len(lines) == bool(said)
    assert all(part in lines[0] for part in said)


def test_no_two_settings_share_a_key():
    assert len({setting.key for setting in SETTINGS}) == len(SETTINGS)


def test_every_default_survives_the_url():
    assert all(setting.parse(setting.token(setting.default)) == setting.default for setting in SETTINGS)


def test_a_control_writes_its_token_and_a_default_leaves_the_url():
    app = open_link("simulate?d=3&length=250&law=laplace")
    app.selectbox(key="setting-law").set_value("uniform").run()
    app.slider(key="setting-d").set_value(4).run()
    assert app.query_params == {"length": "250", "law": "uniform"}


@pytest.mark.parametrize("keys", ["D=5&Q=2.2", "Q=2.2&amp;d=5"])
def test_keys_are_read_in_any_case_and_from_a_link_that_was_copied_as_html(keys):
    app = open_link(f"simulate?length=250&{keys}")
    assert (app.slider(key="setting-d").value, slider_value(app, "q"), len(app.text)) == (5, 2.2, 0)
    assert app.slider(key="setting-d").set_value(3).run().query_params == {"length": "250", "q": "2.2", "d": "3"}


def test_a_key_that_no_page_knows_is_named_until_the_next_change():
    app = open_link("?centring=mean&topic=limits&try_q=2&tab=all&start.sp500=2008&utm_source=x")
    assert [text.value for text in app.text] == [
        "No page has a setting called “centring”, so that part of the link is ignored."
    ]
    app.slider(key="setting-window_d").set_value(2).run()
    assert not app.text and set(app.query_params) == {"topic", "try_q", "tab", "start.sp500", "window_d"}


def banner(app):
    (body,) = (element.proto.body for element in app.get("html") if "<p class=" in element.proto.body)
    return re.search(r'<p class="">(.*?)</p>', body)[1]


def test_a_figures_sentence_shows_exactly_while_it_is_true_and_restore_keeps_other_settings():
    app = open_link("?screen=why&lesson=figure-3&pattern=0123&seed=4")
    assert "The settings have changed" in banner(app)
    next(button for button in app.button if button.label == "Restore").click().run()
    assert "the step up outweighs" in banner(app)
    assert app.query_params == {"lesson": "figure-3", "screen": "why", "seed": "4"}


@pytest.mark.parametrize("path", ["", "lessons"])
def test_start_and_lessons_link_to_the_five_figures_as_the_docs_give_them(path):
    links = [link.proto for link in open_link(f"{path}?d=6&seed=8").get("page_link") if "Figure" in link.proto.label]
    documented = re.findall(r"^\| \d \| `/(.*figure-\d)`", (APP.parent / "docs/teaching.md").read_text("utf-8"), re.M)
    assert [f"{link.page}?{link.query_string}" for link in links] == documented and len(links) == 5
