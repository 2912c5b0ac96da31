"""How a series moves from row to row: in its own unit, as steps, and on its grid."""

from dataclasses import replace

import numpy as np
import pandas as pd

from ordlib.checks import Flags, Floats, InputError
from ordlib.data.kinds import full_turn
from ordlib.data.series import TimeSeries
from ordlib.steps.ticks import TICKS_MATTER, Grid, find_grid

# Larger steps could overflow once they are summed.
_LARGEST_STEP = 1e300


def moves_of(series: TimeSeries) -> Floats:
    with np.errstate(over="ignore"):
        moves = series.values if series.kind == "steps" else np.diff(series.values)
    if len(moves) and np.abs(moves).max() > _LARGEST_STEP:
        raise InputError("Some steps are larger than 1e300, too large to sum. Remove those values, or rescale them.")
    if series.kind == "angles":
        turn = full_turn(series.values)
        return moves - turn * np.rint(moves / turn)
    return moves


def raw_steps(series: TimeSeries) -> Floats:
    return np.diff(np.log(series.values)) if series.kind == "prices" else moves_of(series)


def grid_of(series: TimeSeries, kept: Flags | slice) -> tuple[Grid, Floats]:
    """The grid of the kept steps, and the width of a tick in the steps' own unit."""
    grid = find_grid(moves_of(series)[kept])
    if series.kind != "prices":
        return grid, grid.ticks
    choices = [(grid, series.values)]
    if series.unadjusted is not None and not np.isnan(series.unadjusted).all():
        quoted = pd.Series(series.unadjusted).ffill().bfill().to_numpy()
        if np.mean(np.isnan(series.unadjusted)) < 0.01:
            choices.append((find_grid(np.diff(quoted)[kept]), quoted))
    grid, prices = max(choices, key=lambda choice: choice[0].expected)
    return grid, grid.ticks / (prices[1:] / 2 + prices[:-1] / 2)[kept]


def without_second_rounding(series: TimeSeries) -> TimeSeries | None:
    """Where adjusted closes were rounded again, take their returns from the quoted ones, except at an adjustment."""
    quoted = series.unadjusted
    if series.kind != "prices" or quoted is None or len(quoted) < 20:
        return None
    grid = find_grid(moves_of(series))
    own, finer = raw_steps(series), np.diff(np.log(np.where(quoted > 0, quoted, np.nan)))
    widths = grid.ticks / series.values[1:]
    # Rounding moves a return by less than a tick. A dividend or a split moves it by more.
    same = np.abs(own - finer) < 1.1 * widths
    blurred = same & (np.abs(own - finer) > 0.05 * widths)
    if grid.expected < TICKS_MATTER * len(own) or blurred.mean() < TICKS_MATTER:
        return None
    return replace(series, values=series.values[0] * np.exp(np.append(0, np.cumsum(np.where(same, finer, own)))))
