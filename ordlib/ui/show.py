"""The one way to show a chart, its downloads, an error and a note."""

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager

import pandas as pd
import streamlit as st

from ordlib.charts.chart import Chart, Table
from ordlib.data.spreadsheet import to_csv

_LONGEST_NAME = 120


def _menu_button(label: str, **data: str) -> str:
    attributes = "".join(f' data-{name}="{html.escape(value)}"' for name, value in data.items())
    described = f'title="Download" aria-label="{html.escape(label)}" aria-haspopup="dialog"'
    return f'<button class="opens-downloads" {described}{attributes}></button>'


@contextmanager
def with_downloads(name: str, table: Table, alt: str, about: str = "", *, height: int, grow: float) -> Iterator[None]:
    """Give whatever is drawn inside a menu that saves `table` as CSV and the drawing as SVG.

    The first arguments are as in a `Chart`. The last two, as in `show_chart`, set the CSS variable `--chart-height`.
    """
    file = "_".join([name, *re.findall(r"[\w.=-]+", about.replace(" = ", "=").replace("−", "-"))])[:_LONGEST_NAME]
    button = _menu_button(f"Download: {alt}", name=name, title=alt, about=about, file=file)
    room = f".st-key-chart-{name} {{ --chart-height: calc({height}px + {grow} * var(--spare-height)); }}"
    with st.container(key=f"chart-{name}", gap=None):
        st.html(f"{button}<style>{room}</style>", width="content")
        yield
        st.download_button(
            "CSV", lambda: to_csv(pd.DataFrame(table)), f"{file}.csv", "text/csv", key=f"csv-{name}", on_click="ignore"
        )


@contextmanager
def one_menu(name: str) -> Iterator[None]:
    """Give all the charts drawn inside one download menu, in the top right corner."""
    with st.container(key=f"charts-{name}", gap="xsmall"):
        st.html(_menu_button("Download these charts"), width="content")
        yield


def show_chart(chart: Chart, *, grow: float = 0) -> None:
    """Show a chart with its downloads. It gains the share `grow` of the window's height beyond 720 pixels."""
    height = chart.figure.layout.height
    with with_downloads(chart.name, chart.table, chart.alt, chart.about, height=height, grow=grow):
        config = {"displayModeBar": False}
        st.plotly_chart(chart.figure, key=f"figure-{chart.name}", height=height, config=config, alt=chart.alt)


def show_error(text: str) -> None:
    """Show an error as plain text, since it may quote the user."""
    _show_message(":red[:material/error:]", text)


def show_note(text: str) -> None:
    """Show a note as plain text."""
    _show_message(":blue[:material/info:]", text)


def _show_message(icon: str, text: str) -> None:
    with st.container(border=True, horizontal=True, wrap=False, vertical_alignment="center"):
        st.markdown(icon, width="content")
        st.text(text, width="stretch")
