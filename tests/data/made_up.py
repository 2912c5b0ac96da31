"""Series of a known q, made with NumPy alone."""

import numpy as np
import pandas as pd


def draws(q, count=5000, seed=0):
    """A q-Gaussian with q > 1 is a Student t law with (3 − q)/(q − 1) degrees of freedom."""
    rng = np.random.default_rng(seed)
    return rng.normal(size=count) if q == 1 else rng.standard_t((3 - q) / (q - 1), count)


def prices(q=1, count=5000, seed=0):
    """They stay within a factor of 1.5 of 100."""
    walk = np.cumsum(draws(q, count, seed))
    return 100 * np.exp(0.4 * walk / np.abs(walk).max())


def on_ticks(values, zero_share):
    """The values, rounded so that about this share of their differences is zero."""
    ticks = np.median(np.abs(np.diff(values))) * np.geomspace(0.01, 10, 150)
    tick = min(ticks, key=lambda tick: abs(np.mean(np.diff(np.round(values / tick)) == 0) - zero_share))
    return np.round(values / tick) * tick


def dated(values, frequency="B", **options):
    return pd.Series(values, pd.date_range("2000-01-03", periods=len(values), freq=frequency, **options))


def sessions(days, bars=78):
    """The times of five-minute bars in New York's trading hours."""
    opens = pd.bdate_range("2024-01-02", periods=days) + pd.Timedelta("9h30min")
    times = opens.repeat(bars) + pd.to_timedelta(np.tile(np.arange(bars) * 5, days), unit="min")
    return times.tz_localize("America/New_York")


def clustered(count=5000, seed=0):
    """Gaussian steps whose volatility switches between 1 and 4 every 250 steps."""
    return draws(1, count, seed) * np.where(np.arange(count) // 250 % 2, 4, 1)


def data_notes(analysis):
    """The notes by code, without those that need a test."""
    return {note.code: note.text for note in analysis.claims.notes}


def corrections(analysis):
    return dict(analysis.corrections.itertuples(index=False))
