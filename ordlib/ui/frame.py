"""What every page starts with: its title, the row of links, and the sentence of the lesson that opened it."""

import html
import time
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui import jobs, state
from ordlib.ui.lessons import FIGURES, PREPARED, Prepared
from ordlib.ui.live.component import ASSETS, asset, mount_control, send_code
from ordlib.ui.setting_types import Setting
from ordlib.ui.settings import LESSON

PAGES = {
    "Start": "app.py",
    "Simulate": "pages/simulate.py",
    "Centering": "pages/centering.py",
    "Analyze": "pages/analyze.py",
    "Lessons": "pages/lessons.py",
    "Method": "pages/method.py",
}


def page_link(page: str, label: str, values: Mapping[Setting[Any], Any] | None = None, **options: Any) -> None:
    """A link that takes the visitor's settings along, except that it sets these `values`."""
    carried = state.tokens({LESSON: LESSON.default, **(values or {})})
    st.page_link(PAGES[page], label=label, query_params=carried, **options)


def frame(page: str, question: str) -> DeltaGenerator:
    """Call it first on every page. Gives the free right end of the title's row, for a switch of views."""
    st.set_page_config(page_title=f"{page} · ordlib", page_icon=ASSETS / "icon.svg", layout="wide")
    navigation = st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="navigation")
    state.load(st.empty())
    with navigation:
        st.html(f"<style>{asset('frame.css')}</style><b>ordlib</b>", width="content")
        for name in PAGES:
            page_link(name, name)
    with st.container(key="unseen-frame"):
        send_code()
        # The time makes each run's message new, so that the browser checks each run against its address.
        mount_control("frame", {"kind": "frame", "address": state.tokens(), "run": time.time()}, _catch_up)
        _rerun_on_reconnect()
    jobs.open_page()
    title_row = st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute")
    title_row.title(question, anchor=False, width="content")

    # The slot is always there, or the controls below would be rebuilt under the hand when the sentence goes.
    slot = st.empty()
    if (prepared := PREPARED.get(token := state.current(LESSON))) and prepared.page == page:
        with slot.container(horizontal=True, vertical_alignment="center", key="lesson"):
            _banner(token, prepared)
    return title_row


def _catch_up(wish: str) -> None:
    """The browser asks for a run before it follows a link, and its address may still lack the visitor's last move."""
    if wish == "catch up" and state.tokens() != st.query_params.to_dict():
        state.change({})


@st.fragment(run_every=timedelta(days=7))
def _rerun_on_reconnect() -> None:
    """Only a page with a timed fragment is run when it reconnects. A restarted server needs that run to know it."""


def _banner(token: str, prepared: Prepared) -> None:
    """It keeps its size when a control makes the sentence false, so that nothing moves under the mouse."""
    holds = prepared.holds()
    texts = {html.escape(prepared.notice): holds, "The settings have changed.": not holds}
    title = f"<b>{html.escape(prepared.title)}.</b>"
    st.html("".join(f'<p class="{"" if shown else "unseen"}">{title} {text}</p>' for text, shown in texts.items()))
    st.button("Restore", type="tertiary", on_click=state.change, args=(prepared.settings,), disabled=holds)
    if token not in FIGURES:
        st.page_link(PAGES["Lessons"], label="Take the lesson", query_params={LESSON.key: token})
    st.button("Close", type="tertiary", on_click=state.change, args=({LESSON: ""},))
