"""Correct the steps of a series: leave out what was not measured, and even out what the clock explains."""

from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ordlib.data.kinds import full_turn
from ordlib.data.series import TimeSeries
from ordlib.inference.sizes import only_side
from ordlib.lazy import lazy
from ordlib.notes import Note, Severity
from ordlib.steps.leaving_out import Record, is_money, record_of
from ordlib.steps.runs import Steps, over_horizon
from ordlib.steps.ticks import TICKS_MATTER
from ordlib.steps.ties import note_on_ties, real_zeros, shortest_clear_horizon
from ordlib.steps.timetable import Period, Timetable, find_timetable, fit_timetable
from ordlib.steps.waits import evened_over_waits

# A smaller share of spoiled steps moves q by less than its interval.
_MANY_SPOILED = 0.03


class Corrections(NamedTuple):
    """What to correct. None for `skip_gaps` or `horizon`, and "auto" for `cycle`, leave the choice to the data."""

    skip_gaps: bool | None
    skip_faults: bool
    cycle: Period | None
    horizon: int | None
    jitter: bool


class Quantity(NamedTuple):
    """What a step is. `seconds` is the usual spacing, and `horizon` the number of spacings that a step spans."""

    kind: str
    money: bool
    unit: str | None
    seconds: float | None
    horizon: int = 1


@dataclass(frozen=True, eq=False)
class Prepared:
    """The corrected steps of a series, and what was done to them.

    Attributes
    ----------
    record
        Every step as recorded, with the cause of each that was left out.
    single
        The kept steps from one row to the next, evened over uneven waits.
    spanning
        Their sums over the horizon.
    steps
        Those without the timetable: the steps to fit.
    timetable
        The one that was removed.
    real_zeros
        The share of zeros, if they are many and real.
    side
        "gains" or "losses", if the values themselves are studied and reach out to that side only.
    notes
        On filled rows, jumps and ties.
    """

    quantity: Quantity
    corrections: Corrections
    record: Record
    single: Steps
    spanning: Steps
    steps: Steps
    timetable: Timetable | None
    real_zeros: float
    side: str | None
    notes: tuple[Note, ...]

    @property
    def hidden(self) -> bool:
        """Whether ties, or their absence, decide the ordinary steps, so that no bell curve can be matched to them."""
        return any(note.severity is Severity.VOID and (self.real_zeros or not self.side) for note in self.notes)

    @property
    def few_jumps(self) -> bool:
        """Whether there are jumps that may be faults, and so few that the tail can be measured without them."""
        return any(note.code == "jumps" and not note.facts["many"] for note in self.notes)

    @property
    def largest_is_left_out(self) -> bool:
        sizes, left_out = self.record.sizes, self.record.causes.codes >= 0
        return bool(sizes[left_out].max(initial=0) > sizes[~left_out].max(initial=0))

    @lazy
    def independent(self) -> Steps:
        """The steps that do not overlap, for the tests."""
        horizon = self.quantity.horizon
        return self.steps if horizon == 1 else self.steps.take(slice(None, None, horizon))

    @lazy
    def counts(self) -> dict[str, int]:
        """Map the cause of each correction to the number of steps that it changed."""
        counts = {
            cause: sum(note.facts["count"] for note in self.record.notes if note.code == code)
            for cause, code in {"closed": "filled", "held": "held"}.items()
        }
        counts |= self.record.causes.value_counts().to_dict()
        counts["waits"] = len(self.single) if self.single is not self.record.kept else 0
        counts["rounding"] = len(self.steps) if self.corrections.horizon is None and self.quantity.horizon > 1 else 0
        counts["timetable"] = len(self.steps) if self.timetable else 0
        return {cause: int(count) for cause, count in counts.items() if count}

    def at_horizon(self, horizon: int) -> "Prepared":
        return _over_horizon(self.quantity._replace(horizon=horizon), self.corrections, self.record, self.single)


