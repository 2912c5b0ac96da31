"""Decide what the answer may claim. `report/answer.py` puts it into words."""

from dataclasses import dataclass
from math import exp, floor, isnan, log10
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from ordlib.analysis.step_tests import StepTests
from ordlib.inference.crowding import Crowding
from ordlib.inference.families.family import Family
from ordlib.inference.fit import QFit
from ordlib.inference.preparation import is_firm
from ordlib.inference.reach import VolatilityShare
from ordlib.inference.sizes import rare_sizes, ratio_error
from ordlib.inference.tail import TailFit
from ordlib.lazy import lazy
from ordlib.notes import Note, Severity

# How common large steps are, against a bell curve. "peak": q is above 1, but not because of them.
Tails: TypeAlias = Literal["far more", "more", "a little more", "maybe more", "peak", "no sign", "less", "hidden"]

# Half the width of an interval that is worth having, and of one that is so wide that the answer says so.
PRECISE, _VAGUE = 0.15, 0.3
# In standard errors. Up to two rarities are tried, and together they must keep to the 1% level.
_FIRM_ERRORS = 2.6
# The ratios to a bell curve's size from which a rare step is larger at all, clearly larger, and far larger.
_LARGER, _CLEARLY_LARGER, _FAR_LARGER = 1.05, 1.2, 1.5
# An interval that reaches farther allows clearly heavy tails too, and the series is just too short to tell.
_NEARLY_GAUSSIAN = 1.3
# So many independent steps are enough for that precision at any q from 1 up.
_ENOUGH = 5_000
# The paper's method has no interval, and its one shuffle cannot tell values of q that are this close.
_PAPER_MARGIN = 0.25


class Rare(NamedTuple):
    """A row of `Analysis.sizes`, with the median step."""

    one_in: int
    size: float
    low: float
    high: float
    bell: float
    fall: float
    rise: float
    bell_side: float
    usual: float


