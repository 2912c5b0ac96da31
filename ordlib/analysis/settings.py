"""The arguments of `analyze`, checked, in a form that gives the same result again."""

from collections.abc import KeysView
from dataclasses import dataclass
from typing import Any

import numpy as np

from ordlib.checks import InputError, Seed, generator, require_choice, whole_number
from ordlib.data.series import KINDS
from ordlib.data.times import When, bound_text
from ordlib.inference.fit import METHODS


@dataclass(frozen=True)
class Settings:
    """The arguments of `analyze` that give the same result again, as in `analyze(series, **settings)`."""

    kind: str | None
    start: str | None
    end: str | None
    skip_gaps: bool
    dim: int
    method: str
    seed: int
    kind_guessed: bool = False

    def keys(self) -> KeysView[str]:
        return vars(self).keys()

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


def checked_settings(
    *,
    kind: str | None,
    start: When,
    end: When,
    skip_gaps: bool,
    dim: int,
    method: str,
    seed: Seed,
    kind_guessed: bool = False,
) -> Settings:
    if kind is not None:
        require_choice(kind, "kind", KINDS)
    require_choice(method, "method", METHODS)
    for name, flag in (("skip_gaps", skip_gaps), ("kind_guessed", kind_guessed)):
        if not isinstance(flag, bool | np.bool_):
            raise InputError(f"{name} must be True or False, not {flag!r}.")
    # One number drawn now makes the lazy parts the same in whatever order they are read.
    drawn = seed is None or isinstance(seed, np.random.Generator)
    number = int(generator(seed).integers(2**32)) if drawn else whole_number(seed, "seed", 0)
    first, last = bound_text(start, "start"), bound_text(end, "end")
    dim = whole_number(dim, "dim", 3, 6)
    return Settings(kind, first, last, bool(skip_gaps), dim, method, number, bool(kind_guessed))
