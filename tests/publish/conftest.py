import numpy as np
import pandas as pd
import pytest

from ordlib import analyze
from ordlib.data.examples import load_example


@pytest.fixture(scope="session")
def clean():
    steps = np.random.default_rng(0).standard_t(3, 3000)
    return analyze(pd.Series(steps, name="clean"), kind="steps", seed=7)


@pytest.fixture(scope="session")
def skewed():
    return analyze(load_example("flights"))


@pytest.fixture(scope="session")
def short():
    return analyze(pd.Series(np.arange(50.0), name="short"), kind="steps")


@pytest.fixture(scope="session")
def corrected():
    """Gaussian steps, of which every 50th spans a gap and is four times as large."""
    waits = np.where(np.arange(3000) % 50 == 49, 16, 1)
    values = (np.random.default_rng(0).normal(size=3000) * np.sqrt(waits)).cumsum()
    times = pd.Timestamp("2020") + pd.to_timedelta(waits.cumsum(), "min")
    return analyze(pd.Series(values, times, name="logger"), kind="levels")
