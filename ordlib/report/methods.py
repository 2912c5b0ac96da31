"""A paragraph for a paper's methods: what was done to this series, with these settings."""

from collections.abc import Iterator

from ordlib.analysis import Analysis
from ordlib.inference.interval import COSINES, FINE_BLOCKS, track_edges
from ordlib.inference.match import BASELINE_RUNS
from ordlib.inference.pooled_method import shuffles_for
from ordlib.printing import describe
from ordlib.report.corrections import method_sentences
from ordlib.report.names import one_line
from ordlib.report.results import law_words, q_words
from ordlib.report.vocabulary import words_of
from ordlib.report.wording import counted, listed, span_text
from ordlib.version import __version__

PAPER = 'Mateos Roig, Zunino and Olivares, "Unveiling Amplitude Distributions via the Ordinal Language of Random Walks"'

_STEPS = {
    "prices": "their log returns",
    "levels": "their differences",
    "steps": "the values themselves",
    "angles": "the shorter turn from each to the next",
}
_CENTERED = {"median": "centered the {} on their median", "mean": "centered the {} on their mean"}


def paragraph(analysis: Analysis, label: str) -> str:
    sentences = [*_data(analysis, label), *_fit(analysis), *_tests(analysis)]
    return " ".join(filter(None, [*sentences, f"We used ordlib {__version__} with seed {analysis.settings.seed}."]))


def _data(analysis: Analysis, label: str) -> Iterator[str]:
    series, notes = analysis.series, analysis.notes
    column = "" if series.column in (None, series.name) else f' (column "{one_line(str(series.column))}")'
    span = "" if series.times is None else f", from {span_text(series.times)}"
    source = ", from Yahoo Finance" if any(note.code == "yahoo" for note in notes) else ""
    unit = f", in {one_line(series.unit)}" if series.unit else ""
    tracks = "" if series.tracks is None else f", on {counted(series.tracks.max() + 1, 'track')}"
    named = "a series" if label == "series" else f'the series "{label}"'
    yield f"We analyzed {counted(len(series.values), 'value')} of {named}{column}{unit}{tracks}{source}{span}."
    yield from (describe(note, "method") for note in series.notes)
    logs = series.kind == "prices" and not words_of(analysis).money
    yield f"We took {'the differences of their logarithms' if logs else _STEPS[series.kind]} as the steps of a walk."
    yield from method_sentences(analysis)
    yield from (describe(note, "method") for note in notes if note not in series.notes)


def _fit(analysis: Analysis) -> Iterator[str]:
    fit, steps = analysis.fit, counted(len(analysis.steps), "step")
    if not fit.grid.size:
        yield f"The {steps} gave no q. {q_words.why_no_q(fit)}"
        return
    grid = f"from {fit.grid[0]:g} to {fit.grid[-1]:g}".replace("-", "−")
    pooled = fit.method == "pooled"
    shuffles = counted(shuffles_for(fit.count), "random shuffle") if pooled else "one random shuffle"
    reference = (
        f"the theoretical patterns of a walk with q-Gaussian steps, for q {grid}"
        if pooled
        else f"the patterns of a simulated walk with q-Gaussian steps, for q {grid} in steps of 0.1"
    )
    centered = _CENTERED.get(analysis.settings.centering, "left the {} uncentered").format(steps)
    yield (
        f"Following {PAPER}, we {centered}, summed {shuffles} of them into "
        f"{'walks' if pooled else 'a walk'}, and counted the ordinal patterns of D = {fit.dim} consecutive points."
    )
    yield f"We estimated q as the value of least permutation Jensen–Shannon distance (PJSD) from {reference}."
    if pooled:
        yield "That paper compares a single shuffle with simulated walks instead."
    if fit.q is None:
        yield f"This gave no q. {q_words.why_no_q(fit)}"
    elif pooled:
        source = (
            f"the first {COSINES[0]} or {COSINES[1]} cosines, whichever is wider, of the steps' influence on q"
            if track_edges(analysis.prepared.steps.tracks, FINE_BLOCKS) is None
            else "the scatter of the tracks' influence on q"
        )
        yield f"The 95% interval is Student's, from {source}."
    yield (
        "The baseline is the least PJSD of a q-Gaussian sample of the same length, averaged over "
        f"{BASELINE_RUNS} simulations."
    )


def _tests(analysis: Analysis) -> Iterator[str]:
    laws, tail, memory, count = analysis.laws, analysis.tail, analysis.memory, len(analysis.prepared.independent)
    if laws is None or tail is None:
        return
    if len(analysis.sizes):
        yield "We compared high quantiles of the distance from the median with a Gaussian's of equal median distance."
    sample = f" of a random {laws.count:,} steps" if laws.count < count else ""
    eased = law_words.allowed_for(laws, words_of(analysis))
    yield (
        f"We compared the {listed(sorted(fit.family.name for fit in laws.fits.values()))} by their least PJSD from "
        f"the D = {laws.observed.dim} patterns{sample}, and ruled a family out where that exceeded the PJSD of 95% of "
        f"its own simulated samples{eased and f', allowing for {eased}'}."
    )
    if tail.exponent is None and not tail.differ:
        yield "The largest tenth of the steps gave no tail exponent."
    else:
        sides = ", and did the same on each side of the median" if tail.differ else ""
        law = "generalized Pareto" if tail.one_sided else "Student t"
        yield (
            f"We measured the tail exponent on the {tail.count:,} steps farthest from the median, by maximizing their "
            f"{law} likelihood given that they pass that threshold{sides}."
        )
    if memory and memory.p_value is not None:
        sample = f" of {memory.count:,} steps in evenly spaced runs" if memory.count < count else ""
        rounding = ", after taking out the reversal that rounding could explain" if memory.rounded else ""
        yield (
            f"We tested for memory by ranking the D = {memory.observed.dim} patterns{sample} in real order among "
            f"those of shuffles, and by the rank correlations up to lag {memory.farthest}{rounding}."
        )
