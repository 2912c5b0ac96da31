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
    with st.container(border=True, horizontal=True, wrap=False, vertical_alignment="center"):
        st.markdown(":red[:material/error:]", width="content")
        st.text(text)


@contextmanager
def progress_bar(text: str) -> Iterator[Callable[[float], None]]:
    """Gives a function to call with the share of the work that is done. Not for use inside a cached function."""
    slot, began = st.empty(), time.monotonic()

    def report(share: float) -> None:
        if time.monotonic() - began > _PATIENCE_SECONDS:
            slot.progress(min(share, 1.0), text)

    try:
        yield report
    finally:
        slot.empty()
