"""Do the q of two series differ?"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.special import stdtr, stdtrit

from ordlib.analysis.result import Analysis
from ordlib.checks import InputError
from ordlib.inference.difference import Rows, error_of_difference, pulls, shared_edges
from ordlib.inference.preparation import LEVEL
from ordlib.inference.widening import widened
from ordlib.progress import tracked
from ordlib.report import comparison
from ordlib.report.wording import span_text

_MUCH_LONGER = 3
# Of the shorter series' steps. With less in common the shared time is allowed for, but the test is no paired one.
_PAIRED_SHARE = 0.5


@dataclass(frozen=True, eq=False, repr=False)
class Difference:
    """The result of `compare`.

    Attributes:
        names: Of the first series and the second.
        difference: The first q less the second. None, as are the next two, if there is a `reason`.
        interval: Its 95% interval (low, high).
        p_value: For the hypothesis that the two q are equal.
        paired: Whether the series mostly run over the same times, so that what moves both of them cancels.
        widened: Whether the interval and the p-value allow for the bias of a tick.
        unequal_spans: Whether one series covers several times as long as the other.
        reason: Why there is no test, or None where there is one.
        analyses: The two that were compared. Not public.
    """

    names: tuple[str, str]
    difference: float | None = None
    interval: tuple[float, float] | None = None
    p_value: float | None = None
    paired: bool = False
    widened: bool = False
    unequal_spans: bool = False
    reason: str | None = None
    analyses: tuple[Analysis, ...] = ()

    @property
    def differ(self) -> bool:
        """Whether the test shows a difference at the 5% level. False never means that there is none."""
        return self.p_value is not None and self.p_value <= LEVEL

    @property
    def caveats(self) -> dict[str, str | None]:
        """Not public. That of each q that was tested, by its series' name. Runs the tests."""
        tested = () if self.reason else self.analyses
        return {name: analysis.caveat for name, analysis in zip(self.names, tested, strict=False)}

    @property
    def finding(self) -> str:
        return comparison.of_pair(self)

    def __str__(self) -> str:
        return comparison.with_caveats(self.finding, self.caveats)

    def __repr__(self) -> str:
        return f"<Difference: {self}>"


@dataclass(frozen=True, eq=False, repr=False)
class Differences:
    """The result of `compare_each`.

    Attributes:
        judged: The name of the series that the others were set against.
        differences: Each other series against it: that one's q less the judged one's.
        adjusted: Their p-values after Holm's allowance for the number of tests. None where there was no test.
    """

    judged: str
    differences: tuple[Difference, ...]
    adjusted: tuple[float | None, ...]

    @property
    def table(self) -> pd.DataFrame:
        """`low` and `high` are each difference's own 95% interval, and `differs` goes by the adjusted p-value."""
        rows = [
            (found.names[0], found.difference, *(found.interval or (None, None)), found.p_value, adjusted)
            for found, adjusted in zip(self.differences, self.adjusted, strict=True)
        ]
        numbers = ["difference", "low", "high", "p_value", "adjusted_p_value"]
        table = pd.DataFrame(rows, columns=["series", *numbers]).astype(dict.fromkeys(numbers, float))
        paired = [found.paired for found in self.differences]
        return table.assign(paired=paired, differs=table["adjusted_p_value"] <= LEVEL)

    @property
    def caveats(self) -> dict[str, str | None]:
        return {name: caveat for found in self.differences for name, caveat in found.caveats.items()}

    def __str__(self) -> str:
        return comparison.with_caveats(comparison.of_several(self), self.caveats)

    def __repr__(self) -> str:
        return f"<Differences: {self}>"


def compare(first: Analysis, second: Analysis) -> Difference:
    """The first series' q less the second's, with its 95% interval and a p-value.

    Each series is cut into ten blocks of time, as for its own interval. Where both run over the same times the blocks
    are cut alike and paired, which also serves a period that is set against the whole. Elsewhere the test is Welch's.
    For rounded steps, the interval and the p-value allow for the most that the tick can have moved q.

    Example:
        >>> from ordlib import QGaussian, analyze
        >>> compare(analyze(QGaussian(1.8).sample(5000, seed=1)), analyze(QGaussian(1.5).sample(5000, seed=2))).differ
        True
    """
    for given in (first, second):
        if not isinstance(given, Analysis):
            raise InputError(f"compare takes two results of analyze, not a {type(given).__name__}.")
    return _difference(first, second, _names(first, second))


