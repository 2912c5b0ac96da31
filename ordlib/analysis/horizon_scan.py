"""How the law of the steps changes with the time that they span."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from ordlib.analysis.cycles import without_cycle
from ordlib.analysis.horizons import FEWEST_SPANS, over_horizon
from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.inference.density import Density, density_of
from ordlib.inference.fit import fit_quietly
from ordlib.inference.preparation import why_unusable
from ordlib.progress import tracked
from ordlib.report import horizon as horizon_words
from ordlib.report.vocabulary import Vocabulary

_MOST_HORIZONS = 9
# Stretches a 95% interval so that seven of them together miss about as seldom as one did.
_STRICTER = 1.6


@dataclass(frozen=True, eq=False, repr=False)
class Horizons:
    """The result of `across_horizons`.

    Attributes:
        table: For each `horizon`, the number of `steps`, `q`, and its interval from `low` to `high`. NaN is no value.
        densities: The density of the steps at each horizon. Not public.
        broken: Whether it is gaps in the times that end the table, and not the record's length. Not public.
        words: What to call the steps of one row. Not public.
    """

    table: pd.DataFrame
    densities: dict[int, Density]
    broken: bool
    words: Vocabulary

    @property
    def faded_by(self) -> int | None:
        """Not public. The horizon from which on no tail is clearly heavy. None if the last one that has a q is."""
        start = None
        for horizon, q, low in self.table.dropna(subset="q")[["horizon", "q", "low"]].to_numpy():
            # Of many intervals one misses 1 by chance, so it takes more to bring a heavy tail back than to keep it.
            heavy = q - (q - low) * (1 if start is None else _STRICTER) > 1
            start = None if heavy else start or int(horizon)
        return start

    def __str__(self) -> str:
        return horizon_words.describe(self)

    def __repr__(self) -> str:
        return f"<Horizons: {self}>"


def across_horizons(analysis: Analysis) -> Horizons:
    """q of the steps that span 1, 2, 4… rows, as far as the record allows. Each is the q of `analyze(horizon=...)`.

    It uses the pooled method, since only that has an interval, and removes the cycle that the analysis removed.
    """
    single, settings = analysis.single, analysis.settings
    doublings = max(len(single.values) // FEWEST_SPANS, 1).bit_length()
    # A long record skips some, so that the work stays bounded.
    powers = np.linspace(0, doublings - 1, min(doublings, _MOST_HORIZONS)).round().astype(int)
    rows, densities, broken = [], {}, False
    for horizon in tracked(sorted({*(2**powers).tolist(), settings.horizon})):
        try:
            steps = without_cycle(over_horizon(single, horizon), settings.cycle)
        except InputError:
            broken = True
            continue
        fit = analysis.fit
        if (horizon, "pooled") != (settings.horizon, settings.method):
            fit = fit_quietly(steps.spread, settings.dim, seed=settings.seed, coarseness=steps.coarseness)
        rows.append((horizon, len(steps.values), fit.q, *(fit.interval or (None, None))))
        if not why_unusable(steps.spread):
            densities[horizon] = density_of(steps.spread)
    table = pd.DataFrame(rows, columns=["horizon", "steps", "q", "low", "high"])
    return Horizons(table.astype(dict.fromkeys(("q", "low", "high"), float)), densities, broken, single.words)
