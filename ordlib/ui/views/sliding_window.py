"""The Start page's first screen: a window slides along a few numbers, animated in the browser."""

import re
from collections import Counter

import numpy as np
import streamlit as st

from ordlib.charts.chart import DATA, NEUTRAL, signed
from ordlib.checks import InputError, generator
from ordlib.patterns import labels, pattern_distribution, require_length
from ordlib.ui import settings as s
from ordlib.ui import widgets
from ordlib.ui.frame import asset
from ordlib.ui.show import show_error, with_downloads

MAX_NUMBERS = 40
_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.IGNORECASE)


def parse_numbers(text: str) -> list[float]:
    """Numbers between spaces, semicolons or commas. Once spaces part them, a comma inside one is its own mark."""
    words = re.split(r"[\s;]+", text.replace("−", "-").strip("[](){} \t\n;"))
    if len(words) == 1 or any(word.endswith(",") or word.startswith(",") for word in words):
        words = [part for word in words for part in word.split(",")]
    decimal_comma = any(re.search(r",(\d{0,2}|\d{4,})$|^-?0,|\..*,", word) for word in words)
    numbers = []
    for word in filter(None, words):
        plain = word.replace(".", "").replace(",", ".") if decimal_comma and "," in word else word.replace(",", "")
        if not _NUMBER.fullmatch(plain) or not np.isfinite(float(plain)):
            raise InputError(f"“{word[:20]}” is not a number. Put spaces between numbers, as in 2 6 9.5 13.")
        numbers.append(float(plain))
    if len(numbers) > MAX_NUMBERS:
        raise InputError(f"This picture has room for {MAX_NUMBERS} numbers, not {len(numbers)}.")
    return numbers


def window_patterns(numbers: list[float], dim: int, delay: int) -> list[str]:
    """Each window's pattern in turn. Equal numbers keep one random order in all the windows that hold them."""
    span = (dim - 1) * delay
    require_length(len(numbers), span + 1, "numbers", dim, delay)
    ranks = np.lexsort((generator(0).random(len(numbers)), np.array(numbers))).argsort()
    found = [
        pattern_distribution(ranks[start : start + span + 1], dim, delay=delay) for start in range(ranks.size - span)
    ]
    return [labels(dim)[window.probabilities.argmax()] for window in found]


def patterns_screen() -> None:
    st.markdown(
        "Order alone can reveal how common extreme jumps are. **Rank** a few neighbors: 0 for the lowest, "
        "1 for the next, and so on. That is an **ordinal pattern**."
    )
    typed, points, spacing = st.columns([2.5, 1, 1], gap="medium")
    with typed:
        text = widgets.text_box(s.NUMBERS)
    with points:
        dim = widgets.slider(s.WINDOW_DIM)
    with spacing:
        delay = widgets.slider(s.WINDOW_DELAY)
    try:
        numbers = parse_numbers(text)
        windows = window_patterns(numbers, dim, delay)
    except InputError as error:
        show_error(str(error))
        return

    counts = [Counter(windows)[label] for label in labels(dim)]
    table = {"pattern": labels(dim), "count": counts, "probability": np.array(counts) / len(windows)}
    data = {"values": numbers, "texts": [signed(number, ".10g") for number in numbers], "delay": delay}
    data |= {"windows": windows, "labels": labels(dim), "colors": {"data": DATA, "neutral": NEUTRAL}}
    animation = st.components.v2.component(
        "sliding_window", css=asset("sliding_window.css"), js=asset("sliding_window.js"), isolate_styles=False
    )
    with with_downloads("sliding-window", table):
        animation(data=data, key="animation")
    if len(set(numbers)) < len(numbers):
        st.caption("Equal numbers are put in a random order.")
