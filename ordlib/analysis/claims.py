"""What the answer may claim. `report/answer.py` puts it into words."""

from dataclasses import dataclass
from math import exp, floor, inf, log10
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

import numpy as np

from ordlib.analysis.fitting import plausible_range
from ordlib.inference.fit import QFit
from ordlib.inference.sizes import rare_sizes, ratio_error
from ordlib.inference.tail import TailFit
from ordlib.notes import Note, Severity, strongest
from ordlib.report.answer import Verdict, answer
from ordlib.report.wording import is_firm

if TYPE_CHECKING:
    from ordlib.analysis.result import Analysis

# How common large steps are, against a bell curve. "peak": q is above 1, but not because of them.
Tails: TypeAlias = Literal["far more", "more", "a little more", "maybe more", "peak", "no sign", "less", "hidden"]

# In standard errors. Up to two rarities are tried, and together they must keep to the 1% level.
_FIRM_ERRORS = 2.6
# The ratios to a bell curve's size from which a rare step is larger at all, clearly larger, and far larger.
_LARGER, _CLEARLY_LARGER, _FAR_LARGER = 1.05, 1.2, 1.5
# An interval that reaches farther allows clearly heavy tails too, and the series is just too short to tell.
_NEARLY_GAUSSIAN = 1.3
# Half the width of an interval that is worth having, and of one that is so wide that the answer says so.
_PRECISE, _VAGUE = 0.15, 0.3
# So many independent steps are enough for that precision at any q from 1 up.
_ENOUGH = 5_000
# A tail exponent that changes by this factor without the suspect steps was largely their work.
_SUSPECTS_MATTER = 1.2
_NEARLY_ALL = 0.85


class Refit(NamedTuple):
    """The tail without the steps that look like faults or span a gap."""

    tail: TailFit
    jumps: int
    gaps: int


class Rare(NamedTuple):
    """A row of `Analysis.sizes`, with the median step, and the `side` on which nearly all of the rare ones lie."""

    one_in: int
    size: float
    bell: float
    usual: float
    side: Literal["gains", "losses"] | None


@dataclass(frozen=True)
class Claims:
    """A part is None where there is nothing to claim.

    Attributes:
        tails: The headline.
        rare: The size that shows it best.
        caveat: The note that says most against q.
        q: The estimate, unless the caveat voids it.
        gaussian: Whether the ordinary steps are known to be close to a bell curve's.
        needed: If the series is too short for a `precision` of q, about how many values that would take.
        tail: The fit to quote, which may have no exponent: that of one side, if the two clearly differ.
        refit: The tail without suspect steps, if they are largely its cause.
    """

    tails: Tails
    rare: Rare | None
    caveat: Note | None
    q: float | None
    gaussian: bool
    needed: int | None
    tail: TailFit | None
    refit: Refit | None
    precision: float = _PRECISE

    @property
    def heavy(self) -> bool:
        """Whether the headline says that large steps are, or may be, more common."""
        return self.tails in ("far more", "more", "a little more", "maybe more")

    @property
    def void(self) -> bool:
        """Whether q says nothing about these steps."""
        return self.caveat is not None and self.caveat.severity is Severity.VOID


def claims_of(analysis: "Analysis") -> Claims:
    """Runs the tests, unless the analysis already has."""
    fit, caveat = analysis.fit, strongest(analysis.notes)
    void = caveat is not None and caveat.severity is Severity.VOID
    span = None if void else plausible_range(fit)
    tail, refit = _tail(analysis)
    tails, one_in = _tails(analysis, span, has_exponent=bool(tail and tail.exponent))
    return Claims(
        tails=tails,
        rare=rare_step(analysis, one_in),
        caveat=caveat,
        q=None if void else fit.q,
        gaussian=_is_gaussian(span),
        needed=None if void else _needed(fit, analysis.settings.horizon),
        tail=tail,
        refit=refit,
    )


def verdict_of(analysis: "Analysis") -> Verdict:
    return answer(analysis, claims_of(analysis))


