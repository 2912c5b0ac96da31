"""The settings of the course and of the sliding window, each declared once.

Keys, tokens and defaults are a promise: a saved link must keep opening on the same numbers.
"""

from dataclasses import replace
from typing import Any

from ordlib.ui import settings
from ordlib.ui.setting_types import Choice, Flag, Setting

COMMAS = Choice(
    "commas",
    "A comma inside a number",
    "auto",
    {"auto": "As detected", "decimal": "1,5 is 1.5", "thousands": "1,200 is 1200", "between": "1,5 is two numbers"},
)

# What the lessons let a student try. Keys of their own keep a setting from another page from giving an answer away.
TRY_NUMBERS = replace(settings.NUMBERS, key="try_numbers", default="")
TRY_SUM = Choice("try_sum", "Count the patterns of", "steps", {"steps": "The steps", "walk": "Their running total"})
TRY_Q = replace(settings.Q, key="try_q", default=1.0, help=None)
TRY_MAGNIFIED = Flag("try_magnified", "Magnify", False)
TRY_CENTERING = Choice(
    "try_centering", "Subtract from every step", "none", {"none": "Nothing", "mean": "The mean", "median": "The median"}
)
TRY_LENGTH = Choice(
    "try_length", "Steps in a walk", "250", {str(count): f"{count:,}" for count in (250, 500, 2_000, 10_000, 100_000)}
)
TRY_SEED = replace(settings.SEED, key="try_seed")
TRY_REACH = Choice(
    "try_reach",
    "Days in a block",
    "all",
    {"10": "10", "30": "30", "100": "100", "300": "300", "1000": "1,000", "all": "All"},
)
TRIED: tuple[Setting[Any], ...] = (
    TRY_NUMBERS,
    TRY_SUM,
    TRY_Q,
    TRY_MAGNIFIED,
    TRY_CENTERING,
    TRY_LENGTH,
    TRY_SEED,
    TRY_REACH,
)
