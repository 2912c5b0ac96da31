"""About half of the market's heavy tail is changing volatility."""

import numpy as np
import pandas as pd

from ordlib.analysis.origins import reach_q
from ordlib.charts import thumbnails
from ordlib.charts.chart import DATA, Chart
from ordlib.charts.lesson_charts import daily_changes, q_so_far
from ordlib.checks import Floats, generator
from ordlib.data.examples import load_example
from ordlib.ui import jobs
from ordlib.ui.setting_types import Choice
from ordlib.ui.views.course import Attempt, Lesson, Prediction
from ordlib.ui.views.course.exhibits import stacked
from ordlib.ui.views.course.lessons.market import MARKET, market, market_days

_BLOCKS = {str(days): f"{days:,}" for days in (10, 30, 100, 300, 1000)} | {"all": "All"}
_BLOCK = Choice("try_reach", "Days in a block", "all", _BLOCKS)


@jobs.shared("Fitting")
def q_by_block() -> pd.DataFrame:
    return reach_q(market())


def shuffled_in_blocks(steps: Floats, days: int) -> Floats:
    return steps[np.lexsort((generator(0).random(steps.size), np.arange(steps.size) // days))]


@jobs.shared("Shuffling")
def _charts(block: str) -> tuple[Chart, Chart]:
    """The days shuffled in such blocks, and q for blocks that long or longer."""
    steps, table = market().steps, q_by_block()
    days = steps.size if block == "all" else int(block)
    title = "All days shuffled together" if block == "all" else f"Shuffled in blocks of {days:,} days"
    ticks = dict(zip(table["reach"], _BLOCKS.values(), strict=True))
    return (
        daily_changes(market(), shuffled_in_blocks(steps, days), title, name="shuffled-changes", height=105),
        q_so_far({"S&P 500": table[table["reach"] >= days]}, "reach", ticks, _BLOCK.label, DATA, height=230),
    )


def _exhibit(attempt: Attempt) -> None:
    stacked((market_days(105), *_charts(attempt.value(_BLOCK))), (105, 105, 230))


def _thumbnail() -> str:
    """The least and the greatest return of each few weeks, which is all that would show."""
    returns = np.diff(np.log(load_example(MARKET).values))
    return thumbnails.line([(weeks.min(), weeks.max()) for weeks in np.array_split(returns, 120)], DATA, width=1)


def _facts() -> dict[str, float]:
    q = q_by_block()["q"]
    return {"near": q.iloc[0], "whole": q.iloc[-1]}


LESSON = Lesson(
    "volatility",
    "Where does the tail come from?",
    4,
    setup="The market has calm years and stormy ones: its **volatility**, the typical size of a step, changes. "
    "Shuffling all 20 years puts stormy days beside calm ones. Suppose that we shuffle only within short blocks, "
    "so each day meets only its neighbors.",
    question="With blocks of 10 days, what will q be?",
    predictions=(
        Prediction("Still about 1.7", "That would be so if calm and stormy times made no difference."),
        Prediction("About halfway down to 1", "It falls a long way, but not to 1.", right=True),
        Prediction("1: a plain bell curve", "It heads that way, but even neighbors differ more than that."),
    ),
    task="Shorten the blocks, one size at a time, down to 10 days.",
    explanation="Among neighbors q is **{near:.2f}**, against {whole:.2f} for all the years mixed. Neighbors are "
    "calm or stormy together, and their patterns are the same either way. So roughly **half of the heavy tail is "
    "changing volatility**: calm and stormy times, thrown together. The rest is there even within two weeks.",
    facts=_facts,
    controls=(_BLOCK,),
    exhibit=_exhibit,
    thumbnail=_thumbnail,
)
