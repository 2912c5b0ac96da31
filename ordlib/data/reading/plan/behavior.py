"""What a column's numbers say by themselves: whether they behave like a price, a volume or a row number."""

from itertools import permutations
from typing import NamedTuple

import numpy as np
import pandas as pd

from ordlib.checks import Floats
from ordlib.data.kinds import SHORT, persistence


class Bar(NamedTuple):
    """`parts` are the open, the high and the low, if the bars leave no doubt. A day's temperatures have a range too."""

    close: int
    adjusted: int | None
    parts: tuple[int, ...]


def find_bar(columns: dict[int, Floats]) -> Bar | None:
    """The close, if the columns (oldest row first) hold bars with a high and a low."""
    columns = {index: values for index, values in columns.items() if np.isfinite(values).mean() > 0.5}
    whole = np.all([np.abs(values) < 1e100 for values in columns.values()], axis=0)
    if len(columns) < 3 or np.sum(whole) < 2:
        return None
    columns = {index: values[whole] for index, values in columns.items()}
    ranges = []
    for high, low in permutations(columns, 2):
        if _is_range(columns[high], columns[low]):
            others = [index for index in columns if index not in (high, low)]
            inside = [index for index in others if _roams(columns[index], columns[high], columns[low])]
            ranges.append((len(inside), -np.median(columns[high] - columns[low]), inside, others))
    count, _, inside, others = max(ranges, default=(0, 0, [], []))
    if count < 2:  # A day's lowest, highest and mean temperature are no bar.
        return None
    # A bar opens near where the one before closed.
    gaps = {pair: np.abs(columns[pair[0]][1:] - columns[pair[1]][:-1]).mean() for pair in permutations(inside, 2)}
    opening, close = min(gaps, key=gaps.__getitem__)
    sure = gaps[opening, close] < np.abs(columns[close] - columns[opening]).mean()
    parts = tuple(index for index in columns if sure and (index in inside or index not in others))
    return Bar(close, next((index for index in others if _adjusts(columns[index], columns[close])), None), parts)


def _is_range(high: Floats, low: Floats) -> bool:
    """Unlike two instruments of which one is always dearer, a high and a low are about a step apart."""
    if np.mean(high >= low) < 0.98 or not (high > low).any() or np.median(low) < np.median(high) / 2:
        return False
    wanders = len(high) < 50 or persistence(high) > 0.5
    return bool(wanders and np.mean(high - low) < 12 * np.abs(np.diff(high + low)).mean() / 2)


def _roams(values: Floats, high: Floats, low: Floats) -> bool:
    """Whether the values stay inside the range, at a new place in each row."""
    if np.mean((values <= high) & (values >= low)) < 0.98:
        return False
    # A bank's rates for buying and selling keep their distance from each other, as the parts of a bar never do.
    distances = (high - values, values - low, high - low)
    if len(values) >= 10 and any(np.abs(np.diff(gap)).mean() < gap.mean() / 10 for gap in distances):
        return False
    wide = high - low > 1e-100
    place = (values - low)[wide] / (high - low)[wide]
    return bool(len(place) < 30 or (place.std() > 0.1 and persistence(place) < 0.6))


def _adjusts(values: Floats, close: Floats) -> bool:
    """An adjusted close is the close times a factor that changes on a few days."""
    if min(values.min(), close.min()) <= 0 or len(close) < 30:
        return False
    factor = np.log(values) - np.log(close)
    steady = np.median(np.abs(np.diff(factor))) < np.median(np.abs(np.diff(np.log(close)))) / 20
    return bool(steady and factor.any() and np.median(factor) <= 0)


def is_price(values: Floats) -> bool:
    values = values[np.abs(values) < 1e300]
    return bool(_jumpiness(values) < 0.1 and np.median(values) > 0 and persistence(values) > 0.5)


def is_market_price(values: Floats) -> bool:
    """Unlike most that is measured, a traded price moves with no regard to its move before."""
    values = values[np.abs(values) < 1e300]
    return is_price(values) and persistence(values) > 0.8 and abs(persistence(np.diff(values))) < 0.25


def stays_with(values: Floats, other: Floats) -> bool:
    """Whether two columns move as one, as the parts of a bar do. The ratio of two instruments' prices wanders."""
    both = (values > 0) & (other > 0)
    logs, ratios = np.log(values[both]), np.log(values[both]) - np.log(other[both])
    return len(logs) > 2 and bool(np.diff(ratios).std() < np.diff(logs).std() / 4 or persistence(ratios) < 0.85)


def is_code(values: Floats, named: bool) -> bool:
    """Whether the values are a few whole numbers, of which one is the rule. Unless `named` so, that is not 0."""
    found, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    if not 1 < len(found) <= 6 or (found % 1).any():
        return False
    return named or bool(len(values) >= SHORT and counts.max() > 0.8 * counts.sum() and found[counts.argmax()] != 0)


def are_alike(columns: list[Floats]) -> bool:
    """Whether the columns' medians lie closer together than the middle half of a column usually spreads."""
    low, middle, high = pd.DataFrame(columns).clip(-1e300, 1e300).quantile([0.25, 0.5, 0.75], axis=1).to_numpy()
    return bool(np.ptp(middle) < 1.5 * np.median(high - low))


def goes_round(values: Floats) -> bool:
    """Whether the values count up by one and start over, as a weekday's number does, or a flag of 0 and 1."""
    values = values[np.abs(values) < 1e15]
    moves = np.diff(values)
    if len(moves) < 20 or (values % 1).any() or not (over := moves == -np.ptp(values))[moves != 0].any():
        return False
    return bool(np.mean(((moves == 1) | over)[moves != 0]) > 0.9)


def is_volume(values: Floats) -> bool:
    """Whether the values are never negative, and each lies far from the one before."""
    values = values[np.isfinite(values)]
    if len(values) < 2 or values.min() < 0 or _jumpiness(values) < 0.1:
        return False
    return not (values % 1).any() or persistence(values) < 0.8


def is_size(values: Floats) -> bool:
    """Whether the values are like the sizes of trades: unlike wind or rain, hardly ever zero, and very jumpy."""
    return bool(is_volume(values) and np.mean(values == 0) < 0.05 and _jumpiness(values) > 0.25)


def is_indicator(values: Floats, price: Floats) -> bool:
    """Whether the values are the changes of the price, or a moving average of it."""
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
    moves = np.diff(values[np.abs(values) < 1e15])
    return len(moves) > 1 and not (moves % 1).any() and max(np.mean(moves == 1), np.mean(moves == -1)) > 0.9


def is_constant(values: Floats) -> bool:
    return not np.nanmin(values, initial=np.inf) < np.nanmax(values, initial=-np.inf)


def has_flagging_signs(values: Floats) -> bool:
    """Whether the sign often flips while the size goes on as a price. Lone flips are bad values, not flags."""
    if np.count_nonzero(values < 0) <= max(2, len(values) / 100):
        return False
    values = values[np.isfinite(values) & (values != 0)]
    moves = np.abs(np.diff(np.log(np.abs(values))))[np.diff(np.sign(values)) != 0]
    return bool(len(moves) > 1 and np.quantile(moves, 0.75) < 0.15 and is_price(np.abs(values)))


def _jumpiness(values: Floats) -> float:
    positive = values[values > 0]
    return float(np.median(np.abs(np.diff(np.log(positive))))) if len(positive) > 1 else np.inf
