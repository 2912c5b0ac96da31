"""The page's controls: the source's own, a button for each group of `analyze`'s options, and what to study."""

from dataclasses import replace
from typing import Any

import streamlit as st

from ordlib.analysis.settings import OPTIONS, Settings
from ordlib.checks import InputError
from ordlib.ui import analyze_settings as s
from ordlib.ui import state, widgets
from ordlib.ui.setting_types import Choice, Flag, Setting, Text, Whole
from ordlib.ui.show import show_error
from ordlib.ui.views.analyze import files
from ordlib.ui.views.analyze.dates import date_boxes, range_text
from ordlib.ui.views.analyze.entries import Entry, Loaded, example_entry
from ordlib.ui.views.analyze.fetching import figure_source, yahoo_source
from ordlib.ui.views.analyze.judged import choose_examples
from ordlib.ui.views.analyze.uploads import upload_source

# For each place of an option: its button's label while all is at its default, and its icon.
_BUTTONS = {"dates": ("All dates", "date_range"), "study": ("Steps", "stairs_2"), "method": ("Method", "tune")}
_OWN_CONTROLS = ("kind", "start", "end")
_WIDTH = 300
# A whole number with more values than this is typed.
_MOST_STOPS = 10


def source_switch() -> str:
    """Figure 5 is reached from the lessons and by its link, so it is listed only while it is open."""
    listed = {token: label for token, label in s.SOURCE.options.items() if token != "figure5"}
    setting = s.SOURCE if state.current(s.SOURCE) == "figure5" else replace(s.SOURCE, options=listed)
    return widgets.segments(setting, resets=s.OF_THE_DATA, label_visibility="collapsed")


def _example_source() -> Loaded:
    chosen = widgets.pills(s.CHOSEN_EXAMPLES, wrap=True, on_change=choose_examples)
    entries = [example_entry(token) for token in chosen]
    return Loaded(entries, notice="" if entries else "**Choose an example,** or several to compare.")


def source_controls(source: str) -> Loaded:
    sources = {"examples": _example_source, "upload": upload_source, "yahoo": yahoo_source, "figure5": figure_source}
    return sources[source]()


def linked_options(source: str) -> Settings:
    """The arguments of `analyze` that the link holds. One that it refuses is named, and left at its default."""
    values = {}
    for name, setting in _settings(source).items():
        option, value = OPTIONS[name], state.current(setting)
        if option.default is None and value == setting.default:
            continue
        try:
            values[name] = option.checked(value, name)
        except InputError as error:
            show_error(f"The setting “{option.label}” is not used. {error}")
    return Settings(**values)


def option_buttons(source: str, entries: list[Entry], options: Settings) -> None:
    """Each button says which of its options have been changed."""
    for place, (plain, icon) in _BUTTONS.items():
        own = {name: option for name, option in OPTIONS.items() if option.place == place and name not in _OWN_CONTROLS}
        parts = [range_text()] if place == "dates" else []
        parts += [each.changed.format(options[name]) for name, each in own.items() if options[name] != each.default]
        label = ", ".join(filter(None, parts)) or plain
        with st.popover(label[0].upper() + label[1:], icon=f":material/{icon}:", key=place):
            if place == "dates":
                date_boxes(entries)
            for name in own:
                _control(_settings(source)[name])


def _settings(source: str) -> dict[str, Any]:
    return s.ARGUMENTS | {"method": s.FIGURE_METHOD} if source == "figure5" else s.ARGUMENTS


def _control(setting: Setting[Any]) -> None:
    if isinstance(setting, Choice):
        widgets.segments(setting, width=_WIDTH)
    elif isinstance(setting, Flag):
        widgets.toggle(setting)
    elif isinstance(setting, Text):
        widgets.text_box(setting, width=_WIDTH, autocomplete="off")
    elif isinstance(setting, Whole) and setting.high - setting.low >= _MOST_STOPS:
        widgets.number_box(setting, width=_WIDTH)
    else:
        widgets.slider(setting, width=_WIDTH)


def study_control(entry: Entry) -> None:
    """Shows the kind in use. An upload's is kept with its file, and any other in the link."""
    # Streamlit keeps a callback for as long as the session, so none may hold the series.
    guess, own, file_id, unset = entry.series.kind, entry.kind, entry.file, s.KIND.default
    tied = widgets.bound(
        s.KIND,
        shown=lambda linked: own or (guess if linked == unset else linked),
        # Going back to the guess gives every other series its own guess again too.
        stored=lambda chosen: unset if chosen == guess else chosen,
        argument="default",
    )

    def keep_with_file() -> None:
        chosen = st.session_state[widgets.key_of(s.KIND)]
        kind = None if chosen == guess and state.current(s.KIND) == unset else chosen
        for file in files.kept():
            if file.id == file_id:
                files.keep(replace(file, own=replace(file.own, kind=kind)))

    if file_id:
        tied["on_change"] = keep_with_file
    guessed = entry.series.kind_source == "values" and tied["default"] == guess
    label, choices = f"{s.KIND.label} (our guess)" if guessed else s.KIND.label, OPTIONS["kind"].choices
    look: dict[str, Any] = {"format_func": choices.__getitem__, "help": s.KIND.help, "wrap": True}
    st.segmented_control(label, list(choices), required=True, **look, **tied)
