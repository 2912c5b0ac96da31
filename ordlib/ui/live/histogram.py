"""The live pattern histogram."""

from dataclasses import replace

from ordlib.charts.chart import Spec, signed
from ordlib.charts.histogram_layout import FIXED, GHOST, HistogramLayout
from ordlib.laws import QGaussian
from ordlib.patterns import PatternDistribution, labels
from ordlib.progress import tracked
from ordlib.teaching.experiment import Experiment
from ordlib.theory import fixed_by_symmetry, theoretical_distribution
from ordlib.ui import jobs
from ordlib.ui.live.picture import STOPS, Frame, Picture, Stops, about_law
from ordlib.ui.simulations import simulation, theory_of

# The preview during a drag. It takes several runs, because a single one drifts its own way where the mean fails.
LIGHT_RUNS, LIGHT_LENGTH = 10, 10_000


def histogram_look(layout: HistogramLayout, *, pinned: bool, **options: object) -> Spec:
    """Describe the parts that do not depend on q. With `pinned`, the bars that symmetry fixes are faint.

    Options override the entries below. `link` names the walk that lights up when a bar is pointed at, a `title`
    replaces the legend, and `preview` says what the stops simulate, where that is less than the full picture does.
    """
    return {
        "labels": labels(layout.dim),
        "order": layout.order,
        "gaussian": layout.gaussian,
        "fixed": fixed_by_symmetry(layout.dim) & pinned,
        "magnified": layout.magnified,
        "span": layout.span,
        "yTitle": layout.y_title,
        "xTitle": layout.x_title if layout.dim > 4 else "",
        "role": "Simulation",
        "theoryName": "Theory",
        "fixedName": FIXED,
        "ghostName": GHOST,
        "ghost": True,
        "level": [1 / 4, "1/4"] if layout.dim == 3 and not layout.magnified else None,
        "link": "walk",
    } | options


def _frame(experiment: Experiment) -> Spec:
    found, theory = simulation(experiment), theory_of(experiment).probabilities
    return {"bars": found.mean.probabilities, "std": found.std, "theory": theory, "noMean": [experiment.lacks_mean]}


def light_simulations(family: str, dim: int, centering: str) -> list[Frame]:
    """Simulate a preview for each stop, all from the same random numbers, so that the bars glide."""
    light = Experiment(family, 1, dim, centering, LIGHT_LENGTH, LIGHT_RUNS)
    return [_frame(replace(light, q=q)) | {"std": []} for q in tracked(STOPS)]


@jobs.shared("Simulating")
def simulated_histogram(
    experiment: Experiment, layout: HistogramLayout, pinned: bool, name: str = "histogram", title: str | None = None
) -> Picture:
    """Draw a simulation under its theory. Pointing at a bar lights up the walk of the same centering."""
    e, frame = experiment, _frame(experiment)
    symmetric = e.family != "skewed" and not e.lacks_mean
    look = histogram_look(
        layout, pinned=pinned and symmetric, title=title and "Its patterns", link=e.centering, spread=True
    )
    look["preview"] = f"{LIGHT_RUNS} runs of {LIGHT_LENGTH:,} steps"
    fixed = fixed_by_symmetry(e.dim) & (e.law.symmetric and not e.lacks_mean)
    about = f"{about_law(e)}, D = {e.dim}, delay = {e.delay}, centering = {e.centering}"
    return Picture(
        "histogram",
        name,
        f"{title}: the patterns" if title else f"Simulation against theory for the patterns of {e.dim} points",
        look,
        e.q if e.has_q else None,
        frame,
        layout.table("Simulation", frame["bars"], frame["theory"], frame["std"], fixed),
        # At longer delays theory alone takes too long at each stop.
        Stops(light_simulations, (e.family, e.dim, e.centering)) if e.has_q and e.delay == 1 else None,
        about=f"{about}, magnified" if layout.magnified else about,
    )


def theory_marks() -> list[Frame]:
    return [{"theory": theoretical_distribution(QGaussian(q)).probabilities} for q in STOPS]


def matching_picture(
    observed: PatternDistribution, q: float, *, role: str = "Data", theory_name: str = "Theory at your q"
) -> Picture:
    """Draw magnified bars of D = 4 that hold still, under q-Gaussian theory that follows the slider."""
    layout, theory = HistogramLayout(4, magnified=True), theoretical_distribution(QGaussian(q)).probabilities
    look = histogram_look(layout, pinned=True, role=role, theoryName=theory_name)
    frame = {"bars": observed.probabilities, "theory": theory}
    table = layout.table(role, observed.probabilities, theory, None, look["fixed"])
    alt, about = f"{role} against theory", f"Theory for the q-Gaussian, q = {signed(q)}"
    return Picture("histogram", "histogram", alt, look, q, frame, table, Stops(theory_marks, ()), about=about)
