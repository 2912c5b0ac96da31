"""A paragraph for a paper's methods: what was done to this series, with these settings."""

import re
from collections.abc import Iterator

from ordlib.analysis import Analysis
from ordlib.inference.interval import BLOCKS
from ordlib.inference.match import BASELINE_RUNS
from ordlib.inference.pooled_method import shuffles_for
from ordlib.publish.citation import PAPER
from ordlib.publish.facts import first_sentence, labels_for
from ordlib.report import step_notes
from ordlib.report.names import one_line
from ordlib.report.note import Note, Severity
from ordlib.report.wording import counted, listed, time_text
from ordlib.version import __version__

_STEPS = {"prices": "their log returns", "levels": "their differences", "steps": "the values themselves"}
# Each note on rows that were dropped begins so. This takes its count and its cause, without the examples.
_LEFT_OUT = re.compile(r"Left out (.*?)(?:\.$|\. |: |, such as)")
# What followed from a finding, by its note's code.
_TREATMENTS = {
    "filled": "We left these rows out.",
    "gaps_skipped": "We left such steps out.",
    "gaps": "We kept such steps.",
    "stale": "We kept them.",
    "signs": "",
    "unsorted": "",
    "repeated_times": "",
}


def methods_paragraph(analysis: Analysis, *, name: str | None = None) -> str:
    """Plain text, with the data's treatment, the settings and the version. Runs the tests.

    `name` stands in place of the series' own.
    """
    (label,) = labels_for([analysis], None if name is None else [name])
    sentences = [
        *_data(analysis, label),
        *_fit(analysis),
        *_tests(analysis),
        f"We used ordlib {__version__} with seed {analysis.settings.seed}.",
    ]
    return " ".join(filter(None, sentences))


def _data(analysis: Analysis, label: str) -> Iterator[str]:
    series, notes = analysis.series, analysis.data_notes
    column = "" if series.column in (None, series.name) else f' (column "{one_line(str(series.column))}")'
    span = "" if series.times is None else f", from {time_text(series.times[0])} to {time_text(series.times[-1])}"
    source = ", from Yahoo Finance" * any(note.code == "yahoo" for note in notes)
    named = "a series" if label == "series" else f'the series "{label}"'
    yield f"We analyzed {counted(len(series.values), 'value')} of {named}{column}{source}{span}."

    left_out = [_LEFT_OUT.match(note.text) for note in notes]
    if any(left_out):
        yield f"That is after leaving out {listed([rows[1] for rows in left_out if rows])}."
    read_as = "" if series.kind == "steps" else f"read the values as {series.kind}, and "
    yield f"We {read_as}took {_STEPS[series.kind]} as the steps of a walk."
    for note, told in zip(notes, left_out, strict=True):
        if not told:
            yield from _treatment(note, analysis)
    if jumps := int(analysis.prepared.jumps.sum()):
        yield f"We kept {counted(jumps, 'step')} that may come from faults in the data."


def _treatment(note: Note, analysis: Analysis) -> Iterator[str]:
    if note == step_notes.rounded_twice():
        yield (
            "The adjusted closes had been rounded twice, so we took the returns from the quoted closes, except on the "
            "days of an adjustment."
        )
    elif note.code == "ticks":
        yield first_sentence(note.text)
        if analysis.fit.method == "pooled":
            yield "We spread each step at random over ±½ tick, and widened the interval of q to allow for that."
        else:
            yield "For q we broke those ties by a vanishing noise, and for the tests we allowed for the tick."
    elif note.code in _TREATMENTS:
        yield first_sentence(note.text).replace("Dropped", "We dropped", 1)
        yield _TREATMENTS[note.code]
    elif note.severity >= Severity.FAULT:
        yield first_sentence(note.brief)


def _fit(analysis: Analysis) -> Iterator[str]:
    fit, steps = analysis.fit, counted(len(analysis.steps), "step")
    if not fit.grid.size:
        yield f"The {steps} gave no q. {first_sentence(str(fit.reason))}"
        return
    grid = f"from {fit.grid[0]:g} to {fit.grid[-1]:g}".replace("-", "−")
    pooled = fit.method == "pooled"
    shuffles = counted(shuffles_for(len(analysis.steps)), "random shuffle") if pooled else "one random shuffle"
    reference = (
        f"the theoretical patterns of a walk with q-Gaussian steps, for q {grid}"
        if pooled
        else f"the patterns of a simulated walk with q-Gaussian steps, for q {grid} in steps of 0.1"
    )
    yield (
        f"Following {PAPER}, we centered the {steps} on their median, summed {shuffles} of them into "
        f"{'walks' if pooled else 'a walk'}, and counted the ordinal patterns of D = {fit.dim} consecutive points."
    )
    yield f"We estimated q as the value of least permutation Jensen–Shannon distance (PJSD) from {reference}."
    if pooled:
        yield "That paper compares a single shuffle with simulated walks instead."
    if fit.q is None:
        yield f"This gave no q. {first_sentence(str(fit.reason))}"
    elif pooled:
        yield f"The 95% interval is Student's, from the influence on q of {BLOCKS} blocks of consecutive steps."
    baseline = "least PJSD of a q-Gaussian sample" if pooled else "PJSD between two q-Gaussian walks"
    yield f"The baseline is the {baseline} of the same length, averaged over {BASELINE_RUNS} simulations."


def _tests(analysis: Analysis) -> Iterator[str]:
    laws, tail, memory, count = analysis.laws, analysis.tail, analysis.memory, len(analysis.steps)
    if laws is None or tail is None or memory is None:
        return
    sample = f" of a random {laws.count:,} steps" * (laws.count < count)
    eased = listed(["the clustering of large steps"] * laws.clustered + ["the tick"] * laws.spread or [""])
    yield (
        "We compared the q-Gaussian, exponential power, stable and log-normal mixture laws by their least PJSD from "
        f"the D = {laws.observed.dim} patterns{sample}, and ruled a family out where that exceeded the PJSD of 95% of "
        f"its own simulated samples{eased and f', allowing for {eased}'}."
    )
    if tail.exponent is None and not tail.differ:
        yield "The largest tenth of the steps gave no tail exponent."
    else:
        yield (
            f"We measured the tail exponent on the {tail.count:,} steps farthest from the median, by maximizing their "
            "Student t likelihood given that they pass that threshold"
            f"{', and did the same on each side of the median' * tail.differ}."
        )
    if memory.p_value is not None:
        sample = f" of {memory.count:,} steps in evenly spaced runs" * (memory.count < count)
        rounding = ", after taking out the reversal that rounding could explain" * memory.rounded
        yield (
            f"We tested for memory by a permutation test, which ranks the D = {memory.observed.dim} patterns{sample} "
            f"in real order among those of shuffles{rounding}."
        )
