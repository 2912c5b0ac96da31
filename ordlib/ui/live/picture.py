"""A live picture: its fixed parts, its numbers at the released q, and those at each stop of the slider."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import streamlit as st
from numpy.typing import ArrayLike

from ordlib.charts.chart import Spec, Table, signed
from ordlib.laws import MAX_Q, MIN_Q
from ordlib.teaching.experiment import Experiment
from ordlib.ui import jobs
from ordlib.ui.live.component import encode, mount
from ordlib.ui.show import with_downloads
from ordlib.ui.teaching_settings import LAW

STOPS: list[float] = (np.arange(MIN_Q, MAX_Q + 0.01, 0.05).round(2) + 0.0).tolist()

# Name -> a row of numbers: all that changes in a picture when q does.
Frame: TypeAlias = Mapping[str, ArrayLike]


@dataclass(frozen=True)
class Stops:
    """How to compute a picture at every stop of the slider.

    `frames(*arguments)` returns a frame for each of STOPS, whose fields replace those of the picture's own frame.
    Pictures with equal `Stops` share one computation.
    """

    frames: Callable[..., Sequence[Frame]]
    arguments: tuple[Hashable, ...]

    @property
    def name(self) -> str:
        return f"{self.frames.__name__}{self.arguments}"

    def message(self) -> bytes:
        frames = self.frames(*self.arguments)
        sizes = {field: np.size(row) for field, row in frames[0].items()}
        numbers = np.array([np.hstack([frame[field] for field in sizes]) for frame in frames], dtype="<f4")
        return encode({"kind": "stops", "name": self.name, "q": STOPS, "sizes": sizes}, numbers.tobytes())


@dataclass(frozen=True)
class Picture:
    """All that the browser needs to draw one live picture.

    `kind` and `look` are for the drawing code, and `name`, `alt`, `table` and `about` are as in a `Chart`.
    `q` is None for a picture that no slider moves. Each of `stages` overrides part of `frame` while a walk grows.
    """

    kind: str
    name: str
    alt: str
    look: Spec
    q: float | None
    frame: Frame
    table: Table
    stops: Stops | None = None
    stages: Sequence[Frame] = ()
    about: str = ""

    @cached_property
    def message(self) -> bytes:
        header: dict[str, Any] = {"kind": self.kind, "alt": self.alt, "look": self.look, "q": self.q}
        header |= {"frame": self.frame, "stages": self.stages, "stops": self.stops and self.stops.name}
        return encode(header)


def about_law(experiment: Experiment) -> str:
    name = LAW.options[experiment.family]
    return f"{name}, q = {signed(experiment.q)}" if experiment.has_q else name


def show_picture(picture: Picture, *, height: int, grow: float = 0) -> None:
    """Show a live picture with its downloads. `height` and `grow` are as in `show_chart`."""
    with with_downloads(picture.name, picture.table, picture.alt, picture.about, height=height, grow=grow):
        mount(f"picture-{picture.name}", picture.message)


def send_stops(*pictures: Picture) -> None:
    """Compute and send the pictures' frames for all stops. Call it last, so that the page does not wait for them.

    A message of stops is the same on every run, so Streamlit sends it once, and afterward only its hash.
    """
    wanted = {picture.stops: None for picture in pictures if picture.stops}
    with st.container(key="unseen-stops"):
        for index, stops in enumerate(wanted):
            # No bar: the slider says that it waits, and a slow browser puts off its first drawing while a bar moves.
            message = jobs.run(("stops", stops.name), stops.message, label=None, public=True)
            mount(f"stops-{index}", message)