def prepare(series: TimeSeries, corrections: Corrections, seed: int) -> Prepared:
    # The jitter has a stream of its own, or it would echo a sample that was simulated from the same seed.
    rng = np.random.default_rng([seed, 1])
    record = record_of(series, skip_gaps=corrections.skip_gaps, skip_faults=corrections.skip_faults, rng=rng)
    prepared = _evened(series, corrections, record)
    # Rounding that is fine beside the steps may be coarse beside what a rhythm leaves of them.
    if prepared.steps.centered and record.rounded and record.kept.ticks is None:
        jittered = _evened(series, corrections, replace(record, kept=record.rounded))
        return jittered if jittered.steps.tied >= TICKS_MATTER else prepared
    return prepared


def _evened(series: TimeSeries, corrections: Corrections, record: Record) -> Prepared:
    evened = evened_over_waits(record.kept, record.waits) if corrections.skip_gaps is not False else None
    single, unit = evened or record.kept, series.unit
    if series.kind == "angles" and not unit:
        unit = "°" if full_turn(series.values) == 360 else "rad"
    quantity = Quantity(series.kind, is_money(series), unit, None if evened else record.clock.seconds)

    @cache
    def at(horizon: int) -> Prepared:
        return _over_horizon(quantity._replace(horizon=horizon), corrections, record, single)

    # A sum of values that are studied as they are, such as ratings, would be another quantity.
    if corrections.horizon or series.kind == "steps" or real_zeros(record.kept) or (record.grid and record.grid.stale):
        return at(corrections.horizon or 1)
    # The search without the timetable is quick, and its horizon is mostly long enough.
    start = shortest_clear_horizon(lambda horizon: over_horizon(single, horizon).tied)
    return at(shortest_clear_horizon(lambda horizon: at(horizon).steps.tied, start))


def notes_on_undone(series: TimeSeries, prepared: Prepared, seed: int) -> list[Note]:
    """Name what the steps still hold because a correction was turned off."""
    asked = prepared.corrections
    if asked.skip_gaps is not False and asked.skip_faults and asked.cycle is not None:
        return []
    default = prepare(series, Corrections(None, True, "auto" if asked.cycle is None else None, 1, asked.jitter), seed)
    undone = {cause: count for cause, count in default.counts.items() if cause not in prepared.counts}
    notes = [Note("uneven_times", severity=Severity.FAULT)] if undone.pop("waits", 0) else []
    if undone.pop("timetable", 0) and default.timetable:
        notes.append(Note("cycle", {"periods": default.timetable.periods}, Severity.DOUBT))
    for code, count in (("gaps", undone.pop("gap", 0)), ("faults", sum(undone.values()))):
        severity = Severity.DOUBT if count >= _MANY_SPOILED * len(prepared.record.steps) else Severity.REMARK
        notes += [Note(code, {"count": count}, severity)] if count else []
    return notes


def _over_horizon(quantity: Quantity, corrections: Corrections, record: Record, single: Steps) -> Prepared:
    horizon = quantity.horizon
    spanning = over_horizon(single, horizon)
    zeros = real_zeros(record.kept if horizon == 1 else spanning)
    if zeros and corrections.skip_faults:
        spanning = replace(spanning, jittered=spanning.values)
    ties = note_on_ties(spanning, record.grid, jittered=corrections.jitter, corrected=corrections.skip_faults)

    if corrections.cycle != "auto":
        timetable = None if corrections.cycle is None else fit_timetable(spanning, corrections.cycle)
    else:
        # Subtracting a mean from equal steps would only disguise them.
        found = None if zeros or (ties and ties.severity is Severity.VOID) else find_timetable(spanning)
        timetable = found if found and found.matters else None
    steps = spanning.evened(timetable.center, timetable.scale) if timetable else spanning
    if timetable and steps.centered and not (ties and ties.code in ("stale", "no_zeros")):
        ties = note_on_ties(steps, record.grid, jittered=corrections.jitter, corrected=corrections.skip_faults)
    # Tests that run later must see the steps that the fit saw.
    steps.values.flags.writeable = steps.jittered.flags.writeable = False

    side = only_side(steps.measured) if quantity.kind == "steps" or zeros else None
    if zeros or side:
        ties = Note("one_sided" if side else "still", {"zeros": zeros}, Severity.VOID)
    notes = (*record.notes, *([ties] if ties else []))
    return Prepared(quantity, corrections, record, single, spanning, steps, timetable, zeros, side, notes)
