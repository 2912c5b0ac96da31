"""Shows the Method page's formulas and limits, which are written in Markdown in ui/assets/."""

import streamlit as st

from ordlib.inference.families import FAMILIES
from ordlib.report.wording import listed
from ordlib.ui.frame import asset
from ordlib.ui.paper_figures import PAPER


def _show_sections(text: str, per_row: int, *, border: bool) -> None:
    for number, section in enumerate(text.split("## ")[1:]):
        if number % per_row == 0:
            columns = st.columns(per_row, border=border)
        title, _, body = section.partition("\n")
        columns[number % per_row].subheader(title, anchor=False)
        columns[number % per_row].markdown(body)


def formulas_view() -> None:
    families = listed([f"{family.article} {family.name}" for family in FAMILIES.values()])
    _show_sections(asset("formulas.md").replace("FAMILIES", families), 2, border=True)


def limits_view() -> None:
    _show_sections(asset("limits.md"), 3, border=False)
    st.caption(PAPER)
