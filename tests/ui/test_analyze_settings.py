"""A setting of the Analyze page belongs to the visit, a file or a series, and changes only when the user changes it."""

import io
import random
from collections import defaultdict
from functools import cache

import pytest

from ordlib import InputError, analyze, read_series
from ordlib.analysis.settings import OPTIONS
from ordlib.data.examples import EXAMPLES, load_example
from ordlib.ui.views.analyze.link_arguments import iso_date
from tests.ui.analyzing import (
    buttons,
    charts,
    choose,
    csv,
    drawn,
    plain,
    press,
    prices,
    reloaded,
    rerun,
    select,
    set_to,
    setting,
    upload,
    verdict,
)
from tests.ui.pages import open_link

FILES = {
    "pair.csv": csv(north=prices(seed=1, count=330), south=prices(seed=2, count=330)),
    "lone.csv": csv(close=prices(seed=3, count=330)),
}
# Each series by the last word of its name on the page.
IN_FILE = {"pair.csv": ["north", "south"], "lone.csv": ["lone"]}
WALKED_EXAMPLES = {"500": "sp500", "Composite": "nasdaq"}
# The first value is what an untouched control shows. No series reaches 2030.
VALUES = {"kind": ["prices", "levels"], "start": ["", "2010-03", "2030"], "end": ["", "2011-02"], "unit": ["", "kg"]}
VALUES["horizon"] = ["", "2"]
TOGETHER = {"dates": ("start", "end"), "study": ("kind", "unit"), "corrections": ("horizon",)}


@cache
def expected_curve(word, seed, kind, start, end, unit, horizon):
    if word in WALKED_EXAMPLES:
        series = load_example(WALKED_EXAMPLES[word])
    else:
        file = next(file for file, words in IN_FILE.items() if word in words)
        series = read_series(io.BytesIO(FILES[file]), kind="prices")[IN_FILE[file].index(word)]
    try:
        dates = {"start": start or None, "end": end or None}
        return analyze(
            series, kind=kind, horizon=int(horizon or 0) or "auto", seed=seed, **dates
        ).fit.distances.tolist()
    except InputError:
        return None


