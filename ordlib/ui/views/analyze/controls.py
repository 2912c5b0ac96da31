"""The page's controls. Each shows a setting of the visit or of the selected series, and holds no state of its own."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.analysis.settings import OPTIONS
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.setting_types import Choice, Setting, Text, Whole
from ordlib.ui.views.analyze.analyzer import Analyzer
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry
from ordlib.ui.views.analyze.fetching import figure_source, yahoo_source
from ordlib.ui.views.analyze.link_arguments import setting_for
from ordlib.ui.views.analyze.series_settings import chosen, copy_to_all, own, pin_bare_keys
from ordlib.ui.views.analyze.uploads import upload_source

_WIDTH = 320
# A whole number with more values than this is typed.
_MOST_STOPS = 10


def source_switch() -> str:
    """Figure 5 is reached from the lessons and by its link, so it is listed only while it is open."""
    listed = {token: label for token, label in s.SOURCE.options.items() if token != "figure5"}
    setting = s.SOURCE if state.current(s.SOURCE) == "figure5" else replace(s.SOURCE, options=listed)
    return widgets.segments(setting, label_visibility="collapsed")


def source_controls(source: str) -> Loaded:
    sources = {"examples": _example_source, "upload": upload_source, "yahoo": yahoo_source, "figure5": figure_source}
    loaded = sources[source]()
    pin_bare_keys([] if loaded.stand_ins else [entry.id for entry in loaded.entries])
    return loaded


def _example_source() -> Loaded:
    tokens = widgets.pills(s.CHOSEN_EXAMPLES, wrap=True, label_visibility="collapsed", on_change=_choose_examples)
    entries = [example_entry(token) for token in tokens]
    return Loaded(entries, notice="" if entries else "**Choose an example,** or several to compare.")


def _choose_examples() -> None:
    """Store the chosen examples, and select the one that was just added."""
    before, now = state.current(s.CHOSEN_EXAMPLES), st.session_state[widgets.key_of(s.CHOSEN_EXAMPLES)]
    added = [token for token in now if token not in before]
    state.change({s.CHOSEN_EXAMPLES: tuple(now)} | ({s.SERIES: added[0]} if added else {}))


def pick(setting: Setting[str], labels: Mapping[str, str], default: int = 0, **look: Any) -> str:
    """A select box for options that depend on the data. A value that is not among them now stays in the link."""
    tokens = list(labels)
    tied = widgets.bound(setting, shown=lambda token: chosen(token, tokens, default))
    st.selectbox(setting.label, tokens, format_func=labels.__getitem__, **tied, **look)
    return chosen(state.current(setting), tokens, default)


def series_control(analyzers: list[Analyzer]) -> Analyzer:
    by_id = {analyzer.entry.id: analyzer for analyzer in analyzers}
    if len(analyzers) == 1:
        return analyzers[0]
    names = {series_id: analyzer.name for series_id, analyzer in by_id.items()}
    return by_id[pick(s.SERIES, names, width=190, label_visibility="collapsed")]


def series_buttons(analyzers: list[Analyzer], analyzer: Analyzer) -> None:
    """Draw a button for each group of the selected series' settings. Its label says what is set."""
    entry, options, ids = analyzer.entry, analyzer.options, [each.entry.id for each in analyzers]
    span = " ".join(f"{word} {day}" for word, day in (("from", options.start), ("to", options.end)) if day)
    kind = OPTIONS["kind"].choices[options.kind or entry.series.kind]
    guessed = options.kind is None and entry.series.kind_source == "values"
    # The box for the unit is under this button, where nobody would look for it unprompted.
    unitless = (options.kind or entry.series.kind) in ("levels", "steps") and not analyzer.series.unit
    # The corrections of a refused analysis did nothing, so their button must not say that they did.
    corrections = _changes(analyzer, "corrections")
    labels = {
        "dates": span or "All dates",
        "study": kind + (" (our guess)" if guessed else "") + (", no unit" if unitless else ""),
        "corrections": "Corrections" if not corrections or analyzer.refusal() else corrections,
    }
    for place, label in labels.items():
        with _popover(place, label):
            settings = _controls(analyzer, place)
            if place == "study":
                widgets.text_box(own(s.UNIT, entry.id), placeholder=entry.series.unit, width=_WIDTH, autocomplete="off")
                settings.append(s.UNIT)
            _for_all_button(place, settings, entry.id, ids)


def method_button(analyzer: Analyzer) -> None:
    with _popover("method", _changes(analyzer, "method") or "Method"):
        _controls(analyzer, "method")


def _popover(place: str, label: str) -> DeltaGenerator:
    return st.popover(label[0].upper() + label[1:], key=place)


def _changes(analyzer: Analyzer, place: str) -> str:
    """List the arguments under this button that are not at their defaults."""
    values = ((option, analyzer.options[name]) for name, option in OPTIONS.items() if option.place == place)
    return ", ".join(option.label_of(value) for option, value in values if value != option.default)


def _controls(analyzer: Analyzer, place: str) -> list[Setting[Any]]:
    """Draws a control for each argument of this place, and gives their settings."""
    names = [name for name, option in OPTIONS.items() if option.place == place]
    for name in names:
        setting = setting_for(name, analyzer.entry)
        if name == "kind":
            _kind_control(setting, analyzer.entry)
        elif isinstance(setting, Choice):
            widgets.segments(setting, width=_WIDTH)
        elif isinstance(setting, Text):
            widgets.text_box(setting, placeholder=_placeholder(name, analyzer.entry), width=_WIDTH, autocomplete="off")
        elif isinstance(setting, Whole) and setting.high - setting.low >= _MOST_STOPS:
            widgets.number_box(setting, width=_WIDTH)
        else:
            widgets.slider(setting, width=_WIDTH)
    return [s.ARGUMENTS[name] for name in names]


def _placeholder(name: str, entry: Entry) -> str:
    """Say what an empty box means. Dates are typed, since a calendar would open on today, years from the data."""
    if OPTIONS[name].form != "day":
        return "As needed"
    times = entry.series.times
    return "The series has no dates" if times is None else str((times.min() if name == "start" else times.max()).date())


def _kind_control(setting: Choice, entry: Entry) -> None:
    # Streamlit keeps a callback for as long as the session, so none may hold the series.
    detected, choices = entry.series.kind, OPTIONS["kind"].choices
    tied = widgets.bound(
        setting,
        shown=lambda linked: detected if linked == s.AUTO else linked,
        stored=lambda kind: s.AUTO if kind == detected else kind,
        argument="default",
    )
    look: dict[str, Any] = {"format_func": choices.__getitem__, "help": setting.help, "wrap": True}
    st.segmented_control(setting.label, list(choices), required=True, **look, **tied)


def _for_all_button(place: str, settings: list[Setting[Any]], series_id: str, ids: list[str]) -> None:
    if len(ids) > 1:
        st.caption("These settings are for the selected series alone.")
        label = f"Use them for all {len(ids)} series"
        st.button(label, key=f"for-all-{place}", on_click=copy_to_all, args=(settings, series_id, ids))
