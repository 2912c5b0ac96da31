import io
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.text import Text

from ordlib import analyze, plot
from ordlib.charts.chart import faded
from ordlib.charts.pjsd_curves import curves_chart
from ordlib.charts.pjsd_figure import pjsd_figure
from ordlib.publish import figure_caption, print_figure


@pytest.fixture
def drawn(monkeypatch):
    """Gives the figure that `print_figure` saves."""
    saved, save = [], Figure.savefig
    monkeypatch.setattr(Figure, "savefig", lambda self, *a, **k: (saved.append(self), save(self, *a, **k)))
    return lambda *analyses, **options: (print_figure(*analyses, **options), saved[-1])[1]


def texts(figure):
    return [text.get_text() for text in figure.findobj(Text)]


def test_a_pdf_one_column_wide_with_fonts_that_publishers_take(clean):
    pdf = print_figure(clean)
    width = float(re.search(rb"/MediaBox \[ 0 0 ([\d.]+)", pdf)[1])
    assert width / 72 * 2.54 == pytest.approx(8.5, abs=0.05)
    assert b"/FontFile2" in pdf
    assert b"/Type3" not in pdf
    assert b"/Subtype /Image" not in pdf
    assert pdf == print_figure(clean)


def test_it_is_on_white_whatever_the_callers_style(clean):
    with matplotlib.rc_context({"figure.facecolor": "black", "text.color": "red", "text.usetex": True}):
        pixels = imread(io.BytesIO(print_figure(clean, format="png")))
        assert matplotlib.rcParams["figure.facecolor"] == "black"
    assert np.median(pixels) == 1
    assert pixels.min() == 0


def test_print_and_screen_show_the_same_panels_on_shared_axes(clean, skewed, drawn):
    names = [f"{index}_{minutes}min close" for index in ("nasdaq", "sp500") for minutes in (2, 5, 60)]
    analyses = [clean, skewed, clean] * 2
    figure, screen = drawn(*analyses, names=names), plot(*analyses, names=names)
    assert [axes.get_title("left") for axes in figure.axes] == ["(a) nasdaq", "(b) sp500"]
    assert [text.get_text() for text in figure.legends[0].texts][:3] == ["2min", "5min", "60min"]
    for axes, y in zip(figure.axes, ("y", "y2"), strict=True):
        assert (axes.get_xlim(), axes.get_ylim()) == (screen.layout.xaxis.range, screen.layout.yaxis.range)
        curves = [(line.get_color(), *line.get_ydata()) for line in axes.lines if line.get_marker() in "Ds^"]
        shown = screen.select_traces({"yaxis": y, "mode": "lines+markers"})
        assert [(faded(color, 1), *y) for color, *y in curves] == [(each.line.color, *each.y) for each in shown]
        assert len(curves) == 3


def test_the_caption_lies_whole_beneath_the_panels(clean, skewed, short, drawn):
    options = {"names": ["WIDE WORDS " * 8, "b", "c"], "panels": ["One", "One", "Two"]}
    figure, caption = drawn(clean, short, skewed, **options), figure_caption(clean, short, skewed, **options)
    (beneath,) = figure.texts
    assert beneath.get_text().split() == caption.split()
    box = beneath.get_window_extent()
    assert 0 <= box.x0 < box.x1 <= figure.bbox.x1
    assert 0 <= box.y0 < box.y1 < figure.axes[-1].get_tightbbox().y0
    assert all(axes.bbox.height > figure.dpi for axes in figure.axes)
    assert f"† c: {skewed.caveat}" in caption
    assert f"† c: {skewed.caveat}" in curves_chart(pjsd_figure({"a": clean, "c": skewed})).about
    assert caption.endswith("Not drawn: b.")


def test_the_caption_names_the_dates_and_the_method():
    steps = pd.Series(np.random.default_rng(0).normal(size=366), pd.date_range("2020", periods=366), name="year")
    caption = figure_caption(analyze(steps, kind="steps", method="paper", dim=5))
    assert "year: 366 values, 2020-01-01 to 2020-12-31" in caption
    assert "D = 5, centered on the median, one shuffle against simulated walks" in caption


def test_the_density_view(clean, drawn):
    figure = drawn(clean, view="density")
    assert figure.axes[0].get_yscale() == "log"
    assert {"Data", "Bell curve of the same median size"} <= set(texts(figure))


def test_names_stay_text(clean, drawn):
    """As a formula, the first name would raise an error."""
    figure = drawn(clean, clean, names=[r"$\frac{$ 5%", "a\nb Ж"], panels=["$^$", "a\nb Ж"])
    assert "(b) a b Ж" in texts(figure)


def test_a_name_that_the_fonts_cannot_print_is_replaced_with_a_warning(clean, drawn):
    with pytest.warns(UserWarning, match='"日経平均", so it is printed as "Series 2"'):
        assert "Series 2: 3,000 values" in drawn(clean, clean, names=["Dow", "日経平均"]).texts[0].get_text()


def test_matplotlib_is_loaded_only_to_draw_and_pyplot_never():
    code = """
import sys, ordlib, ordlib.publish
print("matplotlib" in sys.modules)
ordlib.publish.print_figure(ordlib.analyze(ordlib.Laplace().sample(200, seed=0)), format="svg")
print("matplotlib" in sys.modules, "matplotlib.pyplot" in sys.modules)"""
    printed = subprocess.check_output([sys.executable, "-c", code], cwd=Path(__file__).parents[2], text=True)
    assert printed.split() == ["False", "True", "False"]


def test_bad_input_names_its_cause(clean, short):
    for analyses, options, cause in [
        ((), {}, "at least one"),
        (([clean],), {}, "with a star"),
        ((clean.fit,), {}, "not a QFit"),
        ((short,), {}, "no curve.*At least 100 steps"),
        ((clean,), {"names": ["a", "b"]}, "one name for each"),
        ((clean,), {"panels": "a"}, "panels must be a list"),
        ((clean, clean), {"view": "density"}, "for one analysis"),
        ((short,), {"view": "density"}, "no density.*At least 100 steps"),
        ((clean,), {"format": "gif"}, "format must be"),
    ]:
        with pytest.raises(ValueError, match=cause):
            print_figure(*analyses, **options)
