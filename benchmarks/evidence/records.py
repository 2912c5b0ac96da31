"""Ordinary kinds of record, each made from noise whose law is known. The right answer is the one about that noise."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.random import Generator
from scipy.signal import lfilter

from ordlib.checks import Floats

Noise: TypeAlias = Callable[[int], Floats]
Record: TypeAlias = pd.Series | pd.DataFrame | Floats

LENGTH = 10_000
RECORDS: dict[str, Callable[[Noise, Generator], Record]] = {}


def _record(make: Callable[[Noise, Generator], Record]) -> Callable[[Noise, Generator], Record]:
    RECORDS[make.__name__.replace("_", " ")] = make
    return make


def _dated(values: Floats, spacing: str = "h", name: str | None = None) -> pd.Series:
    return pd.Series(values, pd.date_range("1990-01-01", periods=len(values), freq=spacing), name=name)


def _level(noise: Noise) -> Floats:
    """A measurement that keeps coming back to 20."""
    return np.asarray(20 + lfilter([1], [1, -0.98], noise(LENGTH + 500))[500:])


def _with_outages(values: Floats, rng: Generator, count: int, length: int) -> pd.Series:
    for start in rng.integers(1, len(values) - length - 1, count):
        values[start : start + length] = np.nan
    return _dated(values)


def _market(noise: Noise, minutes: int, count: int) -> pd.Series:
    """A night holds a quarter of the day's variance."""
    bars = 390 // minutes
    days = pd.bdate_range("2004-01-05", periods=count // bars)
    times = days.repeat(bars) + pd.to_timedelta(np.tile(570 + minutes * np.arange(bars), len(days)), "min")
    steps = noise(len(times))
    steps[::bars] *= np.sqrt(1 + bars / 3)
    return pd.Series(100 * np.exp(steps.cumsum() / 1000), times, name="Close")


@_record
def daily_prices(noise: Noise, rng: Generator) -> Record:
    return _dated(100 * np.exp(noise(LENGTH).cumsum() / 100), "B", "Close")


@_record
def nights_between_minutes(noise: Noise, rng: Generator) -> Record:
    return _market(noise, 1, 24_000)


@_record
def nights_between_half_hours(noise: Noise, rng: Generator) -> Record:
    return _market(noise, 30, LENGTH)


@_record
def missing_rows_in_an_array(noise: Noise, rng: Generator) -> Record:
    return np.where(rng.random(14_000) < 0.3, np.nan, noise(14_000).cumsum())


@_record
def office_hours_in_elapsed_seconds(noise: Noise, rng: Generator) -> Record:
    times = _dated(np.zeros(42_000)).index
    read = (times.hour >= 9) & (times.hour < 17) & (times.day_of_week < 5)
    return pd.DataFrame({"time_s": (times - times[0]).total_seconds(), "position": noise(len(times)).cumsum()})[read]


@_record
def uneven_times(noise: Noise, rng: Generator) -> Record:
    waits = rng.exponential(60, LENGTH)
    times = pd.Timestamp("2020") + pd.to_timedelta(waits.cumsum(), "s")
    return pd.Series(np.cumsum(np.sqrt(waits) * noise(LENGTH)), times)


@_record
def monthly_then_daily(noise: Noise, rng: Generator) -> Record:
    prices = _dated(100 * np.exp(noise(18_000).cumsum() / 100), "B", "Close")
    return pd.concat([prices.iloc[:8400:21], prices.iloc[8400:]])


@_record
def stuck_sensor(noise: Noise, rng: Generator) -> Record:
    return _with_outages(_level(noise), rng, 50, 40).ffill()


@_record
def interpolated_outages(noise: Noise, rng: Generator) -> Record:
    return _with_outages(_level(noise), rng, 40, 24).interpolate()


@_record
def clipped_sensor(noise: Noise, rng: Generator) -> Record:
    values = _level(noise)
    return values.clip(max=np.quantile(values, 0.85))


@_record
def two_splits(noise: Noise, rng: Generator) -> Record:
    splits = np.repeat([1, 2, 8], [600, 800, 600])
    return _dated(100 * np.exp(noise(2000).cumsum() / 100) / splits, "B", "Close")


@_record
def sharp_timetable(noise: Noise, rng: Generator) -> Record:
    """Weekdays switch on at 6 and off at 22. The size of the noise follows the day and the year."""
    times = _dated(np.zeros(6 * 8760)).index
    switch = 8.0 * (times.day_of_week < 5) * ((times.hour == 6) * 1 - (times.hour == 22) * 1)
    size = (1 + 0.5 * np.sin(2 * np.pi * times.hour / 24)) * (1 + 0.4 * np.cos(2 * np.pi * times.day_of_year / 365))
    return pd.Series(np.cumsum(switch + np.asarray(size) * noise(len(times))), times)


@_record
def quiet_weekends(noise: Noise, rng: Generator) -> Record:
    steps = _dated(noise(LENGTH), "D")
    return (steps * np.where(steps.index.day_of_week < 5, 1, 0.4)).cumsum()


@_record
def daily_swing(noise: Noise, rng: Generator) -> Record:
    return _dated(noise(LENGTH).cumsum() + 30 * np.sin(2 * np.pi * np.arange(LENGTH) / 24))


@_record
def warming(noise: Noise, rng: Generator) -> Record:
    return _dated(np.linspace(8, 38, LENGTH) + lfilter([0.5], [1, -0.9], noise(LENGTH)), name="temperature")


@_record
def meter_total(noise: Noise, rng: Generator) -> Record:
    return 40 + (40 + 5 * noise(LENGTH)).cumsum()


@_record
def meter_that_resets(noise: Noise, rng: Generator) -> Record:
    return _dated(10 + noise(LENGTH)).groupby(np.arange(LENGTH) // 24).cumsum()


@_record
def compass(noise: Noise, rng: Generator) -> Record:
    return _dated(10 * noise(LENGTH).cumsum() % 360, name="wind direction")


@_record
def rounded(noise: Noise, rng: Generator) -> Record:
    return np.round(1.3 * noise(40_000).cumsum())


@_record
def stale_prices(noise: Noise, rng: Generator) -> Record:
    """A tenth of the quotes repeat the last one, and the next catches up."""
    return _dated(100 * np.exp(noise(LENGTH).cumsum() / 100), "D", "Close").mask(rng.random(LENGTH) < 0.1).ffill()


@_record
def holes_filled_with_zero(noise: Noise, rng: Generator) -> Record:
    return _dated(np.where(rng.random(LENGTH) < 0.04, 0, 20 + _level(noise)))


@_record
def cumulative_return(noise: Noise, rng: Generator) -> Record:
    return _dated(np.cumprod(1.0005 + 0.012 * noise(LENGTH).clip(-50)) - 1, "B")


@_record
def held_readings(noise: Noise, rng: Generator) -> Record:
    """The logger writes three rows for each reading of the sensor."""
    return _dated(_level(noise).repeat(3), "20min")


@_record
def switch_to_fahrenheit(noise: Noise, rng: Generator) -> Record:
    celsius = _level(noise) / 2
    return _dated(np.append(celsius[:4000], 1.8 * celsius[4000:] + 32).round(2), name="temperature (°C)")


@_record
def calms_written_as_zero(noise: Noise, rng: Generator) -> Record:
    return _with_outages(10 * noise(LENGTH).cumsum() % 360, rng, 150, 5).fillna(0).rename("wind direction")


@_record
def payday(noise: Noise, rng: Generator) -> Record:
    """Pay comes on the last working day of the month, and rent goes on the first day."""
    steps = _dated(noise(LENGTH), "D")
    paid = steps.index.isin(pd.date_range(steps.index[0], steps.index[-1], freq="BME"))
    return (steps + 15 * paid - 8 * (steps.index.day == 1)).cumsum().rename("balance")


@_record
def scheduled_job(noise: Noise, rng: Generator) -> Record:
    load = _dated(50 + 3 * noise(LENGTH), "10s")
    return load + 30 * (np.arange(LENGTH) % 90 == 0)
