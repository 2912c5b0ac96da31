"""Tests of how a column's numbers behave, whatever its header: like a price, a volume, a code or a row number."""

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.data.kinds import SHORT, persistence


def is_price(values: Floats) -> bool:
    """Tell whether the values are positive and each stays near the one before."""
    values = values[np.abs(values) < 1e300]
    return bool(_jumpiness(values) < 0.1 and np.median(values) > 0 and persistence(values) > 0.5)


def is_market_price(values: Floats) -> bool:
    """Tell whether the values are like a price whose steps are uncorrelated, unlike those of most measurements."""
    values = values[np.abs(values) < 1e300]
    return is_price(values) and persistence(values) > 0.8 and abs(persistence(np.diff(values))) < 0.25


def stays_with(values: Floats, other: Floats) -> bool:
    """Tell whether two columns move as one, as the parts of a bar do. The ratio of two instruments wanders."""
    both = (values > 0) & (other > 0)
    logs, ratios = np.log(values[both]), np.log(values[both]) - np.log(other[both])
    return len(logs) > 2 and bool(np.diff(ratios).std() < np.diff(logs).std() / 4 or persistence(ratios) < 0.85)


def is_code(values: Floats, named: bool) -> bool:
    """Tell whether the values are a status code: a few whole numbers.

    Unless the header has `named` them so, one value other than 0 must fill most rows.
    """
    found, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    if not 1 < len(found) <= 6 or (found % 1).any():
        return False
    return named or bool(len(values) >= SHORT and counts.max() > 0.8 * counts.sum() and found[counts.argmax()] != 0)


def are_alike(columns: list[Floats]) -> bool:
    """Tell whether the columns' medians lie within 1.5 interquartile ranges of each other."""
    low, middle, high = pd.DataFrame(columns).clip(-1e300, 1e300).quantile([0.25, 0.5, 0.75], axis=1).to_numpy()
    return bool(np.ptp(middle) < 1.5 * np.median(high - low))


def is_cyclic_count(values: Floats) -> bool:
    """Tell whether the values count up by one and start over, as a weekday's number or a flag of 0 and 1 does."""
    values = values[np.abs(values) < 1e15]
    moves = np.diff(values)
    if len(moves) < 20 or (values % 1).any() or not (over := moves == -np.ptp(values))[moves != 0].any():
        return False
    return bool(np.mean(((moves == 1) | over)[moves != 0]) > 0.9)


def is_volume(values: Floats) -> bool:
    """Tell whether the values are never negative, and each lies far from the one before."""
    values = values[np.isfinite(values)]
    if len(values) < 2 or values.min() < 0 or _jumpiness(values) < 0.1:
        return False
    return not (values % 1).any() or persistence(values) < 0.8


def is_size(values: Floats) -> bool:
    """Tell whether the values are like the sizes of trades: unlike wind or rain, hardly ever zero, and very jumpy."""
    return bool(is_volume(values) and np.mean(values == 0) < 0.05 and _jumpiness(values) > 0.25)


def is_indicator(values: Floats, price: Floats) -> bool:
    """Tell whether the values are the changes of the price, or a moving average of it."""
    whole = (np.abs(values) < 1e100) & (price > 1e-100) & (price < 1e100)
    values, price = values[whole], price[whole]
    if len(price) < 30:
        return False
    if values.min() < 0:
        signs = np.sign(np.diff(price))  # Beside a column that only rises, any positive values would agree.
        return bool(np.mean(np.sign(values[1:]) == signs) > 0.95 and abs(signs.mean()) < 0.8)
    follows = np.median(np.abs(values - price)) < price.std()
    return bool(follows and persistence(np.diff(values)) > 0.6 and persistence(np.diff(price)) < 0.3)


def is_row_number(values: Floats) -> bool:
    """Tell whether the values nearly always count up by one, or down by one."""
    moves = np.diff(values[np.abs(values) < 1e15])
    return len(moves) > 1 and not (moves % 1).any() and max(np.mean(moves == 1), np.mean(moves == -1)) > 0.9


def is_constant(values: Floats) -> bool:
    return not np.nanmin(values, initial=np.inf) < np.nanmax(values, initial=-np.inf)


def has_flagging_signs(values: Floats) -> bool:
    """Tell whether the values are prices of which many are flagged by a minus sign. A few are only bad values."""
    if np.count_nonzero(values < 0) <= max(2, len(values) / 100):
        return False
    values = values[np.isfinite(values) & (values != 0)]
    moves = np.abs(np.diff(np.log(np.abs(values))))[np.diff(np.sign(values)) != 0]
    return bool(len(moves) > 1 and np.quantile(moves, 0.75) < 0.15 and is_price(np.abs(values)))


def _jumpiness(values: Floats) -> float:
    """Give the median absolute log return of the positive values."""
    positive = values[values > 0]
    return float(np.median(np.abs(np.diff(np.log(positive))))) if len(positive) > 1 else np.inf
