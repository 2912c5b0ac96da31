"""Shapes for the small picture on a lesson's card, as SVG."""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from ordlib.charts.chart import NEUTRAL, SIMULATION, THEORY
from ordlib.checks import Floats
from ordlib.laws import Law, QGaussian

_LEFT, _RIGHT, _TOP, _BOTTOM = 8, 192, 8, 92


def svg(shapes: str) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" stroke-linejoin="round">{shapes}</svg>'


def _scaled(values: ArrayLike, start: float, end: float) -> Floats:
    numbers = np.asarray(values, dtype=float)
    return np.asarray(start + (end - start) * (numbers - numbers.min()) / np.ptp(numbers))


def _dots(points: Iterable[tuple[float, float]], color: str, radius: float) -> str:
    return "".join(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{color}"/>' for x, y in points)


def _joined(
    heights: Floats, color: str, width: float, *, dotted: bool = False, across: Sequence[float] = (0, 1)
) -> str:
    """`across` gives the line's ends, as shares of the picture's width."""
    start, end = np.interp(across, (0, 1), (_LEFT, _RIGHT))
    points = list(zip(np.linspace(start, end, heights.size), heights, strict=True))
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    dots = _dots(points, color, 4) if dotted else ""
    return f'<polyline points="{path}" fill="none" stroke="{color}" stroke-width="{width}"/>{dots}'


def line(values: ArrayLike, color: str = SIMULATION, *, width: float = 2, dotted: bool = False) -> str:
    return _joined(_scaled(np.ravel(values), _BOTTOM, _TOP), color, width, dotted=dotted)


def bars(heights: Floats, color: str = SIMULATION) -> str:
    zero, *tops = _scaled([0, *heights], _BOTTOM, _TOP)
    gap = (_RIGHT - _LEFT) / heights.size
    strokes = "".join(f"M{_LEFT + gap * (place + 0.5):.1f} {zero:.1f}V{top:.1f}" for place, top in enumerate(tops))
    return f'<path d="{strokes}" stroke="{color}" stroke-width="{0.72 * gap:.1f}"/>'


def density(law: Law) -> str:
    """Over the Gaussian's."""
    gaussian, other = _scaled([one.pdf(np.linspace(-4, 4, 81)) for one in (QGaussian(1), law)], _BOTTOM, _TOP)
    return _joined(gaussian, NEUTRAL, 2.5) + _joined(other, THEORY, 2.5)


def patterns(*labels: str) -> str:
    heights = _scaled([list(map(int, label)) for label in labels], _BOTTOM, _TOP)
    ends = (np.arange(len(labels))[:, None] + [0.12, 0.88]) / len(labels)
    return "".join(_joined(y, SIMULATION, 3, dotted=True, across=x) for x, y in zip(ends, heights, strict=True))


def rows_of_dots(upper: Sequence[float], lower: Sequence[float]) -> str:
    heights = [*np.linspace(12, 40, len(upper)), *np.linspace(60, 88, len(lower))]
    return _dots(zip(_scaled([*upper, *lower], _LEFT, _RIGHT), heights, strict=True), SIMULATION, 2.5)
