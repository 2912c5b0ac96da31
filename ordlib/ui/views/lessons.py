"""The Lessons page's list of links."""

import streamlit as st

from ordlib.ui.frame import PAGES
from ordlib.ui.lessons import FIGURES, LESSONS, link_parameters


def lesson_list() -> None:
    st.markdown(
        "Each link opens a prepared picture. Change anything there, and **the address bar is a link to share**."
    )
    groups = {"Lessons": LESSONS, "The paper's figures, live": FIGURES}
    for column, (title, group) in zip(st.columns(2, gap="large"), groups.items(), strict=True):
        column.header(title, anchor=False)
        for token, lesson in group.items():
            with column.container(gap=None):
                label, parameters = f"**{lesson.title}**", link_parameters(token)
                st.page_link(PAGES[lesson.page], label=label, icon=":material/arrow_forward:", query_params=parameters)
                st.markdown(lesson.notice)
    st.caption(
        "The paper: Mateos Roig, Zunino and Olivares, "
        "“Unveiling Amplitude Distributions via the Ordinal Language of Random Walks”."
    )