def compare_each(judged: Analysis, others: Sequence[Analysis], *, names: Sequence[str] | None = None) -> Differences:
    """Each of the others against one series. `names` replaces the series' own: the judged one's comes first."""
    if not others:
        raise InputError("A comparison needs at least two series.")
    own, *rest = names or _names(judged, *others)
    found = [_difference(other, judged, (name, own)) for other, name in tracked(list(zip(others, rest, strict=True)))]
    return Differences(own, tuple(found), holm([difference.p_value for difference in found]))


def holm(p_values: Sequence[float | None]) -> tuple[float | None, ...]:
    """P-values that keep the chance of any false alarm among them at the level of one test."""
    tested = sorted((p_value, place) for place, p_value in enumerate(p_values) if p_value is not None)
    adjusted: list[float | None] = [None] * len(p_values)
    largest = 0.0
    for rank, (p_value, place) in enumerate(tested):
        adjusted[place] = largest = max(largest, min((len(tested) - rank) * p_value, 1))
    return tuple(adjusted)


def _difference(first: Analysis, second: Analysis, names: Sequence[str]) -> Difference:
    both, result = (first, second), Difference((names[0], names[1]), analyses=(first, second))
    if reason := _why_no_test(first, second, names):
        return replace(result, reason=reason)
    assert first.fit.q is not None and second.fit.q is not None
    if np.array_equal(first.prepared.values, second.prepared.values):
        return replace(result, difference=0.0, interval=(0.0, 0.0), p_value=1.0, paired=first.step_times is not None)

    shared = _shared_edges(first, second)
    qs = first.fit.q, second.fit.q
    error = error_of_difference(
        *(
            # The stream of its own seed, so that neither the order nor the partner changes a series' shuffles.
            pulls(each.prepared.spread, q, each.fit.dim, edges, np.random.default_rng([each.settings.seed, 4]))
            for each, q, edges in zip(both, qs, shared or (None, None), strict=True)
        )
    )
    # Each true q may lie anywhere in the range that its tick's bias allows.
    (first_low, first_high), (second_low, second_high) = (
        widened((q, q), each.prepared.coarseness) for each, q in zip(both, qs, strict=True)
    )
    least, most = first_low - second_high, first_high - second_low
    margin = float(stdtrit(error.freedom, 1 - LEVEL / 2)) * error.size
    shares = [(edges[-1] - edges[0]) / len(each.steps) for each, edges in zip(both, shared or (), strict=False)]
    spans = sorted(times[-1] - times[0] for each in both if (times := each.step_times) is not None)
    return replace(
        result,
        difference=qs[0] - qs[1],
        interval=(least - margin, most + margin),
        p_value=float(2 * stdtr(error.freedom, -max(least, -most, 0) / error.size)),
        paired=bool(max(shares, default=0) >= _PAIRED_SHARE),
        widened=any(each.prepared.coarseness for each in both),
        unequal_spans=len(spans) == 2 and bool(spans[1] / _MUCH_LONGER > spans[0]),
    )


def _why_no_test(first: Analysis, second: Analysis, names: Sequence[str]) -> str | None:
    for analysis, name in zip((second, first), names[::-1], strict=True):
        if analysis.fit.q is None:
            return comparison.no_q(name, analysis.fit.reason)
    if "paper" in (first.fit.method, second.fit.method):
        return comparison.NO_INTERVAL
    if first.fit.dim != second.fit.dim:
        return comparison.unequal_dims(first.fit.dim, second.fit.dim)
    return None


def _shared_edges(first: Analysis, second: Analysis) -> tuple[Rows, Rows] | None:
    if first.step_times is None or second.step_times is None:
        return None
    zoned = first.step_times.tz is not None and second.step_times.tz is not None

    def moments(times: pd.DatetimeIndex) -> NDArray[np.int64]:
        # Beside times with no zone, the local clock is all that can be compared. It steps back once a year.
        return np.maximum.accumulate((times if zoned else times.tz_localize(None)).as_unit("us").asi8)

    return shared_edges(moments(first.step_times), moments(second.step_times))


def _names(*analyses: Analysis) -> list[str]:
    """The series' names. Those that repeat get their dates, or failing that a number."""
    names = [analysis.series.name for analysis in analyses]
    dated = [
        f"{name} ({span_text(times)})" if (times := each.series.times) is not None and names.count(name) > 1 else name
        for name, each in zip(names, analyses, strict=True)
    ]
    return [
        label if dated.count(label) == 1 else f"{name} ({place})"
        for place, (name, label) in enumerate(zip(names, dated, strict=True), start=1)
    ]
