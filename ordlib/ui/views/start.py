"""The Start page's second and third screens."""

from dataclasses import replace

import streamlit as st

from ordlib.charts.against_q import probability_curves
from ordlib.charts.chart import Chart
from ordlib.charts.drawing import pattern_drawing
from ordlib.laws import MAX_Q, QGaussian
from ordlib.report.simulation_words import dependence_on_law, inequalities
from ordlib.theory import theoretical_distribution
from ordlib.ui import jobs, widgets
from ordlib.ui import teaching_settings as s
from ordlib.ui.live import Picture, live_slider, show_picture
from ordlib.ui.live.growth import growing, growth_control
from ordlib.ui.show import one_menu, show_chart
from ordlib.ui.simulations import q_grid

PURPOSE = (
    "**ordlib shows how far the ups and downs of a series are from the bell curve,** "
    "by counting patterns in the order of its values."
)


def walk_screen() -> list[Picture]:
    text, control, growth = st.columns([3.1, 2.2, 1.3], gap="medium", vertical_alignment="center")
    text.markdown(
        "Count patterns of four in random **steps**, and all 24 are equally common. Count them in the steps' running "
        "total, the **walk**, and they are not. **Drag q** to make huge steps more common: only the walk's bars change."
    )
    with control.container(key="knobs"):
        q = live_slider(s.Q)
    pairs = growing(q, summed=False), growing(q, summed=True)
    with growth:
        growth_control()
    with one_menu("growing"):
        for column, (line, histogram) in zip(st.columns(2, gap="medium"), pairs, strict=True):
            with column.container(gap=None):
                show_picture(line, height=140, grow=0.3)
                show_picture(histogram, height=278, grow=0.7)
    return [picture for pair in pairs for picture in pair]


@jobs.shared("Drawing")
def _drawing(label: str, name: str) -> Chart:
    return pattern_drawing(label, name=name, height=220)


@jobs.shared("Working out theory")
def _curves(*chosen: str) -> Chart:
    theory = {q: theoretical_distribution(QGaussian(q)) for q in q_grid(MAX_Q, 0.1)}
    top = 1.1 * max(found[label] for found in theory.values() for label in chosen)
    chart = probability_curves({label: label for label in chosen}, theory, {}, span=(0, max(top, 0.046)), height=440)
    return replace(chart, about="q-Gaussian")


def why_screen() -> None:
    st.markdown(
        "A walk's points $y$ are sums of its steps $x$, so **ranking the points weighs the steps against each other**. "
        "The larger q is, the heavier the tails: huge steps are more common."
    )
    with one_menu("why"):
        *columns, curves = st.columns([1, 1, 1.5], gap="medium")
        chosen = []
        for column, setting in zip(columns, (s.PATTERN, s.OTHER_PATTERN), strict=True):
            with column:
                chosen.append(label := widgets.select_box(setting))
                show_chart(_drawing(label, f"drawing-{setting.key}"), grow=1)
                st.markdown(rf"$\begin{{array}}{{l}} {inequalities(label)} \end{{array}}$", text_alignment="center")
                st.markdown(dependence_on_law(label))
        with curves:
            show_chart(_curves(*chosen), grow=1)
