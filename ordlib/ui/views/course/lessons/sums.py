"""Summing takes a heavy tail away below q = 5/3, and not above."""

import numpy as np
import pandas as pd

from ordlib.charts import thumbnails
from ordlib.charts.chart import SIMULATION, Chart
from ordlib.charts.lesson_charts import q_so_far
from ordlib.checks import generator
from ordlib.inference.fit import fit_quietly
from ordlib.laws import QGaussian
from ordlib.progress import tracked
from ordlib.ui import jobs
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import stacked

_QS = (1.4, 1.6, 1.8, 2.0)
_COUNTS = {count: str(count) for count in (1, 3, 10, 30, 100, 300)}
_SUMMED = Choice("try_summed", "Steps in a sum", "1", {label: label for label in _COUNTS.values()})
_SUMS = 40_000


@jobs.shared("Summing and fitting")
def q_of_sums(q: float) -> pd.DataFrame:
    random, sums, rows = generator(0), np.zeros(_SUMS), []
    for count in tracked(range(1, max(_COUNTS) + 1)):
        sums += QGaussian(q).sample(_SUMS, seed=random)
        if count in _COUNTS:
            fit = fit_quietly(sums)
            rows.append((count, fit.q, *(fit.interval or ())))
    return pd.DataFrame(rows, columns=["summed", "q", "low", "high"])


@jobs.shared("Drawing")
def _chart(count: int) -> Chart:
    curves = {f"q = {q}": q_of_sums(q).query(f"summed <= {count}") for q in tracked(_QS)}
    return q_so_far(curves, "summed", _COUNTS, _SUMMED.label, SIMULATION, height=440)


def _exhibit(attempt: Attempt) -> None:
    stacked([_chart(int(attempt.value(_SUMMED)))], [440])


LESSON = Lesson(
    "sums",
    "Adding steps up",
    5,
    setup="A month's change is the **sum** of its days' changes. Here are four laws, with q from 1.4 to 2. Two lie "
    "below q = 5/3, about 1.67, and two above. For each we add up ever more independent steps, and fit q to the sums.",
    question="Which sums will head for the bell curve, at q = 1?",
    predictions=(
        Prediction("All four: extremes average out", "Above 5/3 they never do: one giant can outweigh all the rest."),
        Prediction("The two below 5/3", "One gets there quickly, and the other very slowly.", right=True),
        Prediction("None: a giant stays a giant", "Below 5/3 the many ordinary steps drown the giants out."),
    ),
    task="Sum more and more steps, up to 300. Which curves come near 1?",
    explanation="Below q = 5/3 the steps' **variance**, their average square, is finite, so sums tend to the bell "
    "curve. Near 5/3 that is slow: from 1.6, sums of 100 still read about 1.2. Above 5/3 the variance is infinite, and "
    "**the far tail stays as heavy as it was**. The fitted q reads a law's middle, so it may sink, but never to 1: "
    "from 1.8 it stays above 1.5, and 2 stays at 2.",
    controls=(_SUMMED,),
    exhibit=_exhibit,
    thumbnail=lambda: thumbnails.line(QGaussian(1.8).sample(120, seed=0), width=1.5),
)
