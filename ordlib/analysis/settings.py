"""The arguments of `analyze`. Each is declared once here, and its check, flag, control, link key and JSON follow."""

from collections.abc import Callable, KeysView, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields
from typing import Any, Literal

import numpy as np

from ordlib.analysis.cycles import checked_cycle
from ordlib.checks import InputError, generator, require_choice, whole_number
from ordlib.data.times import bound_text
from ordlib.report import cycle as cycle_words
from ordlib.report import horizon as horizon_words
from ordlib.report.vocabulary import STUDIED


@dataclass(frozen=True)
class Option:
    """How one argument is checked and offered.

    Attributes:
        default: Also the value of a control that is left alone. None leaves a choice to the data.
        form: What kind of value it is, and so which control shows it.
        label: Names the control.
        help: Explains the control and the flag.
        place: The group of controls that it joins. None keeps it off the page and the command line.
        key: Its key in a link, where that is not its name. Keys, tokens and defaults are a promise.
        choices: For a choice, the label of each token.
        bounds: For a whole number, the range that a control offers, and that is allowed unless there is a `check`.
        check: Takes the value and the argument's name. Gives the value to keep, or raises InputError.
        changed: A few words on a value other than the default, which fills the braces.
        told: Words such a value for a paper's methods, unless the paragraph has it anyway.
    """

    default: Any
    form: Literal["choice", "flag", "whole", "day", "text"]
    label: str = ""
    help: str = ""
    _: KW_ONLY
    place: Literal["study", "dates", "method"] | None = "method"
    key: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    bounds: tuple[int, int] = (0, 0)
    check: Callable[[Any, str], Any] | None = None
    changed: str = ""
    told: Callable[[Any], str] | None = None

    def checked(self, value: Any, name: str) -> Any:
        if self.check:
            return self.check(value, name)
        if value is None and self.default is None:
            return None
        if self.form == "whole":
            return whole_number(value, name, *self.bounds)
        if self.form == "day":
            return bound_text(value, name)
        if self.form == "choice":
            require_choice(value, name, tuple(self.choices))
        elif self.form == "flag" and not isinstance(value, bool | np.bool_):
            raise InputError(f"{name} must be True or False, not {value!r}.")
        return bool(value) if self.form == "flag" else value


def _option(*arguments: Any, **keywords: Any) -> Any:
    option = Option(*arguments, **keywords)
    return field(default=option.default, metadata={"option": option})


def _one_seed(seed: Any, name: str) -> int:
    """One number drawn now makes the lazy parts the same in whatever order they are read."""
    drawn = seed is None or isinstance(seed, np.random.Generator)
    return int(generator(seed).integers(2**32)) if drawn else whole_number(seed, name, 0)


@dataclass(frozen=True)
class Settings:
    """The arguments of `analyze` that give the same result again, as in `analyze(series, **settings)`."""

    kind: str | None = _option(
        None,
        "choice",
        "Study",
        "What a step is: the percent change (log return) of prices, the difference of levels, or the value itself.",
        place="study",
        choices=STUDIED,
    )
    start: str | None = _option(None, "day", "From", "The first date to use, such as 2020-03-31.", place="dates")
    end: str | None = _option(None, "day", "To", "The last date to use.", place="dates")
    skip_gaps: bool = _option(
        False,
        "flag",
        "Skip gaps",
        "Leave out the steps that span a gap in time, such as missing rows or a market's night.",
        place="dates",
        changed="no gaps",
    )
    dim: int = _option(
        4,
        "whole",
        "D, points in a pattern",
        "The length of a pattern, from 4 to 6.",
        key="fit_d",
        bounds=(4, 6),
        # D = 3 is no error. It gives no q, and says why.
        check=lambda value, name: whole_number(value, name, 3, 6),
        changed="D = {}",
    )
    method: str = _option(
        "pooled",
        "choice",
        "Method",
        "Pooled compares many shuffles of the steps with theory. The paper compares one shuffle with simulations.",
        choices={"pooled": "Pooled", "paper": "The paper's"},
        changed="paper's method",
    )
    seed: int = _option(
        0,
        "whole",
        "Seed of the random numbers",
        "Decides the shuffles, the ties and the simulations.",
        bounds=(0, 999_999),
        check=_one_seed,
        changed="seed {}",
    )
    kind_guessed: bool = _option(False, "flag", place=None)
    horizon: int = _option(
        1,
        "whole",
        "Horizon: rows in a step",
        "Study the change over this many rows, or usual spacings where there are times.",
        place="study",
        bounds=(1, 1_000_000),
        changed="steps of {:,} rows",
        told=horizon_words.method_sentence,
    )
    cycle: str | float | None = _option(
        None,
        "text",
        "Cycle to remove: day, week, year or rows",
        'Take out a cycle first: "day", "week", "year" or a number of rows.',
        place="study",
        check=checked_cycle,
        changed="cycle removed: {}",
        told=cycle_words.method_sentence,
    )

    def keys(self) -> KeysView[str]:
        return vars(self).keys()

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]


_ALL: dict[str, Option] = {each.name: each.metadata["option"] for each in fields(Settings)}
# Those that a user sets.
OPTIONS = {name: option for name, option in _ALL.items() if option.place}


def checked_settings(given: Mapping[str, Any]) -> Settings:
    """Takes the arguments of `analyze` from `given`, which may hold other things too."""
    return Settings(**{name: option.checked(given[name], name) for name, option in _ALL.items() if name in given})
