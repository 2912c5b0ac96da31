"""The one way to show a chart, an error and progress."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import pandas as pd
import streamlit as st

from ordlib.charts.chart import Chart, Table
from ordlib.data.spreadsheet import to_csv

# Work that ends sooner gets no bar, which would only flicker.
_PATIENCE_SECONDS = 0.3


@contextmanager
def with_downloads(name: str, table: Table) -> Iterator[None]:
    """Put CSV and SVG buttons under whatever is drawn inside."""
    with st.container(key=f"chart-{name}", gap=None):
        yield
        with st.container(horizontal=True, horizontal_alignment="right", key=f"downloads-{name}"):
            st.download_button(
                "CSV",
                lambda: to_csv(pd.DataFrame(table)),
                f"{name}.csv",
                "text/csv",
                key=f"csv-{name}",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
            st.button("SVG", key=f"svg-{name}", type="tertiary", icon=":material/download:")


def show_chart(chart: Chart) -> None:
    # The toolbar is hidden. Its one button is there for the SVG button to press.
    config = {
        "displayModeBar": True,
        "displaylogo": False,
        "modeBarButtons": [["toImage"]],
        "toImageButtonOptions": {"format": "svg", "filename": chart.name},
    }
    with with_downloads(chart.name, chart.table):
        st.plotly_chart(chart.figure, key=f"figure-{chart.name}", config=config, alt=chart.alt)


def show_error(text: str) -> None:
    """A message that may quote the user, so it is never read as Markdown."""
    _show_message(":red[:material/error:]", text)


def show_note(text: str) -> None:
    """As `show_error`, for what is only worth knowing."""
    _show_message(":blue[:material/info:]", text)


def _show_message(icon: str, text: str) -> None:
    with st.container(border=True, horizontal=True, wrap=False, vertical_alignment="center"):
        st.markdown(icon, width="content")
        st.text(text, width="stretch")


@contextmanager
def progress_bar(text: str, *, at_once: bool = False) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share of the work that is done. Not for use inside a cached function.

    `at_once` is for work whose first report may be long in coming.
    """
    slot, began = st.empty(), time.monotonic()
    if at_once:
        slot.progress(0.05, text)

    def report(share: float) -> None:
        if at_once or time.monotonic() - began > _PATIENCE_SECONDS:
            slot.progress(min(share, 1.0), text)

    try:
        yield report
    finally:
        slot.empty()