@dataclass(frozen=True, eq=False)
class Claims:
    """Each claim is decided on first use, and is None where there is nothing to claim."""

    tests: StepTests
    # Those on the series and its steps.
    notes: tuple[Note, ...]

    @lazy
    def misfit(self) -> Note | None:
        """Say so where no law comes near steps that have no fault to blame."""
        if any(note.severity >= Severity.FAULT for note in self.notes):
            return None
        laws = self.tests.laws
        if laws is None or not laws.none_near:
            return None
        return Note("shape", {"lopsided": laws.misfit in ("skew_left", "skew_right")}, Severity.VOID)

    @property
    def void(self) -> bool:
        """Whether q says nothing about these steps."""
        return self.misfit is not None or any(note.severity is Severity.VOID for note in self.notes)

    @property
    def q(self) -> float | None:
        return None if self.void else self.tests.fit.q

    @property
    def gaussian(self) -> bool:
        """Whether the ordinary steps are known to be close to a bell curve's."""
        span = self._span
        return span is not None and span[0] <= 1 <= span[1] <= _NEARLY_GAUSSIAN

    @property
    def tails(self) -> Tails:
        return self._headline[0]

    @property
    def heavy(self) -> bool:
        """Whether the headline says that large steps are, or may be, more common."""
        return self.tails.endswith("more")

    @property
    def heavy_tails(self) -> Literal["yes", "maybe", "unknown", "no"]:
        if self.tails == "hidden":
            return "unknown"
        return "maybe" if self.tails == "maybe more" else "yes" if self.heavy else "no"

    @property
    def rare(self) -> Rare | None:
        """The size that shows the headline best."""
        return self.rare_at(self._headline[1])

    @property
    def beside_bell(self) -> bool:
        """Whether to set `rare` beside the bell curve's figure.

        Where a timetable's few wild hours decide both figures, they say nothing of the shape of the steps.
        """
        rare = self.rare
        return rare is not None and not isnan(rare.bell_side) and (not self.heavy or self._shows(rare.one_in))

    @property
    def only_both_sides_show(self) -> bool:
        """Whether the leaps behind the headline are too few on each side alone to reach the rare fall or rise."""
        rare = self.rare
        if rare is None or self.tails != "far more" or not rare.size >= _FAR_LARGER * rare.bell:
            return False
        return not self._shows(rare.one_in, _CLEARLY_LARGER)

    def rare_at(self, one_in: int) -> Rare | None:
        rows = [row for row in self.tests.sizes.to_dict("records") if row["one_in"] == one_in and row["size"]]
        if not rows or self.tests.fit.cause == "equal":
            return None
        return _rare(rows[0], float(np.median(self.tests.prepared.steps.measured)))

    @property
    def needed(self) -> int | None:
        """If the series is too short for a `PRECISE` q, about how many values that would take."""
        fit, enough = self.tests.fit, _ENOUGH * self.tests.prepared.quantity.horizon
        if self.void or self.event:
            return None
        if fit.cause in ("few", "wide", "low_edge") and fit.count < enough / 5:
            return enough
        if fit.q is None or fit.interval is None or (margin := (fit.interval[1] - fit.interval[0]) / 2) < _VAGUE:
            return None
        # The width of the interval falls as the root of the length.
        needed = fit.count * (margin / PRECISE) ** 2
        return int(round(needed, -floor(log10(needed))))

    @property
    def tail(self) -> TailFit | None:
        """The fit to quote. Where the sides differ it is the heavier one's, as that of both is that of neither."""
        tail = self.tests.tail
        side = tail and (self.tests.prepared.side or tail.heavier)
        tail = getattr(tail, side) if side else tail
        # One event has no law.
        return tail if tail and tail.exponent and not self.event else None

    @property
    def crowd(self) -> Crowding | None:
        """The stretch into which the largest steps crowd."""
        crowding = self.tests.crowding
        return crowding if crowding and crowding.crowded else None

    @property
    def event(self) -> bool:
        """Whether nearly all of the largest steps are one event."""
        return bool(self.crowd and self.crowd.one_event and self._ratios and max(self._ratios.values()) >= _FAR_LARGER)

    @property
    def cause(self) -> VolatilityShare | None:
        """The change of size, over time or among tracks, that explains much of a heavy tail."""
        share = self.tests.volatility if self.heavy and self.q is not None and not self.event else None
        return share if share and (share.tracks_differ or share.share in ("most", "part")) else None

    @property
    def laws(self) -> Literal["gaussian", "none", "unclear"] | list[Family] | None:
        """The one or two families that fit, or why none is named."""
        if (laws := self.tests.laws) is None or self.void:
            return None
        # Near the Gaussian the families meet, so which of them is closest is chance.
        if (self.gaussian or (laws.q_gaussian.nearly and not self.needed)) and not is_firm(laws.q_gaussian.p_value):
            return "unclear" if self.heavy_tails == "yes" else "gaussian"
        if all(is_firm(fit.p_value) for fit in laws.fits.values()):
            return "none"
        return [fit.family for fit in laws.survivors] if 0 < len(laws.survivors) < 3 else "unclear"

    @property
    def _span(self) -> tuple[float, float] | None:
        return None if self.void else plausible_range(self.tests.fit)

    @lazy
    def _shape_sizes(self) -> list[Rare]:
        """The sizes of the corrected steps, which show their shape. One in 20 serves only where no rarer one does."""
        prepared = self.tests.prepared
        as_measured = prepared.steps.scale is None and prepared.steps.ticks is None
        table = self.tests.sizes if as_measured else rare_sizes(prepared.steps.jittered, len(prepared.independent))
        rows = [_rare(row, 0.0) for row in table.to_dict("records")]
        return rows[1:] or rows

    @property
    def _ratios(self) -> dict[int, float]:
        """Map each rarity to its size over the bell curve's."""
        return {row.one_in: row.size / row.bell for row in self._shape_sizes if row.bell and not isnan(row.bell)}

    def _shows(self, one_in: int, ratio: float = _LARGER) -> bool:
        """Whether the rare fall or rise, as measured, reaches farther than the bell curve's."""
        rare = self.rare_at(one_in)
        return rare is not None and max(rare.usual - rare.fall, rare.rise - rare.usual) > ratio * rare.bell_side

    @lazy
    def _headline(self) -> tuple[Tails, int]:
        """Decide the headline, and the rarity that shows it. Rare sizes decide: q is read from the ordinary steps."""
        count, q, span = len(self.tests.prepared.independent), self.tests.fit.q, self._span
        rows, ratios = self._shape_sizes, self._ratios
        first = rows[0].one_in if rows else 0
        if self.tests.shape_is_hidden or self.tests.fit.cause == "few" or len(ratios) < len(rows):
            return "hidden", first
        peaked = span is not None and span[0] > 1
        # Half as far again as the 95% interval reaches is well beyond the 1% level.
        firmly_peaked = span is not None and q is not None and q - 1.5 * (q - span[0]) > 1

        def beyond_chance(ratio: float, one_in: int) -> bool:
            return ratio > max(exp(_FIRM_ERRORS * ratio_error(one_in, count)), _LARGER)

        # The error of a ratio is that of independent steps, so an interval, which allows for runs, must agree.
        larger = [
            row.one_in
            for row in rows
            if (beyond_chance(ratios[row.one_in], row.one_in) and (row.low > row.bell or peaked))
            or (firmly_peaked and ratios[row.one_in] >= _CLEARLY_LARGER)
        ]
        if larger := [one_in for one_in in larger if self._shows(one_in)] or larger:
            clear = [one_in for one_in in larger if ratios[one_in] >= _CLEARLY_LARGER]
            # Where the ordinary steps are Gaussian, it is the rarest that show the tail.
            one_in = (clear or larger)[-1 if self.gaussian else 0]
            return "far more" if ratios[one_in] >= _FAR_LARGER else "more" if clear else "a little more", one_in
        if not rows:
            return "maybe more" if peaked else "no sign", first
        hint = ratios[first] > _LARGER and self._shows(first)
        if hint and (peaked or beyond_chance(ratios[first], first) or self.tail):
            return "maybe more", first
        bounded = span is not None and span[1] < 1
        smaller = bounded and rows[0].high < rows[0].bell and beyond_chance(1 / ratios[first], first)
        return "peak" if peaked else "less" if smaller else "no sign", first


def _rare(row: dict[str, Any], usual: float) -> Rare:
    return Rare(**{name: row[name] for name in Rare._fields[:-1]}, usual=usual)


def plausible_range(fit: QFit) -> tuple[float, float] | None:
    """Give the interval, or for the paper's method a rough stand-in."""
    return fit.interval or (None if fit.q is None else (fit.q - _PAPER_MARGIN, fit.q + _PAPER_MARGIN))