class Visitor:
    """Clicks on the page, and keeps a plain record of what it has set."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.app = open_link("analyze?end=2011-02")
        self.source, self.seed, self.selected = "examples", 0, None
        self.examples, self.files = ["500"], []
        self.own = defaultdict(lambda: {key: values[0] for key, values in VALUES.items()})
        self.own["500"]["end"] = "2011-02"

    @property
    def listed(self):
        return self.examples if self.source == "examples" else [word for file in self.files for word in IN_FILE[file]]

    @property
    def shown(self):
        return self.selected if self.selected in self.listed else self.listed[0]

    def walk(self):
        """Every kind of move, in a random order. Then on to the other source."""
        moves = [self.toggle, self.toggle, self.set_seed, self.use_for_all, self.visit_another_page, self.reload]
        moves += [self.set_own, self.select] * 3
        self.random.shuffle(moves)
        for move in (self.toggle, *moves, self.switch_source):
            needs_two = move in (self.select, self.use_for_all) and len(self.listed) < 2
            for each in (self.toggle, move) if needs_two else (move,):
                print(each.__name__)
                each()
                self.check()

    def switch_source(self):
        self.source = "upload" if self.source == "examples" else "examples"
        set_to(self.app, "source", self.source)

    def visit_another_page(self):
        link = dict(self.app.query_params)
        for page in ("lessons", "analyze"):
            self.app.switch_page(f"pages/{page}.py").query_params.update(link)
            rerun(self.app)

    def reload(self):
        """The files are lost, and their settings return with them."""
        self.app = reloaded(self.app)
        if self.files:
            set_to(self.app, "source", "upload")
            upload({file: FILES[file] for file in self.files}, self.app)
            set_to(self.app, "source", self.source)

    def toggle(self):
        """Adds an example or a file, or removes one of the two."""
        toggle, listed, offered = self.toggle_example, self.examples, WALKED_EXAMPLES
        if self.source == "upload":
            toggle, listed, offered = self.toggle_file, self.files, FILES
        toggle(self.random.choice([each for each in offered if each not in listed] or listed))

    def toggle_example(self, word):
        if word in self.examples:
            self.examples.remove(word)
        else:
            self.examples.append(word)
            self.selected = word
        set_to(self.app, "examples", [WALKED_EXAMPLES[each] for each in self.examples])

    def toggle_file(self, file):
        if file in self.files:
            press(self.app, "Remove", self.files.index(file))
            self.files.remove(file)
            for word in IN_FILE[file]:
                self.own.pop(word, None)
        else:
            upload({file: FILES[file]}, self.app)
            self.selected = None if self.files or self.selected not in WALKED_EXAMPLES else self.selected
            self.files.insert(0, file)

    def set_own(self):
        key = self.random.choice(list(VALUES))
        value = self.random.choice([value for value in VALUES[key] if value != self.own[self.shown][key]])
        self.own[self.shown][key] = value
        set_to(self.app, key, value)

    def set_seed(self):
        self.seed = 1 - self.seed
        set_to(self.app, "seed", self.seed)

    def select(self):
        self.selected = self.random.choice([word for word in self.listed if word != self.shown])
        select(self.app, self.listed.index(self.selected))

    def use_for_all(self):
        place = self.random.choice(list(TOGETHER))
        for word in self.listed:
            self.own[word] |= {key: self.own[self.shown][key] for key in TOGETHER[place]}
        rerun(self.app.button(key=f"for-all-{place}").click())

    def check(self):
        app = self.app
        assert "not a valid value" not in plain(app)
        if not self.listed:
            assert not verdict(app) and not charts(app)
            return
        assert verdict(app).partition(" · ")[0].endswith(self.shown)
        assert {key: setting(app, key).value for key in VALUES} == self.own[self.shown]
        assert setting(app, "seed").value == self.seed
        curves = {word: expected_curve(word, self.seed, **self.own[word]) for word in self.listed}
        expected = {word: curve for word, curve in curves.items() if curve and curves[self.shown]}
        assert {name.split()[-1]: curve for name, curve in drawn(app).items()} == expected


@pytest.mark.parametrize("seed", [0, 1])
def test_a_random_walk_of_clicks_changes_only_what_was_clicked(seed):
    visitor = Visitor(seed)
    if seed:
        visitor.switch_source()
    for _ in range(3):
        visitor.walk()


def test_every_argument_has_a_control_that_shows_the_links_value():
    app = open_link("analyze?start=2016-01-01&fit_d=5&seed=7&horizon=2&kind=levels")
    shown = {name: setting(app, option.key or name).value for name, option in OPTIONS.items()}
    assert shown.items() >= {"start": "2016-01-01", "dim": 5, "seed": 7, "horizon": "2", "kind": "levels"}.items()
    assert buttons(app) >= {"From 2016-01-01", "D = 5, seed 7", "Differences, no unit", "Horizon 2"}


def test_a_links_bare_keys_are_for_the_series_that_it_opens_and_no_others():
    app = open_link("analyze?examples=sp500,nasdaq&start=2017-01-01&series=2")
    assert app.query_params == {"examples": "sp500,nasdaq", "start": "2017-01-01", "series": "2"}
    set_to(app, "examples", ["nasdaq"])
    assert verdict(app).startswith("NASDAQ") and "2017-01-03 to 2018-12-31" in verdict(app)
    set_to(app, "examples", ["nasdaq", "weather"])
    assert verdict(app).startswith(EXAMPLES["weather"].title) and setting(app, "start").value == ""
    assert app.query_params["start.sp500"] == app.query_params["start.nasdaq"] == "2017-01-01"


def test_a_series_can_leave_what_the_link_set_for_all():
    app = set_to(open_link("analyze?examples=sp500,nasdaq&start=2017-01-01&end=2017-12-31"), "end", "")
    assert "2017-01-03 to 2018-12-31" in verdict(reloaded(app))
    assert "2017-01-03 to 2017-12-29" in verdict(select(app, 1))


def test_a_file_that_is_uploaded_again_after_a_reload_has_its_settings_and_another_has_none():
    app = upload({"lone.csv": FILES["lone.csv"]}, link="analyze?source=upload&tab=all")
    for key, value in {"kind": "levels", "start": "2010-02", "split": "dates", "periods": "2010-09-01"}.items():
        set_to(app, key, value)
    assert "lone" not in str(app.query_params)
    app = upload({"pair.csv": FILES["pair.csv"]}, reloaded(app))
    assert [setting(app, key).value for key in ("kind", "start", "split")] == ["prices", "", "series"]
    upload({"lone.csv": FILES["lone.csv"]}, app)
    assert [setting(app, key).value for key in ("kind", "start", "periods")] == ["levels", "2010-02", "2010-09-01"]
    assert not [key for key in press(app, "Remove all").query_params if "." in key]


def test_another_encoding_keeps_the_chosen_columns_and_the_settings_of_their_series():
    rows = [f"{town},{value}" for seed, town in enumerate(["Köln", "Zürich"]) for value in prices(seed=seed, count=150)]
    app = upload({"towns.csv": "\n".join(["Städte,Höhe", *rows]).encode()})
    choose(app, "by", ["Städte"])
    set_to(select(app, 1), "kind", "steps")
    choose(app, "encoding", "cp1252")
    assert next(box for box in app.multiselect if box.label == "Split by").value == ["StÃ¤dte"]
    assert verdict(app).startswith("ZÃ¼rich") and setting(app, "kind").value == "steps"
    assert setting(select(app, 0), "kind").value != "steps"


def test_a_series_that_is_refused_has_no_curve_no_false_banner_and_no_removed_cycle():
    app = open_link("analyze?examples=weather,sp500&start=2008-01-01&end=2009-12-31&cycle=day&tab=origins")
    assert "Not analyzed" in verdict(app) and "No value lies from 2008-01-01 to 2009-12-31" in plain(app)
    assert not charts(app)
    assert "not a valid value" not in plain(app)
    assert not [label for label in buttons(app) if "removed" in label]
    assert "tab" in app.query_params


@pytest.mark.parametrize(("key", "typed"), [("start", "last May"), ("horizon", "two"), ("cycle", "decade")])
def test_a_refused_value_stays_in_its_box_and_is_named_until_it_is_changed(key, typed):
    app = rerun(set_to(open_link("analyze?end=2000-12-31"), key, typed))
    assert setting(app, key).value == typed
    assert "is not used" in plain(app) and typed in plain(app)
    assert "1999-01-04 to 2000-12-29" in verdict(app)
    assert "is not used" not in plain(set_to(app, key, ""))


@pytest.mark.parametrize(
    ("text", "iso"),
    [
        ("2008", "2008"),
        ("2008-2", "2008-02"),
        ("2008/09/15", "2008-09-15"),
        ("20080915", "2008-09-15"),
        ("12/31/2011", "2011-12-31"),
        ("31.12.2011", "2011-12-31"),
        ("4/4/2020", "2020-04-04"),
    ],
)
def test_a_date_is_read_as_people_type_it(text, iso):
    assert iso_date(text) == iso


@pytest.mark.parametrize("text", ["2021-02-29", "2020-13", "2020-00", "0000", "May", "13/13/2020"])
def test_what_is_no_date_is_refused(text):
    with pytest.raises(InputError, match="is not a date"):
        iso_date(text)


def test_a_date_that_can_be_read_in_two_ways_is_refused_with_both():
    with pytest.raises(InputError, match="could be 2020-03-04 or 2020-04-03"):
        iso_date("03/04/2020")
