"""Each correction is made unasked, and one argument or flag undoes it."""

import json

import numpy as np
import pandas as pd
import pytest

from ordlib import InputError, analyze, cli, fit_q, read_series
from ordlib.analysis.settings import UNDO
from ordlib.report.corrections import CAUSES
from tests.data.made_up import dated, draws

STEPS = draws(1, 2000)
WALK = dated(STEPS.cumsum(), "h")
ROWS = np.arange(2000)
WAITS = np.random.default_rng(1).exponential(600, 2000).round() + 1

# For each cause: a Gaussian walk that it spoils, the flag that undoes it, and the note that is given then.
SPOILED = {
    "gap": (WALK[ROWS % 50 < 30], "--no-skip-gaps", "gaps"),
    "waits": (
        pd.Series((STEPS * np.sqrt(WAITS)).cumsum(), pd.to_datetime(WAITS.cumsum(), unit="s")),
        "--no-skip-gaps",
        "uneven_times",
    ),
    "stuck": (WALK.mask(ROWS % 500 > 400).ffill(), "--no-skip-faults", "faults"),
    "timetable": (dated((STEPS * np.where(ROWS % 24 < 8, 5, 1)).cumsum(), "h"), "--cycle=none", "cycle"),
    "rounding": ((0.4 * WALK).round(), "--horizon=1", "ticks"),
}


def test_every_cause_has_a_label_and_all_but_a_closed_market_an_undo():
    assert UNDO.keys() == CAUSES.keys() - {"closed"}


@pytest.mark.parametrize("cause", SPOILED)
def test_a_correction_is_made_and_its_argument_undoes_it(cause):
    values, _, code = SPOILED[cause]
    found = analyze(values, kind="levels")
    assert (list(found.corrections["cause"]), found.heavy_tails) == ([cause], "no")
    assert found.interval[0] < 1 < found.interval[1]
    assert "Corrected." in found.verdict
    assert np.array_equal(found.series.values, values)

    undone = analyze(values, kind="levels", **dict([UNDO[cause]]))
    assert undone.corrections.empty and "Corrected." not in undone.verdict
    assert code in [note.code for note in undone.notes]
    np.testing.assert_allclose(undone.prepared.steps.values, np.diff(values))
    assert found.recorded.fit.interval == undone.fit.interval


@pytest.mark.parametrize("cause", SPOILED)
def test_its_flag_undoes_it(cause, tmp_path, capsys):
    values, flag, _ = SPOILED[cause]
    values.rename("depth").rename_axis("time").to_csv(path := tmp_path / "depth.csv")
    assert list(analyze(read_series(path)[0], kind="levels").corrections["cause"]) == [cause]
    cli.main(["fit", str(path), "--kind=levels", "--json", flag])
    (record,) = json.loads(capsys.readouterr().out)
    setting, value = UNDO[cause]
    assert (record["corrections"], record["settings"][setting]) == ([], value)


def test_the_corrections_count_the_steps_that_they_left_out():
    values = SPOILED["gap"][0]
    found = analyze(values, kind="levels")
    assert found.corrections.to_dict("records") == [{"cause": "gap", "steps": 39}]
    np.testing.assert_allclose(found.steps, values.asfreq("h").diff().dropna())


@pytest.mark.parametrize("cause", SPOILED)
def test_the_papers_method_corrects_nothing(cause):
    values = SPOILED[cause][0]
    found = analyze(values, kind="levels", method="paper")
    assert found.corrections.empty
    np.testing.assert_allclose(found.steps, np.diff(values))


def test_the_papers_method_takes_a_correction_that_is_asked_for():
    assert len(analyze(SPOILED["gap"][0], kind="levels", method="paper", skip_gaps=True).left_out) == 39


@pytest.mark.parametrize("centering", ["mean", "none"])
def test_only_the_papers_method_takes_another_centering(centering):
    steps = draws(1.5, 1000) + 0.5
    found = analyze(steps, kind="steps", method="paper", centering=centering)
    assert np.array_equal(found.fit.distances, fit_q(steps, method="paper", centering=centering).distances)
    assert not np.array_equal(found.fit.distances, fit_q(steps, method="paper").distances)
    with pytest.raises(InputError, match="Only the paper's method"):
        analyze(steps, centering=centering)
