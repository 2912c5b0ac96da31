"""Files to upload, and ways to read the Analyze page, with or without a browser."""

import html
import json
import re

import numpy as np
import pandas as pd
import streamlit as st

from ordlib import QGaussian
from tests.ui.pages import open_link


def prices(q=1.5, seed=0, count=400):
    return 100 * np.exp(np.cumsum(0.002 * QGaussian(q).sample(count, seed=seed)))


def csv(**columns):
    """A table of daily values."""
    table = pd.DataFrame(columns)
    return table.set_axis(pd.bdate_range("2010-01-04", periods=len(table), name="Date")).to_csv().encode()


def upload(files, app=None, link="analyze?source=upload"):
    app = app or open_link(link)
    app.file_uploader[0].set_value([(name, data, "text/csv") for name, data in files.items()])
    return rerun(app)


def rerun(element):
    app = element.run()
    assert not app.exception, app.exception[0]
    return app


def press(app, label):
    return rerun(next(button for button in app.button if button.label == label).click())


def verdict(app):
    """The text of the headline and the answers, or "" if there is none."""
    return " ".join(texts(app, "headline") + texts(app, "answers"))


def texts(app, style):
    """The text of each piece of HTML that starts with this class."""
    bodies = [element.proto.body for element in app.get("html")]
    chosen = [body.partition("<script>")[0] for body in bodies if body.startswith(f'<div class="{style}')]
    spaced = [re.sub("</(div|p|li|summary|t[dh])>|<small>", " ", body) for body in chosen]
    return [" ".join(html.unescape(re.sub("<[^>]*>", "", body)).split()) for body in spaced]


def downloads(monkeypatch):
    """Fills with each download button's file name, and the function that a click would call."""
    offered, button = {}, st.download_button

    def noting(label, content, name, *args, **options):
        offered[name] = content
        return button(label, content, name, *args, **options)

    monkeypatch.setattr(st, "download_button", noting)
    return offered


def plain(app):
    return " ".join(element.value for element in app.text)


def charts(app):
    """Each chart's traces, by its name."""
    return {
        chart.proto.id.partition("figure-")[2]: json.loads(chart.proto.spec)["data"]
        for chart in app.get("plotly_chart")
    }


def figures(app):
    """All that the charts hold, as text."""
    return " ".join(str(json.loads(chart.proto.spec)) for chart in app.get("plotly_chart"))


def x_title(app, name):
    """With any footnote, as one line of text."""
    [spec] = [chart.proto.spec for chart in app.get("plotly_chart") if chart.proto.id.endswith(f"figure-{name}")]
    return html.unescape(json.loads(spec)["layout"]["xaxis"]["title"]["text"].replace("<br>", " "))


def curves(traces):
    return {trace.get("meta", trace["name"]): trace["y"] for trace in traces if trace["mode"] == "lines+markers"}
