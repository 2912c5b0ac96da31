"""How the law of the steps changes with the time that they span."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.inference.density import Density, density_of
from ordlib.inference.preparation import why_unusable
from ordlib.printing import describe
from ordlib.progress import tracked
from ordlib.steps.clock import DAY
from ordlib.steps.correcting import Quantity
from ordlib.steps.runs import FEWEST_SPANS

_MOST_HORIZONS = 9
# Stretches a 95% interval so that seven of them together miss about as seldom as one did.
_STRICTER = 1.6
# An interval that reaches no higher rules out a clearly heavy tail.
_NEARLY_GAUSSIAN = 1.35


@dataclass(frozen=True, eq=False, repr=False)
class Horizons:
    """The result of `across_horizons`.

    Attributes
    ----------
    table : DataFrame
        For each `horizon`, the number of `steps`, `q`, and its interval from `low` to `high`. NaN is no value.
    densities : dict
        The density of the steps at each horizon.
    broken : bool
        Whether it is gaps that end the table, and not the record's length.
    """

    table: pd.DataFrame
    densities: dict[int, Density]
    broken: bool
    quantity: Quantity

    @property
    def faded_by(self) -> int | None:
        """The horizon from which on q is never clearly above 1. None if it is at the last one that has a q."""
        start = None
        for horizon, q, low in self.table.dropna(subset="q")[["horizon", "q", "low"]].to_numpy():
            # Of many intervals one misses 1 by chance, so it takes more to bring a heavy tail back than to keep it.
            heavy = q - (q - low) * (1 if start is None else _STRICTER) > 1
            start = None if heavy else start or int(horizon)
        return start

    @property
    def gaussian_by(self) -> int | None:
        """The first horizon from `faded_by` on at which the interval also rules out a clearly heavy tail."""
        table, start = self.table.dropna(subset="q"), self.faded_by
        sure = table["horizon"][(table["horizon"] >= (start or np.inf)) & (table["high"] <= _NEARLY_GAUSSIAN)]
        return None if sure.empty else int(sure.iloc[0])

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Horizons: {self}>"


def across_horizons(analysis: Analysis) -> Horizons:
    """Fit q to the steps that span 1, 2, 4… rows, and a whole day, as far as the record allows.

    Each q is that of ``analyze(horizon=...)`` with the same corrections, by the pooled method.

    Parameters
    ----------
    analysis : Analysis
        Gives the series and the settings.

    Returns
    -------
    Horizons
        Its `table` has the `horizon`, the number of `steps`, `q`, `low` and `high`.

    Examples
    --------
    >>> import ordlib
    >>> from ordlib.analysis.horizon_scan import across_horizons
    >>> across_horizons(ordlib.analyze(ordlib.QGaussian(1.5).sample(400, seed=0))).table["horizon"].tolist()
    [1, 2, 4, 8, 16]
    """
    prepared, settings = analysis.prepared, analysis.settings.pooled()
    longest = max(len(prepared.single) // FEWEST_SPANS, 1)
    # A long record skips some, so that the work stays bounded.
    powers = np.linspace(0, longest.bit_length() - 1, min(longest.bit_length(), _MOST_HORIZONS)).round().astype(int)
    # Over a whole day the daily rhythm cancels, which no power of two would show.
    day = round(DAY / (prepared.quantity.seconds or DAY))
    horizons = {*(2**powers).tolist(), analysis.horizon, day if 1 < day <= longest else 1}
    rows, densities, broken = [], {}, False
    for horizon in tracked(sorted(horizons)):
        try:
            longer = prepared.at_horizon(horizon)
        except InputError:
            broken = True
            continue
        found = analysis
        if horizon != analysis.horizon or settings != analysis.settings:
            found = Analysis(analysis.series, settings, longer, settings.fit(longer.steps))
        rows.append((horizon, len(longer.steps), found.q, *(found.shown_fit.interval or (None, None))))
        if not why_unusable(longer.steps.jittered):
            densities[horizon] = density_of(longer.steps.jittered)
    table = pd.DataFrame(rows, columns=["horizon", "steps", "q", "low", "high"])
    table = table.astype(dict.fromkeys(("q", "low", "high"), float))
    return Horizons(table, densities, broken, prepared.quantity._replace(horizon=1))
