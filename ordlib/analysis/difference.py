"""Do two series differ, in q or in the size of their rare steps?"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.data.iso_times import span_text
from ordlib.inference.difference_error import Rows, error_of_difference, pulls, shared_edges
from ordlib.inference.interval import widened
from ordlib.inference.preparation import LEVEL
from ordlib.inference.sizes import SizeDifference, compare_sizes
from ordlib.printing import describe
from ordlib.progress import tracked

_MUCH_LONGER = 3
# Of the shorter series' steps. With less in common the shared time is allowed for, but the test is no paired one.
_PAIRED_SHARE = 0.5


@dataclass(frozen=True, eq=False, repr=False)
class Difference:
    """The result of `compare`.

    Attributes
    ----------
    names : tuple of str
        Those of the first series and the second.
    difference : float or None
        The first q less the second. None, as are the next two, if there is a `reason`.
    interval : tuple of float, or None
        Its 95% interval.
    p_value : float or None
        For the hypothesis that the two q are equal.
    reason : str or None
        Why there is no test of q: a series has no q, the paper's method gave no interval, or their D differ.
    paired : bool
        Whether the series mostly run over the same times, so that what moves both of them cancels.
    size_ratio : float or None
        The first series' rare size over the second's, for the rarest size that both have. None, as is the next, if
        their steps differ in kind, unit or span, or are too few.
    size_p_value : float or None
        For the hypothesis that the two sizes are equal.

    Examples
    --------
    >>> import ordlib
    >>> steps = ordlib.QGaussian(1.5).sample(5000, seed=1)
    >>> round(ordlib.compare(ordlib.analyze(2 * steps), ordlib.analyze(steps)).size_ratio, 2)
    2.0
    """

    names: tuple[str, str]
    analyses: tuple[Analysis, Analysis]
    sizes: SizeDifference | None
    cause: Literal["no_q", "paper", "dims"] | None
    difference: float | None = None
    interval: tuple[float, float] | None = None
    p_value: float | None = None
    paired: bool = False
    # Whether one series covers several times as long as the other.
    unequal_spans: bool = False

    @property
    def differ(self) -> bool:
        """Whether the test shows a difference in q at the 5% level. False never means that there is none."""
        return self.p_value is not None and self.p_value <= LEVEL

    @property
    def size_ratio(self) -> float | None:
        return self.sizes.ratio if self.sizes else None

    @property
    def size_p_value(self) -> float | None:
        return self.sizes.p_value if self.sizes else None

    @property
    def sizes_differ(self) -> bool:
        return self.sizes is not None and self.sizes.p_value <= LEVEL

    @property
    def reason(self) -> str | None:
        return describe(self, "reason") or None

    @property
    def caveats(self) -> dict[str, str | None]:
        """Map each series' name to its caveat, if q was tested."""
        tested = () if self.cause else self.analyses
        return {name: analysis.caveat for name, analysis in zip(self.names, tested, strict=False)}

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Difference: {self}>"


@dataclass(frozen=True, eq=False, repr=False)
class Differences:
    """The result of `compare_each`: each other series less, or over, the one that is named `reference`."""

    reference: str
    differences: tuple[Difference, ...]

    @property
    def adjusted(self) -> tuple[float | None, ...]:
        """The p-values of q after Holm's allowance for the number of tests. None where there was no test."""
        return holm([found.p_value for found in self.differences])

    @property
    def table(self) -> pd.DataFrame:
        """`low` and `high` are each difference's own 95% interval. `differs` and `size_differs` go by Holm."""
        each = self.differences
        rows = [
            (found.difference, *(found.interval or (None, None)), found.p_value, found.size_ratio) for found in each
        ]
        table = pd.DataFrame(rows, columns=["difference", "low", "high", "p_value", "size_ratio"], dtype=float)
        table.insert(0, "series", [found.names[0] for found in each])
        table["adjusted_p_value"] = np.array(self.adjusted, dtype=float)
        table["adjusted_size_p_value"] = np.array(holm([found.size_p_value for found in each]), dtype=float)
        return table.assign(
            paired=[found.paired for found in each],
            differs=table["adjusted_p_value"] <= LEVEL,
            size_differs=table["adjusted_size_p_value"] <= LEVEL,
        )

    @property
    def caveats(self) -> dict[str, str | None]:
        return {name: caveat for found in self.differences for name, caveat in found.caveats.items()}

    def __str__(self) -> str:
        return describe(self)

    def __repr__(self) -> str:
        return f"<Differences: {self}>"


def compare(first: Analysis, second: Analysis) -> Difference:
    """Test whether two series differ, in q and in the size of their rare steps.

    Where both run over the same times the test of q is paired, which also serves a period that is set against the
    whole. For rounded steps it allows for the most that the tick can have moved q. If rounding gave the two series
    different horizons, both are taken at the longer one.

    Parameters
    ----------
    first, second : Analysis
        For a test of q both must have one, by the pooled method and at the same D.

    Returns
    -------
    Difference

    Examples
    --------
    >>> from ordlib import QGaussian, analyze, compare
    >>> compare(analyze(QGaussian(1.8).sample(5000, seed=1)), analyze(QGaussian(1.5).sample(5000, seed=2))).differ
    True
    """
    for given in (first, second):
        if not isinstance(given, Analysis):
            raise InputError(f"compare takes two results of analyze, not a {type(given).__name__}.")
    return _difference(first, second, _names(first, second))


