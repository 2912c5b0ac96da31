"""Numbers, times and the outcomes of tests as a sentence writes them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from ordlib.data.iso_times import span_text as span_text
from ordlib.data.iso_times import time_text as time_text
from ordlib.inference.preparation import is_firm


def verb(plain: str, p_value: float | None) -> str:
    """A plural verb as firm as its test: "tend" or "may tend", "are" or "may be"."""
    return plain if is_firm(p_value) else f"may {'be' if plain == 'are' else plain}"


def percent(share: float) -> str:
    if 0.995 <= share < 1:
        return "over 99%"
    return f"{share:.0%}" if share >= 0.095 else f"{share:.1%}" if share >= 0.001 else "under 0.1%"


def counted(number: int | np.integer, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(words: Sequence[str], joint: str = "and") -> str:
    return f" {joint} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def first_few(names: Sequence[str]) -> str:
    """As `listed`, in at most four items, such as "a, b, c and 7 more"."""
    return listed(names if len(names) <= 4 else [*names[:3], f"{len(names) - 3} more"])


def moment_text(moment: pd.Timestamp | int | float, unit: str | None = None) -> str:
    """Word a date, the number of a row, or an elapsed time in this unit."""
    if isinstance(moment, pd.Timestamp):
        return time_text(moment)
    if isinstance(moment, int):
        return f"row {moment:,}"
    return f"{moment:,.10g} {unit}" if unit else f"time {moment:,.10g}"


def q_alone(q: float, interval: tuple[float, float] | None) -> str:
    """q with the digits that it earns. Only the paper's method has no interval, and its grid has steps of 0.1."""
    digits = 1 if interval is None else 2 if interval[1] - interval[0] > 0.02 else 3
    return f"{q:z.{digits}f}"


def q_text(q: float, interval: tuple[float, float] | None) -> str:
    """Such as "1.69 (95% interval 1.53 to 1.83)"."""
    if interval is None:
        return q_alone(q, None)
    return "{} (95% interval {} to {})".format(*(q_alone(value, interval) for value in (q, *interval)))


def p_text(p_value: float, least: float = 0) -> str:
    """`least` is the smallest p-value that a test by simulation can give. Not every terminal has "≤"."""
    if p_value <= least and least:
        return f"p <= {least:.2g}"
    return "p < 0.001" if p_value < 0.001 else f"p = {p_value:.2g}"
