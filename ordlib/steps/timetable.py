"""Find the timetable of the clock and calendar, or a cycle of some rows, in the mean and the size of the steps."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from ordlib.checks import Flags, Floats, InputError
from ordlib.inference.periodogram import search_period
from ordlib.inference.preparation import why_unusable
from ordlib.steps import slots as stats
from ordlib.steps.runs import Steps
from ordlib.steps.slots import Numbers

Period: TypeAlias = str | float

CLOCK_DAYS = {"hour": 1 / 24, "day": 1, "week": 7, "fortnight": 14, "month": 365.2425 / 12, "year": 365.2425}
# The periods that count only for a spike, such as a scheduled job or a payday, and the most slots that each has.
SPIKE_SLOTS: dict[Period, int] = {"hour": 3_600, "fortnight": 14, "month": 31}

# Of each test. A dozen are made.
_LEVEL = 0.002
_FEWEST_REPEATS = 5
# The repeats from which any term of a period can be tested. Two weeks hold four days of a weekend.
_FEWEST = dict.fromkeys(CLOCK_DAYS, _FEWEST_REPEATS) | {"day": 4, "week": 2, "year": 1}
# The standard deviation of the log of the scale, or twice that share of the variance for the mean, from which a
# timetable moves q or the rare size by a few hundredths. A term of it may have a third of that effect.
_MATTERS = 0.12
# In median sizes: the least height of such a spike. Anything slighter moves q little, and is more often a part of the
# day's or the week's rhythm.
_SPIKE = 4
_NIGHT = 4 / 24
# A Monday, and so the start of a day, a week and a year alike.
_EPOCH = np.datetime64("2001-01-01")
# Where more rows are missing, as a market's nights are, the periodogram shows the pattern of the gaps.
_FEWEST_PRESENT = 0.75
# What a perfect cycle leaves, as a share of its swing. That must not pass for steps with a shape.
_ROUNDING = 1e-6


@dataclass(frozen=True, eq=False)
class Timetable:
    """What the clock explains of each step.

    Attributes
    ----------
    periods
        Those that it follows, the shortest first.
    main
        The one that explains most.
    p_value
        The least among the tests of its terms.
    center
        The mean that it gives each step. None if it leaves the mean alone.
    scale
        The relative size that it gives each step.
    matters
        Whether it moves q or the rare size enough to be removed unasked.
    """

    periods: tuple[Period, ...]
    main: Period
    p_value: float
    center: Floats | None
    scale: Floats
    matters: bool


class _Term(NamedTuple):
    """One way to follow a period: by smooth waves over its `turns`, or else with a value for each slot."""

    period: Period
    slots: Numbers | None
    repeats: Floats
    turns: Floats | None = None
    waves: int = 3
    sizes_too: bool = True
    # The period that must have been found already.
    needs: Period | None = None
    # The steps that can show the term.
    among: Flags | slice = slice(None)

    def p_value(self, scores: Floats) -> float:
        if self.slots is None:
            return stats.months_follow_a_wave(scores, self.repeats)
        repeats = np.floor(self.repeats[self.among]).astype(np.intp)
        return stats.repeats_agree(scores[self.among], self.slots[self.among], repeats) if len(repeats) else 1.0

    def fitted(self, residuals: Floats, *, sizes: bool) -> Floats:
        if self.turns is not None:
            return (stats.wave_scales if sizes else stats.wave_centers)(residuals, self.turns, self.waves)
        assert self.slots is not None
        return (stats.slot_scales if sizes else stats.slot_centers)(residuals, self.slots)


def find_timetable(steps: Steps) -> Timetable | None:
    """Find whatever the clock explains, or failing that a cycle that stands out of the periodogram."""
    if why_unusable(steps.jittered) or steps.tracks is not None:
        return None
    periods = [name for name in CLOCK_DAYS if not why_not_removable(steps, name, _FEWEST[name])]
    if found := _fitted(steps, [term for period in periods for term in _terms(steps, period)]):
        return found
    places = steps.ends - steps.ends[0]
    rows = search_period(steps.jittered, places, 0.005) if len(places) >= _FEWEST_PRESENT * places[-1] else None
    return _fitted(steps, list(_terms(steps, rows))) if rows and not _on_the_clock(steps, rows, periods) else None


def _on_the_clock(steps: Steps, rows: float, periods: list[str]) -> bool:
    """Whether a cycle is nearly one of these periods, whose own tests have had their say."""
    if steps.times is None:
        return False
    days = (steps.times[-1] - steps.times[0]) / pd.Timedelta(days=1) * rows / (steps.ends[-1] - steps.ends[0])
    return any(abs(days / CLOCK_DAYS[period] - 1) < 0.05 for period in periods if period not in SPIKE_SLOTS)


def fit_timetable(steps: Steps, period: Period) -> Timetable | None:
    """Fit the cycle that the user asked for, whether or not it is significant. A week includes its days."""
    if why_unusable(steps.jittered):
        return None
    if reason := why_not_removable(steps, period, 2):
        raise InputError(reason)
    days = _terms(steps, "day") if period == "week" and not why_not_removable(steps, "day", 2) else ()
    terms = list(_terms(steps, period))
    return _fitted(steps, [*days, *terms], forced=terms[0])


def why_not_removable(steps: Steps, period: Period, repeats: int) -> str | None:
    if not isinstance(period, str):
        span = (steps.ends[-1] - steps.ends[0]) / period
    elif steps.times is None:
        return f"The series has no dates, so it has no {period}. Give the cycle as a number of rows."
    elif _spacing_in_days(steps.times) > 0.55 * CLOCK_DAYS[period]:
        return f"The rows are too far apart to show that cycle, which needs at least two in each {period}."
    else:
        span = (steps.times[-1] - steps.times[0]) / pd.Timedelta(days=CLOCK_DAYS[period])
    too_slow = f"That cycle cannot be removed: the record must hold it at least {repeats} times."
    return too_slow if span < repeats - 0.05 else None


def turns_of(steps: Steps, period: Period) -> Floats:
    """Count the periods that have passed at each step."""
    if not isinstance(period, str) or steps.times is None:
        return steps.ends / float(period)
    if period == "month":
        months = 12 * steps.times.year + steps.times.month
        return np.asarray(months + (steps.times.day - 1) / 31)
    days: Floats = (steps.times.tz_localize(None).to_numpy("datetime64[ms]") - _EPOCH) / np.timedelta64(1, "D")
    if period == "day":
        opens = np.append(True, np.diff(days) > max(_NIGHT, 1.5 * _spacing_in_days(steps.times)))
        since = days - np.maximum.accumulate(np.where(opens, days, days[0]))
        early, usual, late = np.quantile(days[opens] % 1, [0.1, 0.5, 0.9], method="lower")
        # A market's day counts from the opening bell, which daylight saving moves by an hour on a UTC clock.
        if since.max() < 1 and late - early < 1.1 / 24:
            return np.floor(np.maximum.accumulate(np.where(opens, days, days[0])) - usual + 0.5) + usual + since
    return days / CLOCK_DAYS[period]


def _summer_times(times: pd.DatetimeIndex) -> Numbers:
    """Count in how many of Europe and the United States it is summer time, which begins and ends on a Sunday."""
    days = times.tz_localize(None).to_numpy("datetime64[D]")
    calendar = pd.DatetimeIndex(np.arange(days.min(), days.max() + 1))
    sundays = calendar - pd.to_timedelta((calendar.day_of_week + 1) % 7, "D")
    dates = (100 * sundays.month + sundays.day).to_numpy()
    summers = ((dates >= 325) & (dates < 1025)).astype(np.intp) + ((dates >= 308) & (dates < 1101))
    return summers[(days - days.min()).astype(np.intp)]


def _spacing_in_days(times: pd.DatetimeIndex) -> float:
    return float((times[1:1_000] - times[:-1][:999]).median() / pd.Timedelta(days=1))


def _terms(steps: Steps, period: Period) -> Iterator[_Term]:
    """List the terms of one period, from the smoothest to the sharpest."""
    turns = turns_of(steps, period)
    repeats = np.maximum.accumulate(turns)
    count = repeats[-1] - repeats[0]

    def slots(number: float, within: Floats = turns) -> Numbers:
        # The nudge keeps a time that falls on the edge of a slot from being rounded to either side.
        return (np.floor((within % 1) * number + 0.25) % number).astype(np.intp)

    # More waves follow a sharper shape. With few repeats or steps they would follow chance.
    waves = int(np.clip(min(count / 5, len(steps) / 400), 3, 12))
    if steps.times is None or not isinstance(period, str):
        rows = float(period)
        yield _Term(period, slots(min(np.ceil(rows), 12)), repeats, turns, waves)
        if rows.is_integer() and count >= _FEWEST_REPEATS:
            yield _Term(period, slots(rows), repeats)
        return
    if period in ("hour", "fortnight"):
        number = min(round(CLOCK_DAYS[period] / max(_spacing_in_days(steps.times), 1e-9)), SPIKE_SLOTS[period])
        yield _Term(period, slots(number), repeats, sizes_too=False)
        return
    spacing = max(_spacing_in_days(steps.times), 1 / 1_440)
    bars = round(1 / spacing)
    if period == "day":
        yield _Term(period, slots(min(bars, 24)), repeats, turns, waves)
        if count >= _FEWEST_REPEATS:
            yield _Term(period, slots(bars), repeats)
        if count > 60:
            # A local schedule moves by an hour on a UTC clock.
            seasons = 2 * _summer_times(steps.times) + (steps.times.day_of_week.to_numpy() >= 5)
            yield _Term(period, seasons * bars + slots(bars), repeats, sizes_too=False, needs="day")
            # The hour at which the air starts to warm moves with the season.
            months = (steps.times.month.to_numpy() - 1) * 48
            yield _Term(period, months + slots(min(bars, 48)), repeats, sizes_too=False, needs="day")
    elif period == "week":
        weekdays = (turns % 1 * 7 + 1e-6).astype(np.intp) % 7
        yield _Term(period, weekdays, repeats)
        if bars > 1:
            days, weekend = turns_of(steps, "day"), weekdays >= 5
            yield _Term(period, weekend * bars + slots(bars, days), np.maximum.accumulate(days), among=weekend)
        # In fewer weeks so many slots would mostly pick up what is left of the day.
        if bars > 1 and count >= 2 * _FEWEST_REPEATS:
            yield _Term(period, weekdays * 48 + slots(min(bars, 48), days), repeats)
    elif period == "month":
        dates, days_left = steps.times.day.to_numpy(np.intp), np.asarray(steps.times.days_in_month - steps.times.day)
        yield _Term(period, np.where(days_left > 0, dates, 0), repeats, sizes_too=False)
        # What falls due on a weekend is paid on the Friday before or the Monday after.
        weekdays = np.array([0, 1, 1, 1, 2, 3, 3])[steps.times.day_of_week]
        yield _Term(
            period, (4 * dates + weekdays) * 4 + np.minimum(days_left, 3), repeats, sizes_too=False, needs=period
        )
    elif count < _FEWEST_REPEATS:
        # One year cannot tell a season from an epidemic, unless the series is known to follow the sun.
        yield _Term(period, None, repeats, turns, int(np.clip(count, 1, 3)), needs="day" if count < 1.95 else None)
    else:
        months = steps.times.month.to_numpy(np.intp) - 1
        yield _Term(period, months, repeats, None if spacing > 25 else turns)


def _fitted(steps: Steps, terms: list[_Term], forced: _Term | None = None) -> Timetable | None:
    """Take out each significant term in turn: first from the mean, and then from the size of what is left."""
    middle = float(np.median(steps.jittered))
    residuals = steps.jittered - middle
    center, scale = None, np.ones(len(steps))
    effects: dict[Period, float] = {}
    p_values = []
    for sizes in (False, True):
        for term in sorted(terms, key=lambda term: term.needs is not None):
            if (sizes and not term.sizes_too) or (term.needs and term.needs not in effects):
                continue
            scores = stats.clipped(np.abs(residuals) if sizes else residuals, sharp=not sizes and term.turns is None)
            p_value = term.p_value(scores)
            if p_value > _LEVEL and term is not forced:
                continue
            fitted = term.fitted(residuals, sizes=sizes)
            left = residuals / fitted if sizes else residuals - fitted
            effect = float(np.log(fitted).var() if sizes else np.var(fitted / stats.typical_size(left)) / 8)
            blunt = term.period in SPIKE_SLOTS and np.abs(fitted).max() < _SPIKE * stats.typical_size(left)
            if (blunt or effect < (_MATTERS / 3) ** 2) and term is not forced:
                continue
            center, scale = (center, scale * fitted) if sizes else (steps.jittered - left, scale)
            residuals = left
            effects[term.period] = effects.get(term.period, 0) + effect
            p_values.append(p_value)
        # A slight rhythm in the mean would only stand between the reader and the size of a step. One that makes the
        # typical step larger, as waves fitted to a sharp spike do, does not fit.
        worse = stats.typical_size(residuals) > 1.05 * stats.typical_size(steps.jittered - middle)
        if not sizes and not forced and (worse or sum(effects.values()) < _MATTERS**2):
            residuals, center, effects, p_values = steps.jittered - middle, None, {}, []
    if not effects:
        return None
    if center is not None and np.ptp(steps.jittered - center) < _ROUNDING * np.ptp(steps.jittered):
        center = steps.jittered
    periods = tuple(dict.fromkeys(term.period for term in terms if term.period in effects))
    main = forced.period if forced else max(effects, key=effects.__getitem__)
    scale /= np.exp(np.log(scale).mean())
    return Timetable(periods, main, min(p_values), center, scale, sum(effects.values()) >= _MATTERS**2)
