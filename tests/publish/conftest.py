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
