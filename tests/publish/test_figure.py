import io
import re
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.text import Text

from ordlib.publish import print_figure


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


def test_it_is_gray_on_white_whatever_the_callers_style(clean):
    with matplotlib.rc_context({"figure.facecolor": "black", "text.color": "red", "text.usetex": True}):
        pixels = imread(io.BytesIO(print_figure(clean, format="png")))
        assert matplotlib.rcParams["figure.facecolor"] == "black"
    assert np.ptp(pixels[..., :3], axis=2).max() == 0
    assert np.median(pixels) == 1
    assert pixels.min() == 0


def test_equal_minima_lie_a_centimeter_apart_and_all_text_is_on_the_page(clean, drawn):
    figure = drawn(*[clean] * 6, names=["W" * 200] * 6)
    dots = [line for axes in figure.axes for line in axes.lines if line.get_label() == "minimum"]
    assert [dot.get_xdata()[0] for dot in dots] == [clean.fit.q] * 6
    heights = [dot.axes.transData.transform(dot.get_xydata())[0, 1] / figure.dpi * 2.54 for dot in dots]
    assert (-np.diff(heights)).min() > 1
    for axes in figure.axes:
        estimate, name = (text.get_window_extent() for text in axes.texts)
        assert 0 < name.x0 < name.x1 < estimate.x0 < estimate.x1 < figure.bbox.x1


def test_names_stay_text(clean, drawn):
    figure = drawn(clean, clean, names=[r"$\frac{$ 5%", "a\nb Ж"])
    assert {r"(a) $\frac{$ 5%", "(b) a b Ж"} <= set(texts(figure))


def test_a_name_that_the_fonts_cannot_print_is_replaced_with_a_warning(clean, drawn):
    with pytest.warns(UserWarning, match='"日経平均", so it is printed as "Series 2"'):
        assert "(b) Series 2" in texts(drawn(clean, clean, names=["Dow", "日経平均"]))


def test_it_says_what_is_doubted_and_what_is_not_shown(clean, skewed, short, drawn):
    shown = texts(drawn(clean, short, skewed))
    low, high = clean.fit.interval
    assert f"$q$ = {clean.fit.q:.2f} ({low:.2f} to {high:.2f})" in shown
    assert sum(text.endswith("†") for text in shown) == 1
    assert f"† {skewed.caveat}" in " ".join(reversed(shown))
    assert "2 of 3 series are shown." in shown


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
        ((clean,), {"format": "gif"}, "format must be"),
    ]:
        with pytest.raises(ValueError, match=cause):
            print_figure(*analyses, **options)
