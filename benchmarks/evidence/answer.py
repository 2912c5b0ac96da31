"""The plain answer: which steps it studies, what its headline claims, and the size of a rare step."""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stdout
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from scipy import stats

from benchmarks.evidence.rows import Figure, Row, rate
from benchmarks.evidence.samples import LENGTH, Run, correlated_steps, garch_steps
from ordlib.analysis import Analysis, analyze
from ordlib.cli import main
from ordlib.data.examples import load_example
from ordlib.data.kinds import guess_kind
from ordlib.inference.preparation import is_firm
from ordlib.inference.sizes import rare_sizes
from ordlib.laws import QGaussian

FINANCE = re.compile(
    r"gain|loss|volatil|split|close[sd]\b|\bbars?\b|night|weekend|market|return|tick|cents|price(?!s\")"
)


def price_walks(run: Run) -> Iterator[Row]:
    """With no header to help, and a drift of up to a tenth of a usual step."""
    rng, count = run.stream("price walks"), run.count(1000, quick=30)
    for length in (250, 1000, 5000, 20_000):
        steps = (0.01 * (rng.standard_t(4, length) + rng.uniform(-0.1, 0.1)) for _ in range(count))
        kinds = [guess_kind(100 * np.exp(each.cumsum())).kind for each in steps]
        yield Row(f"Price walks of {length:,} steps read as prices", rate(np.equal(kinds, "prices")), low=0.99)


def levels(run: Run) -> Iterator[Row]:
    """A season swings by 2 or 8 times the noise, over 24 or 365 steps."""
    rng, count, time = run.stream("levels"), run.count(200, quick=5), np.arange(LENGTH)
    for coefficient in (0.3, 0.6, 0.8, 0.9, 0.98):
        noise = 100 + correlated_steps(coefficient, count, rng)
        seasons = [swing * np.sin(2 * np.pi * time / period) for swing, period in product((2, 8), (24, 365))]
        plain = np.equal([guess_kind(values).kind for values in noise], "levels")
        seasonal = np.equal([guess_kind(values + season).kind for values in noise for season in seasons], "levels")
        what = f"Positive AR(1) levels with coefficient {coefficient} read as differences"
        # With no header, values below 0.7 are studied as they are: steps that come in runs reach that too.
        yield Row(what, rate(plain), low=0.95) if coefficient > 0.7 else Row(what, rate(plain))
        yield Row(f"{what}, with a season", rate(seasonal), low=0.95)


def states_a_falsehood(analysis: Analysis, q: float) -> bool:
    """Whether the verdict on independent q-Gaussian steps flatly denies that law, or its symmetry or its order.

    A correction counts too, since such steps need none.
    """
    claims, laws, memory, skew = analysis.claims, analysis.laws, analysis.memory, analysis.asymmetry
    assert laws and memory and skew and analysis.tail
    wrong_headlines = ("less",) if q > 1 else ("far more", "more", "a little more", *(["less"] if q == 1 else []))
    return any(
        [
            claims.tails in wrong_headlines,
            analysis.caveat is not None,
            bool(analysis.tail.heavier),
            not analysis.corrections.empty,
            memory.clusters,
            *map(is_firm, (laws.q_gaussian.p_value, skew.p_value, memory.p_value, memory.lag_p_value)),
        ]
    )


def verdicts(run: Run, q: float, length: int, full: int, quick: int) -> Iterator[Row]:
    if not (count := run.count(full, quick=quick)):
        return
    found = [analyze(steps, kind="steps") for steps in run.draw(QGaussian(q), count, length)]
    claims, case = [analysis.claims for analysis in found], f"q = {q}, {length:,} steps"
    what = f'The headline claims heavy tails, "may" included ({case})'
    heavy = rate([each.heavy for each in claims])
    yield (
        Row(what, heavy, high=0.05) if q <= 1 else Row(what, heavy, low=0.99) if length == LENGTH else Row(what, heavy)
    )
    false = rate([states_a_falsehood(analysis, q) for analysis in found])
    yield Row(f"Any false flat statement ({case})", false, high=0.06)


def sizes(run: Run) -> Iterator[Row]:
    laws = {"Gaussian": stats.norm(), "t₃": stats.t(3), "Laplace": stats.laplace()}
    for length, one_in in ((250, 20), (1000, 100), (LENGTH, 100), (10_000, 1000)):
        covered = []
        for name, law in laws.items():
            truth, rng = law.isf(0.5 / one_in), run.stream(f"sizes {name} {length}")
            for steps in law.rvs((run.count(400, quick=15), length), random_state=rng):
                row = rare_sizes(steps, length).iloc[-1]
                covered.append(row["low"] <= truth <= row["high"])
        yield Row(f"Coverage of the size of one in {one_in:,}, in {length:,} steps", rate(covered), low=0.9)
    if count := run.count(300):
        samples = garch_steps(count, run.stream("sizes garch"))
        truth, rows = np.quantile(np.abs(samples), 0.99), (rare_sizes(steps, LENGTH).iloc[-1] for steps in samples)
        yield Row(
            "The same for GARCH steps, of the long-run size", rate([row.low <= truth <= row.high for row in rows])
        )


def words_of_finance(run: Run) -> Iterator[Row]:
    """In the verdicts and notes on the examples that are no prices, and on made-up measurements with their faults."""
    rng, hours = run.stream("measurements"), pd.date_range("2020", periods=LENGTH, freq="h")
    found = [load_example("weather"), load_example("flights")]
    for noise in correlated_steps(0.9, run.count(20, quick=1), rng):
        kept = rng.random(LENGTH) > 0.05
        temperature, pollution = (
            (12 + noise).round(),
            np.exp(3 + noise / 3) * rng.choice([1, 50], LENGTH, p=[0.999, 0.001]),
        )
        found += [pd.Series(values, hours)[kept] for values in (temperature, pollution, np.maximum(noise, 0).round(1))]
    count = sum(len(FINANCE.findall(str(analyze(series)))) for series in found)
    yield Row("Words of finance in the answers on measurements", Figure(count, 0, ".0f", len(found)), high=0)


def brief_table(run: Run) -> Iterator[Row]:
    """Twenty stocks with clustered volatility, in cents, under their tickers."""
    if not run.count(1):
        return
    prices = (40 * np.exp(0.01 * garch_steps(20, run.stream("stocks")).cumsum(axis=1))).round(2)
    days, tickers = pd.bdate_range("2000", periods=LENGTH, name="Date"), [f"AB{chr(65 + place)}" for place in range(20)]
    with TemporaryDirectory() as folder, redirect_stdout(io.StringIO()) as printed:
        pd.DataFrame(prices.T, days, tickers).to_csv(path := Path(folder, "stocks.csv"))
        main(["fit", str(path), "--brief"])
    yield Row("Words printed for 20 stocks with `--brief`", Figure(len(printed.getvalue().split()), 0, ".0f"), high=499)


CELLS = (
    words_of_finance,
    brief_table,
    price_walks,
    levels,
    sizes,
    partial(verdicts, q=1, length=250, full=600, quick=20),
    partial(verdicts, q=1, length=LENGTH, full=400, quick=0),
    partial(verdicts, q=1.5, length=LENGTH, full=400, quick=5),
    partial(verdicts, q=1.5, length=250, full=300, quick=0),
)
