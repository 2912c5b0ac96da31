"""The sentences under the charts of simulations. Each is worked out from the result that it describes."""

from itertools import pairwise

import numpy as np
from scipy.special import stdtrit

from ordlib.laws import Laplace, Uniform
from ordlib.simulation import Simulation
from ordlib.theory import theoretical_distribution
from ordlib.ui.caches import Experiment

# The sample mean's error shrinks as length^(1/ν − 1): from here on, more slowly than the usual square root.
_SLOW_MEAN_FROM = 1.7
_FALSE_ALARMS = 0.001
# Runs that spread this many times as far as counting alone would make them are drifting.
_SCATTERED = 5
# With fewer runs their spread is so uncertain that it would excuse almost any gap.
_FEW_RUNS = 10


def what_moves(experiment: Experiment, *, magnified: bool) -> str:
    """What to try, and how to read the picture. It holds at every q, so it stays put under a drag."""
    if not experiment.has_q:
        text = "This law has no q."
    elif experiment.family == "qgaussian" and experiment.dim == 3 and experiment.centering != "mean":
        text = "Drag q: with three points no bar moves, and 012 and 210 stay at 1/4. Now raise D."
    elif experiment.delay > 1:
        text = "Move q: at this delay the bars follow when you let go."
    elif experiment.family == "qgaussian" and experiment.centering != "mean":
        text = "Drag q: the solid bars move, and the faint ones never do."
    else:
        text = "Drag q, and watch the bars."
    if magnified:
        text += " Zero is a walk of Gaussian steps (q = 1)."
    elif experiment.dim > 3 or experiment.family == "skewed" or experiment.centering == "mean":
        text += " Gray shows a walk of Gaussian steps (q = 1)."
    return f"{text} Point at a bar to find its pattern in the walk."


def agreement(experiment: Experiment, found: Simulation) -> str:
    """How well simulation and theory agree, judged by the spread of the runs, and why if they do not."""
    if experiment.lacks_mean:
        return (
            "**This law has no mean, so the marks are median-centered theory.** From q = 2 on a few huge steps decide "
            "each run's sample mean. Subtracting it makes that run drift up or down, and the bars leave the marks."
        )
    theory = experiment.theory().probabilities
    gaps = abs(found.mean.probabilities - theory)
    # A rare pattern can be absent from every run, which shows no spread: counting noise is then the floor.
    counting = np.maximum(theory * (1 - theory), 1 / experiment.length) / experiment.length
    errors = np.sqrt(np.maximum(found.std**2, counting) / experiment.runs)
    allowed = -stdtrit(experiment.runs - 1, _FALSE_ALARMS / 2 / gaps.size) * errors + _theory_error(experiment)
    misses = int((gaps > allowed).sum())
    largest = f"{gaps.max():.{max(1 - int(np.floor(np.log10(max(gaps.max(), 1e-9)))), 2)}f}"
    sample = f"{experiment.runs} runs of {experiment.length:,} steps"

    slow_mean = experiment.centering == "mean" and experiment.has_q and experiment.q >= _SLOW_MEAN_FROM
    if slow_mean and np.max(found.std**2 / counting) > _SCATTERED**2:
        return (
            f"**The runs disagree with each other,** and their average misses theory by up to {largest}. Just below "
            "q = 2 the mean exists, but a sample's mean settles on it so slowly that each run drifts its own way."
        )
    # Windows at a delay share more of their steps, which widens the noise of counting them.
    by_counting = _SCATTERED * np.sqrt(counting * experiment.delay / experiment.runs) + _theory_error(experiment)
    if not misses and experiment.runs < _FEW_RUNS and (gaps > by_counting).any():
        text = (
            f"**Too few runs to judge.** The largest gap from theory is {largest}, but {sample} "
            "cannot tell whether that is chance. Add runs under *More*."
        )
    elif not misses:
        text = f"**Simulation agrees with theory:** the largest gap is {largest}, within the chance error of {sample}."
    else:
        text = (
            f"**Simulation and theory disagree** at {misses} of {gaps.size} bars, by up to {largest}: "
            f"more than chance explains for {sample}."
        )
        if experiment.centering != "none":
            text += " Each run is centered on its own sample, and theory on the law: longer runs close the gap."
    return f"{text} Toward q = 2 a sample's mean settles ever more slowly." if slow_mean else text


def _theory_error(experiment: Experiment) -> float:
    if experiment.delay > 1:
        return 1e-3
    return 1e-6 if experiment.dim == 3 or (experiment.dim == 4 and experiment.law.symmetric) else 1e-4


def inequalities(label: str) -> str:
    """LaTeX for the conditions on the steps that make a pattern: each point lies below the one of the next rank."""
    positions = [label.index(rank) for rank in sorted(label)]
    conditions = [
        "+".join(f"x_{step + 1}" for step in range(min(low, high), max(low, high))) + (">0" if high > low else "<0")
        for low, high in pairwise(positions)
    ]
    return r" \\ ".join(conditions)


def dependence_on_law(label: str) -> str:
    """Why heavy tails favor a D = 4 pattern, or do not. θ runs from 1/6 for the uniform law to 1/4 for Laplace."""
    light, heavy = (theoretical_distribution(law)[label] for law in (Uniform(), Laplace()))
    if light == heavy:
        return f"**Symmetry alone** fixes {label} at 1/{1 / light:.0f}: it never weighs one step against two."
    # The step that is weighed is the one that goes against the other two.
    lone = "up" if sum(after > before for before, after in pairwise(label)) == 1 else "down"
    if heavy > light:
        return f"**The step {lone} outweighs the other two.** Heavy tails favor that, so {label} rises with q."
    return f"**The step {lone} must not outweigh the other two.** Heavy tails spoil that, so {label} falls with q."
