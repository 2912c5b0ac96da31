"""The timetable of a series as a result: what it is, what it looks like, and q without it."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ordlib.analysis.settings import Settings
from ordlib.inference.fit import QFit
from ordlib.printing import describe
from ordlib.steps.correcting import Prepared, Quantity
from ordlib.steps.runs import Steps
from ordlib.steps.timetable import CLOCK_DAYS, SPIKE_SLOTS, Period, Timetable, find_timetable, turns_of


@dataclass(frozen=True, eq=False, repr=False)
class Cycle:
    """A rhythm in the steps or in their sizes.

    Attributes
    ----------
    period : str or float
        The one that explains most, such as "day", "year" or a number of rows. It is a value for ``cycle=``.
    periods : tuple
        All that the steps follow.
    p_value : float
        How often steps with no cycle would show one this clearly.
    q : float or None
        q without the cycle.
    interval : tuple of float, or None
        The 95% interval of that q.
    removed : bool
        Whether the analysis removed the cycle.
    shape : DataFrame
        For each `phase` of `period`, the median step (`center`) and the median distance from the cycle (`size`),
        beside `fitted_center` and `fitted_size`. The phase is in minutes of an hour, hours of a day, days or rows.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.data.examples import load_example
    >>> cycle = ordlib.analyze(load_example("weather")).cycle
    >>> cycle.period, cycle.removed
    ('day', True)
    """

    period: Period
    periods: tuple[Period, ...]
    p_value: float
    q: float | None
    interval: tuple[float, float] | None
    removed: bool
    shape: pd.DataFrame
    quantity: Quantity

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Cycle: {self}>"


def cycle_of(prepared: Prepared, fit: QFit, settings: Settings) -> Cycle | None:
    """Describe the timetable that was removed before the `fit`, or else one that was left in."""
    steps = prepared.spanning
    if (timetable := prepared.timetable or (None if prepared.hidden else find_timetable(steps))) is None:
        return None
    if prepared.timetable is None:
        fit = settings.fit(steps.evened(timetable.center, timetable.scale))
    return Cycle(
        period=timetable.main,
        periods=timetable.periods,
        p_value=timetable.p_value,
        q=fit.q,
        interval=None if fit.q is None else fit.interval,
        removed=prepared.timetable is not None,
        shape=_shape(steps, timetable),
        quantity=prepared.quantity,
    )


def _shape(steps: Steps, timetable: Timetable) -> pd.DataFrame:
    period, scale = timetable.main, timetable.scale
    center = np.median(steps.jittered) if timetable.center is None else timetable.center
    sizes = np.abs(steps.jittered - center)
    phase = np.round(turns_of(steps, period) % 1, 6) % 1
    length = (CLOCK_DAYS | {"hour": 60, "day": 24, "month": 31})[period] if isinstance(period, str) else period
    columns = {"phase": phase * length, "center": steps.jittered, "size": sizes}
    table = pd.DataFrame(columns | {"fitted_center": center, "fitted_size": scale * np.median(sizes / scale)})
    # One row for each bar of the cycle, unless they are too many or too thinly filled.
    few = table["phase"].nunique() <= min(400, len(phase) / 20)
    groups = phase if few else np.rint(phase * np.clip(len(phase) // 200 * 12, 12, 24))
    if period in SPIKE_SLOTS:
        # A median over wider bins would hide the spike.
        groups = np.floor(phase * SPIKE_SLOTS[period] + 0.25)
    return table.groupby(groups).median().reset_index(drop=True)
