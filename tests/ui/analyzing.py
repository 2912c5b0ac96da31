"""Files to upload, and ways to read the Analyze page, with or without a browser."""

import html
import json
import re
from urllib.parse import urlencode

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


def reloaded(app):
    return open_link(f"analyze?{urlencode(app.query_params, doseq=True)}")


def press(app, label, place=0):
    return rerun([button for button in app.button if button.label == label][place].click())


def setting(app, key):
    """The control for this key of the link: the visit's, or the selected series' own."""
    controls = (*app.button_group, *app.selectbox, *app.text_input, *app.toggle, *app.slider, *app.number_input)
    [found] = [each for each in controls if re.match(rf"setting-{key}\b", str(each.key))]
    return found


def set_to(app, key, value):
    return rerun(setting(app, key).set_value(value))


def select(app, place):
    """Turn to the series at this place in the list."""
    box = setting(app, "series")
    ids = {box.format_func(each): each for each in app.session_state["series-and-bare-keys"][0]}
    return rerun(box.set_value(ids[box.options[place]]))


def choose(app, option, value):
    """Set an option of the reader's, for the first file whose settings are on the page."""
    controls = (*app.selectbox, *app.multiselect, *app.text_input)
    return rerun(next(each for each in controls if str(each.key).startswith(f"reading-{option}-")).set_value(value))


def buttons(app):
    """The labels of the popovers."""
    return {box.proto.popover.label for box in app.get("popover")}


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
    """Each series' PJSD by its name. Baselines are level, and marks and bands have few points."""
    lines = [trace for trace in traces if "text" in trace and len(set(trace["y"])) > 5]
    return {html.unescape(line["text"][0]): line["y"] for line in lines if "as recorded" not in line["text"][0]}


def drawn(app):
    return curves(charts(app).get("curve", []))