def compare_each(reference: Analysis, others: Sequence[Analysis], *, names: Sequence[str] | None = None) -> Differences:
    """Compare each of the others with one series. `names` replaces the series' own: the reference one's comes first."""
    if not others:
        raise InputError("A comparison needs at least two series.")
    own, *rest = names or _names(reference, *others)
    found = [
        _difference(other, reference, (name, own)) for other, name in tracked(list(zip(others, rest, strict=True)))
    ]
    return Differences(own, tuple(found))


def holm(p_values: Sequence[float | None]) -> tuple[float | None, ...]:
    """Adjust p-values by Holm's method, which keeps the chance of any false alarm at the level of one test."""
    tested = sorted((p_value, place) for place, p_value in enumerate(p_values) if p_value is not None)
    adjusted: list[float | None] = [None] * len(p_values)
    largest = 0.0
    for rank, (p_value, place) in enumerate(tested):
        adjusted[place] = largest = max(largest, min((len(tested) - rank) * p_value, 1))
    return tuple(adjusted)


def _difference(first: Analysis, second: Analysis, names: Sequence[str]) -> Difference:
    first, second = both = _at_one_horizon(first, second)
    result = Difference((names[0], names[1]), both, _sizes(first, second), _why_no_test(first, second))
    if result.cause:
        return result
    assert first.fit.q is not None and second.fit.q is not None
    if np.array_equal(first.prepared.steps.values, second.prepared.steps.values):
        return replace(result, difference=0.0, interval=(0.0, 0.0), p_value=1.0, paired=first.step_times is not None)

    shared = _shared_edges(first, second)
    qs = first.fit.q, second.fit.q
    error = error_of_difference(
        *(
            # The stream of its own seed, so that neither the order nor the partner changes a series' shuffles.
            pulls(each.steps, q, each.fit.dim, edges, np.random.default_rng([each.settings.seed, 4]))
            for each, q, edges in zip(both, qs, shared or (None, None), strict=True)
        )
    )
    # Each true q may lie anywhere in the range that its tick's bias allows.
    (first_low, first_high), (second_low, second_high) = (
        widened((q, q), each.prepared.steps.coarseness) for each, q in zip(both, qs, strict=True)
    )
    least, most = first_low - second_high, first_high - second_low
    margin = float(stdtrit(error.freedom, 1 - LEVEL / 2)) * error.size
    shares = [(edges[-1] - edges[0]) / len(each.steps) for each, edges in zip(both, shared or (), strict=False)]
    spans = sorted(times.max() - times.min() for each in both if (times := each.step_times) is not None)
    return replace(
        result,
        difference=qs[0] - qs[1],
        interval=(least - margin, most + margin),
        p_value=float(2 * stdtr(error.freedom, -max(least, -most, 0) / error.size)),
        paired=bool(max(shares, default=0) >= _PAIRED_SHARE),
        unequal_spans=len(spans) == 2 and bool(spans[1] / _MUCH_LONGER > spans[0]),
    )


def _at_one_horizon(first: Analysis, second: Analysis) -> tuple[Analysis, Analysis]:
    def at(analysis: Analysis, horizon: int) -> Analysis:
        if analysis.horizon < horizon and first.settings.horizon == second.settings.horizon == "auto":
            with suppress(InputError):
                return Analysis.of(analysis.series, replace(analysis.settings, horizon=horizon))
        return analysis

    return at(first, second.horizon), at(second, first.horizon)


def _sizes(first: Analysis, second: Analysis) -> SizeDifference | None:
    one, other = first.prepared, second.prepared
    # Percent changes have no unit, and one that is not named may be the other's.
    units = {each.quantity.unit for each in (one, other) if each.quantity.kind != "prices"} - {None}
    spans = [each.quantity.seconds or np.nan for each in (one, other)]
    unlike = (one.quantity.kind, first.horizon) != (other.quantity.kind, second.horizon)
    if unlike or len(units) > 1 or abs(np.log(spans[0] / spans[1])) > 0.1:
        return None
    return compare_sizes(one.steps.measured, other.steps.measured, min(len(one.independent), len(other.independent)))


def _why_no_test(first: Analysis, second: Analysis) -> Literal["no_q", "paper", "dims"] | None:
    if first.q is None or second.q is None:
        return "no_q"
    if "paper" in (first.fit.method, second.fit.method):
        return "paper"
    return "dims" if first.fit.dim != second.fit.dim else None


def _shared_edges(first: Analysis, second: Analysis) -> tuple[Rows, Rows] | None:
    tracked_apart = first.series.tracks is not None or second.series.tracks is not None
    if first.step_times is None or second.step_times is None or tracked_apart:
        return None
    zoned = first.step_times.tz is not None and second.step_times.tz is not None

    def moments(times: pd.DatetimeIndex) -> NDArray[np.int64]:
        # Beside times with no zone, the local clock is all that can be compared. It steps back once a year.
        return np.maximum.accumulate((times if zoned else times.tz_localize(None)).as_unit("us").asi8)

    return shared_edges(moments(first.step_times), moments(second.step_times))


def _names(*analyses: Analysis) -> list[str]:
    """Give the series' names. Those that repeat get their dates, or failing that a number."""
    names = [analysis.series.name for analysis in analyses]
    dated = [
        f"{name} ({span_text(times)})" if (times := each.series.times) is not None and names.count(name) > 1 else name
        for name, each in zip(names, analyses, strict=True)
    ]
    return [
        label if dated.count(label) == 1 else f"{name} ({place})"
        for place, (name, label) in enumerate(zip(names, dated, strict=True), start=1)
    ]
