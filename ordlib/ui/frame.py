"""What every page starts with: its title, the row of links, and the sentence of the lesson that opened it."""

import html
from functools import cache
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ordlib.ui import jobs, state
from ordlib.ui.lessons import FIGURES, PREPARED, Prepared
from ordlib.ui.settings import LESSON

PAGES = {
    "Start": "app.py",
    "Simulate": "pages/simulate.py",
    "Centering": "pages/centering.py",
    "Analyze": "pages/analyze.py",
    "Lessons": "pages/lessons.py",
    "Method": "pages/method.py",
}

_ASSETS = Path(__file__).parent / "assets"


@cache
def asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")


def page_link(page: str, label: str, **options: Any) -> None:
    """A link that takes the visitor's settings along."""
    carried = {key: token for key, token in state.tokens().items() if key != LESSON.key}
    st.page_link(PAGES[page], label=label, query_params=carried, **options)


def frame(page: str, question: str) -> DeltaGenerator:
    """Call it first on every page. Gives the free right end of the title's row, for a switch of views."""
    st.set_page_config(page_title=f"{page} · ordlib", page_icon=_ASSETS / "icon.svg", layout="wide")
    state.load()
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", key="navigation"):
        # Streamlit runs a script again whenever it rebuilds the element.
        once = f"if (!window.ordlibFrame) {{ window.ordlibFrame = true; {asset('downloads.js')}{asset('theme.js')} }}"
        brand = f"<style>{asset('frame.css')}</style><script>{once}</script><b>ordlib</b>"
        st.html(brand, unsafe_allow_javascript=True, width="content")
        for name in PAGES:
            page_link(name, name)
    jobs.open_page()
    title_row = st.container(horizontal=True, vertical_alignment="center", horizontal_alignment="distribute")
    title_row.title(question, anchor=False, width="content")

    # The slot is always there, or the controls below would be rebuilt under the hand when the sentence goes.
    slot = st.empty()
    if (prepared := PREPARED.get(token := state.current(LESSON))) and prepared.page == page:
        with slot.container(horizontal=True, vertical_alignment="center", key="lesson"):
            _banner(token, prepared)
    return title_row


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
