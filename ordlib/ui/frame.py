"""What every page starts with: its title, the row of links, and a sentence if it shows one of the paper's figures."""

import html
import time
from collections.abc import Mapping
from datetime import timedelta
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui import state
from ordlib.ui.live.component import ASSETS, asset, mount_control, send_code
from ordlib.ui.paper_figures import FIGURES, PaperFigure
from ordlib.ui.progress_bar import reserve_place
from ordlib.ui.setting_types import Setting
from ordlib.ui.teaching_settings import LESSON

PAGES = {
    "Start": "app.py",
    "Simulate": "pages/simulate.py",
    "Centering": "pages/centering.py",
    "Analyze": "pages/analyze.py",
    "Lessons": "pages/lessons.py",
    "Method": "pages/method.py",
}


def page_link(page: str, label: str, values: Mapping[Setting[Any], Any] | None = None, **options: Any) -> None:
    """Show a link that takes the visitor's settings along, except that it sets these `values`."""
    carried = state.tokens({LESSON: LESSON.default, **(values or {})})
    st.page_link(PAGES[page], label=label, query_params=carried, **options)


def figure_links() -> None:
    """Show a row of links to the paper's figures. Each replaces all of the visitor's settings."""
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="figures"):
        st.markdown("**The paper, live**", width="content")
        for token, figure in FIGURES.items():
            link = state.encode({**figure.values, LESSON: token})
            st.page_link(PAGES[figure.page], label=figure.title, query_params=link)


def frame(page: str, question: str) -> DeltaGenerator:
    """Start a page, and return the free right end of the title's row, for a switch of views."""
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
        mount_control("frame", {"kind": "frame", "address": dict(st.query_params), "run": time.time()}, _catch_up)
        _rerun_on_reconnect()
    reserve_place()
    title_row = st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute")
    title_row.title(question, anchor=False, width="content")

    # The slot is always there, or the controls below would be rebuilt under the hand when the sentence goes.
    slot = st.empty()
    if (figure := FIGURES.get(state.current(LESSON))) and figure.page == page:
        with slot.container(horizontal=True, vertical_alignment="center", key="lesson"):
            _banner(figure)
    return title_row


def _catch_up(wish: str) -> None:
    """Bring the address up to date before the browser follows a link. It may still lack the visitor's last move."""
    if wish == "catch up" and state.tokens() != st.query_params.to_dict():
        state.change({})


@st.fragment(run_every=timedelta(days=7))
def _rerun_on_reconnect() -> None:
    """Make Streamlit rerun the page after a restart of the server, which it does only if a fragment has a timer."""


def _banner(figure: PaperFigure) -> None:
    """Say what to notice, while it is true. Both texts take up their room, so that nothing moves under the mouse."""
    holds = all(state.current(setting) == value for setting, value in figure.settings.items())
    texts = {html.escape(figure.notice): holds, "The settings have changed.": not holds}
    title = f"<b>{html.escape(figure.title)}.</b>"
    st.html("".join(f'<p class="{"" if shown else "unseen"}">{title} {text}</p>' for text, shown in texts.items()))
    st.button("Restore", type="tertiary", on_click=state.change, args=(figure.settings,), disabled=holds)
    st.button("Close", type="tertiary", on_click=state.change, args=({LESSON: ""},))