def _is_gaussian(span: tuple[float, float] | None) -> bool:
    return span is not None and span[0] <= 1 <= span[1] <= _NEARLY_GAUSSIAN


def _tails(analysis: "Analysis", span: tuple[float, float] | None, *, has_exponent: bool) -> tuple[Tails, int]:
    """The headline, and the rarity that shows it best. Rare sizes decide: q is read from the ordinary steps."""
    count, q = len(analysis.separate.spread), analysis.fit.q
    # Unlike `analysis.sizes`, these are without a cycle that was removed.
    rows = list(rare_sizes(analysis.prepared.spread, count).itertuples())
    rows = rows[1:] or rows
    first = rows[0].one_in if rows else 0
    if analysis.hides_the_shape or (rows and not rows[0].bell):
        return "hidden", first
    peaked = span is not None and span[0] > 1
    # Half as far again as the 95% interval reaches is well beyond the 1% level.
    firmly_peaked = span is not None and q is not None and q - 1.5 * (q - span[0]) > 1

    def beyond_chance(ratio: float, one_in: int) -> bool:
        return ratio > max(exp(_FIRM_ERRORS * ratio_error(one_in, count)), _LARGER)

    # The error of a ratio is that of independent steps, so an interval, which allows for runs, must agree.
    larger = {
        row.one_in: ratio
        for row in rows
        if (beyond_chance(ratio := row.size / row.bell, row.one_in) and (row.low > row.bell or peaked))
        or (firmly_peaked and ratio >= _CLEARLY_LARGER)
    }
    if larger:
        clear = [one_in for one_in, ratio in larger.items() if ratio >= _CLEARLY_LARGER]
        # Where the ordinary steps are Gaussian, it is the rarest that show the tail.
        one_in = (clear or list(larger))[-1 if _is_gaussian(span) else 0]
        return "far more" if larger[one_in] >= _FAR_LARGER else "more" if clear else "a little more", one_in
    if not rows:
        return "maybe more" if peaked else "no sign", first
    ratio = rows[0].size / rows[0].bell
    if has_exponent or beyond_chance(ratio, first) or (peaked and ratio > _LARGER):
        return "maybe more", first
    smaller = rows[0].high < rows[0].bell and beyond_chance(1 / ratio, first)
    return "peak" if peaked else "less" if smaller else "no sign", first


def rare_step(analysis: "Analysis", one_in: int) -> Rare | None:
    row = next((row for row in analysis.sizes.itertuples() if row.one_in == one_in), None)
    if row is None or not row.size or analysis.fit.cause == "equal":
        return None
    steps = analysis.measured_steps
    usual = float(np.median(steps))
    above, below = np.count_nonzero(steps - usual >= row.size), np.count_nonzero(usual - steps >= row.size)
    nearly_all = _NEARLY_ALL * (above + below)
    return Rare(
        one_in, row.size, row.bell, usual, "gains" if above > nearly_all else "losses" if below > nearly_all else None
    )


def _needed(fit: QFit, horizon: int) -> int | None:
    """The width of the interval falls as the root of the length."""
    if fit.cause in ("few", "wide", "low_edge") and fit.count < _ENOUGH * horizon / 5:
        return _ENOUGH * horizon
    if fit.q is None or fit.interval is None or (margin := (fit.interval[1] - fit.interval[0]) / 2) < _VAGUE:
        return None
    needed = fit.count * (margin / _PRECISE) ** 2
    return int(round(needed, -floor(log10(needed))))


def _tail(analysis: "Analysis") -> tuple[TailFit | None, Refit | None]:
    tail, refit = analysis.tail, analysis.tail_without_suspects
    if tail is None:
        return None, None
    if refit and tail.exponent and (refit.tail.exponent or inf) > _SUSPECTS_MATTER * tail.exponent:
        return tail, refit
    # Where the sides differ, the exponent of both together is that of neither.
    side = analysis.reaches or (tail.heavier if is_firm(tail.p_value) else None)
    return getattr(tail, side) if side else tail, None
