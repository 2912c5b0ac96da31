"""Words for the simulations: whether one agrees with theory, how to center it, and what decides a pattern."""

from itertools import pairwise
from math import factorial

import numpy as np

from ordlib.laws import Laplace, Uniform
from ordlib.teaching.experiment import Agreement, Experiment
from ordlib.theory import theoretical_distribution

_FINDINGS = {
    "no mean": "**This law has no mean, so the marks are median-centered theory.** From q = 2 on a few huge steps "
    "decide each run's sample mean. Subtracting it makes that run drift up or down, and the bars leave the marks.",
    "drifting": "**The runs disagree with each other,** and their average misses theory by up to {gap}. Just below "
    "q = 2 the mean exists, but a sample's mean settles on it so slowly that each run drifts its own way.",
    "too few runs": "**Too few runs to judge.** The largest gap from theory is {gap}, but {sample} cannot tell "
    "whether that is chance. Add runs under *More*.",
    "agrees": "**Simulation agrees with theory:** the largest gap is {gap}, within the chance error of {sample}.",
    "disagrees": "**Simulation and theory disagree** at {misses} of {patterns} patterns, by up to {gap}: more than "
    "chance explains for {sample}.",
}


def agreement_text(experiment: Experiment, found: Agreement) -> str:
    """Say, as Markdown, how well simulation and theory agree, and why if they do not."""
    decimals = max(1 - int(np.floor(np.log10(max(found.largest_gap, 1e-9)))), 2)
    text = _FINDINGS[found.finding].format(
        gap=f"{found.largest_gap:.{decimals}f}",
        sample=f"{experiment.runs} runs of {experiment.length:,} steps",
        misses=found.misses,
        patterns=factorial(experiment.dim),
    )
    if found.finding == "disagrees" and experiment.centering != "none":
        text += " Each run is centered on its own sample, and theory on the law: longer runs close the gap."
    if experiment.has_slow_mean and found.finding not in ("no mean", "drifting"):
        text += " Toward q = 2 a sample's mean settles ever more slowly."
    return text


def centering_advice(experiment: Experiment) -> str:
    """Say, as Markdown, which center to subtract from this law's steps, and why."""
    law = experiment.law
    if experiment.family == "qgaussian":
        text = "**Subtract the median, or nothing:** with a symmetric law both keep 012 and 210 at 1/4."
        if law.has_mean:
            return f"{text} The mean is 0 too, but toward q = 2 a sample finds it ever more slowly. Now drag q past 2."
        return (
            f"{text} From q = 2 on there is no mean. A few huge steps set a sample's, "
            "so subtracting it tilts each run up or down by chance, and more so as q grows."
        )
    if law.symmetric:
        return "**At q = 1 the law is Gaussian:** mean, zero and median coincide, and the three histograms agree."
    text = "**Subtract the median.** The walk may drift, but half its steps go up, so 012 and 210 stay at 1/4."
    if law.has_mean:
        return f"{text} The skew then shows in the other four patterns alone."
    return f"{text} From q = 2 on there is no mean: a few huge steps set a sample's."


def inequalities(label: str) -> str:
    """Write in LaTeX the conditions that make a pattern: each point lies below the one of the next rank."""
    positions = [label.index(rank) for rank in sorted(label)]
    conditions = [
        "+".join(f"x_{step + 1}" for step in range(min(low, high), max(low, high))) + (">0" if high > low else "<0")
        for low, high in pairwise(positions)
    ]
    return r" \\ ".join(conditions)


def dependence_on_law(label: str) -> str:
    """Say why heavy tails favor a D = 4 pattern, or do not."""
    light, heavy = (theoretical_distribution(law)[label] for law in (Uniform(), Laplace()))
    if light == heavy:
        return f"**Symmetry alone** fixes {label} at 1/{1 / light:.0f}: it never weighs one step against two."
    # The step that is weighed is the one that goes against the other two.
    lone = "up" if sum(after > before for before, after in pairwise(label)) == 1 else "down"
    if heavy > light:
        return f"**The step {lone} outweighs the other two.** Heavy tails favor that, so {label} rises with q."
    return f"**The step {lone} must not outweigh the other two.** Heavy tails spoil that, so {label} falls with q."
