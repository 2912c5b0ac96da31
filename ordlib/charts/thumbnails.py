"""A small picture for each lesson, as SVG. Each is drawn from the lesson's own data, and gives no answer away."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ordlib.charts.chart import DATA, NEUTRAL, SIMULATION, THEORY
from ordlib.checks import Floats
from ordlib.data.examples import load_example
from ordlib.laws import Laplace, Law, QGaussian, SkewedQGaussian
from ordlib.teaching import samples
from ordlib.theory import theoretical_distribution
from ordlib.walks import walk_distribution

_WIDTH, _HEIGHT, _MARGIN = 200, 100, 8


def _scaled(values: ArrayLike, start: float, end: float) -> Floats:
    numbers = np.asarray(values, dtype=float)
    return np.asarray(start + (end - start) * (numbers - numbers.min()) / np.ptp(numbers))


def _points(x: Floats, y: Floats) -> str:
    return " ".join(f"{across:.1f},{down:.1f}" for across, down in zip(x, y, strict=True))


def _dots(x: Floats, y: Floats, color: str, radius: float) -> str:
    places = zip(x, y, strict=True)
    return "".join(
        f'<circle cx="{across:.1f}" cy="{down:.1f}" r="{radius}" fill="{color}"/>' for across, down in places
    )


def _line(
    values: ArrayLike,
    color: str,
    *,
    width: float = 2,
    dots: bool = False,
    across: tuple[float, float] = (_MARGIN, _WIDTH - _MARGIN),
) -> str:
    y = _scaled(np.ravel(values), _HEIGHT - _MARGIN, _MARGIN)
    x = np.linspace(*across, y.size)
    line = f'<polyline points="{_points(x, y)}" fill="none" stroke="{color}" stroke-width="{width}"/>'
    return line + (_dots(x, y, color, 4) if dots else "")


def _bars(heights: Floats, color: str) -> str:
    zero, *tops = _scaled([0, *heights], _HEIGHT - _MARGIN, _MARGIN)
    gap = (_WIDTH - 2 * _MARGIN) / heights.size
    strokes = "".join(f"M{_MARGIN + gap * (place + 0.5):.1f} {zero:.1f}V{top:.1f}" for place, top in enumerate(tops))
    return f'<path d="{strokes}" stroke="{color}" stroke-width="{0.72 * gap:.1f}"/>'


def _densities(*laws: tuple[Law, str]) -> str:
    curves = [(law.pdf(np.linspace(-4, 4, 81)), color) for law, color in laws]
    tallest = max(curve.max() for curve, _ in curves)
    x = np.linspace(_MARGIN, _WIDTH - _MARGIN, 81)
    return "".join(
        f'<polyline points="{_points(x, _HEIGHT - _MARGIN - (_HEIGHT - 2 * _MARGIN) * curve / tallest)}" '
        f'fill="none" stroke="{color}" stroke-width="2.5"/>'
        for curve, color in curves
    )


def _patterns(labels: Sequence[str], color: str) -> str:
    room = _WIDTH / len(labels)
    return "".join(
        _line(list(map(int, label)), color, width=3, dots=True, across=(room * (place + 0.15), room * (place + 0.85)))
        for place, label in enumerate(labels)
    )


def _rows_of_dots() -> str:
    shares = np.concatenate(list(samples.rising_shares(250, 0).values()))
    heights = np.concatenate([np.linspace(top, top + 28, samples.WALKS_IN_A_ROW) for top in (12, 60)])
    return _dots(_scaled(shares, _MARGIN, _WIDTH - _MARGIN), heights, SIMULATION, 2.5)


def _mystery() -> str:
    found = walk_distribution(QGaussian(2).sample(20_000, seed=0))
    return _bars(found.probabilities - theoretical_distribution(QGaussian(1)).probabilities, DATA)


def _returns() -> str:
    """The least and the greatest of each few weeks, which is all that would show."""
    returns = np.diff(np.log(load_example(samples.MARKET).values))
    return _line([(weeks.min(), weeks.max()) for weeks in np.array_split(returns, 120)], DATA, width=1)


_DRAWINGS: dict[str, Callable[[], str]] = {
    "pattern": lambda: _line(samples.FIRST_NUMBERS, DATA, dots=True),
    "walk": lambda: _line(QGaussian(1).sample(120, seed=0).cumsum(), SIMULATION),
    "tails": lambda: _densities((QGaussian(1), NEUTRAL), (QGaussian(2), THEORY)),
    "blind": lambda: _patterns(["012", "021", "201"], SIMULATION),
    "twelve": lambda: _bars(theoretical_distribution(QGaussian(1)).probabilities, SIMULATION),
    "big-step": lambda: _patterns(["0231", "0321"], SIMULATION),
    "false-trend": lambda: _densities((SkewedQGaussian(samples.LOPSIDED_Q), THEORY)),
    "short": _rows_of_dots,
    "mystery": _mystery,
    "laplace": lambda: _densities((QGaussian(1), NEUTRAL), (Laplace(), THEORY)),
    "market": lambda: _line(load_example(samples.MARKET).values[::20], DATA, width=1.5),
    "volatility": _returns,
}


def thumbnail(token: str) -> str:
    box = f'viewBox="0 0 {_WIDTH} {_HEIGHT}" stroke-linejoin="round"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {box}>{_DRAWINGS[token]()}</svg>'
