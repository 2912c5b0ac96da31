"""The arguments of `analyze`. Each is declared once here, and its check, flag, control, link key and JSON follow."""

from collections.abc import Callable, KeysView, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from math import inf, nan
from typing import Any, Literal

import numpy as np

from ordlib.checks import Centering, Floats, InputError, generator, require_choice, whole_number
from ordlib.data.times import bound_text
from ordlib.inference.fit import QFit, fit_quietly
from ordlib.steps.correcting import Corrections
from ordlib.steps.leaving_out import CAUSES
from ordlib.steps.runs import Steps
from ordlib.steps.timetable import CLOCK_DAYS, Period

STUDIED = {"prices": "percent changes", "levels": "differences", "steps": "the values themselves", "angles": "turns"}

# The setting, and its value, that undoes each correction. Rows that were filled in for a closed market always go.
UNDO: dict[str, tuple[str, Any]] = dict.fromkeys((*CAUSES, "held"), ("skip_faults", False))
UNDO |= dict.fromkeys(("gap", "waits"), ("skip_gaps", False))
UNDO |= {"timetable": ("cycle", None), "rounding": ("horizon", 1)}
_PERIODS = ", ".join(f'"{period}"' for period in CLOCK_DAYS)


@dataclass(frozen=True)
class Option:
    """How one argument is checked and offered.

    Attributes
    ----------
    default
        Also the value of a control that is left alone. None and "auto" leave a choice to the data.
    form
        What kind of value it is, and so which control shows it.
    label
        Names the control.
    help
        Explains the control and the flag.
    place
        The group of controls that it joins. None keeps it off the page and the command line.
    key
        Its key in a link, where that is not its name.
    choices
        For a choice, the label of each token.
    bounds
        For a whole number, the range that a control offers, and that is allowed unless there is a `check`.
    check
        Takes the value and the argument's name. Gives the value to keep, or raises InputError.
    changed
        A few words on a value other than the default, which fills the braces.
    undone
        The same for the value that turns a correction off.
    """

    default: Any
    form: Literal["choice", "flag", "whole", "day", "text"]
    label: str = ""
    help: str = ""
    _: KW_ONLY
    place: Literal["study", "dates", "corrections", "method"] | None = "method"
    key: str = ""
    choices: Mapping[str, str] = field(default_factory=dict)
    bounds: tuple[int, int] = (0, 0)
    check: Callable[[Any, str], Any] | None = None
    changed: str = ""
    undone: str = ""

    def checked(self, value: Any, name: str) -> Any:
        if self.default in (None, "auto") and isinstance(value, type(self.default)) and value == self.default:
            return value
        if self.check:
            return self.check(value, name)
        if self.form == "whole":
            return whole_number(value, name, *self.bounds)
        if self.form == "day":
            return bound_text(value, name)
        if self.form == "choice":
            require_choice(value, name, tuple(self.choices))
        elif self.form == "flag" and not isinstance(value, bool | np.bool_):
            auto = '"auto", ' if self.default == "auto" else ""
            raise InputError(f"{name} must be {auto}True or False, not {value!r}.")
        return bool(value) if self.form == "flag" else value

    def label_of(self, value: Any) -> str:
        """Give a few words on a value other than the default."""
        return self.undone if self.undone and not value else self.changed.format(value)


def _option(*arguments: Any, **keywords: Any) -> Any:
    option = Option(*arguments, **keywords)
    return field(default=option.default, metadata={"option": option})


def _one_seed(seed: Any, name: str) -> int:
    """Draw one number now, so that the tests are the same in whatever order they are read."""
    drawn = seed is None or isinstance(seed, np.random.Generator)
    return int(generator(seed).integers(2**32)) if drawn else whole_number(seed, name, 0)


def checked_cycle(value: object, name: str = "cycle") -> Period | None:
    """Check a period, which may come as text, as it does from a link or the command line."""
    text = str(value).strip().lower()
    if text in ("auto", "none", *CLOCK_DAYS):
        return None if text == "none" else text
    try:
        rows = float(text)
    except ValueError:
        rows = nan
    if not 2 <= rows < inf:
        choices = f'"auto", "none", {_PERIODS} or a number of rows from 2 up'
        raise InputError(f"{name} must be {choices}, not {value!r}.")
    return int(rows) if rows.is_integer() else rows


@dataclass(frozen=True)
class Settings:
    """The arguments of `analyze` that give the same result again, as in `analyze(series, **settings)`."""

    kind: str | None = _option(
        None,
        "choice",
        "Study",
        "What a step is: the percent change (log return) of prices, the difference of levels, the value itself, or "
        "the shorter turn of angles.",
        place="study",
        choices=STUDIED,
    )
    start: str | None = _option(None, "day", "From", "The first date to use, such as 2020-03-31.", place="dates")
    end: str | None = _option(None, "day", "To", "The last date to use.", place="dates")
    skip_gaps: bool | str = _option(
        "auto",
        "flag",
        "Skip gaps",
        "Leave out the steps across missing rows or a market's night, and even out uneven waits.",
        place="corrections",
        changed="gaps skipped",
        undone="gaps kept",
    )
    skip_faults: bool | str = _option(
        "auto",
        "flag",
        "Skip faults",
        "Leave out stuck, stale, clipped, interpolated and filled values, resets and changes of unit.",
        place="corrections",
        changed="faults skipped",
        undone="faults kept",
    )
    cycle: str | float | None = _option(
        "auto",
        "text",
        "Cycle to remove, such as day, month, rows or none",
        f'The rhythm to take out: whichever is found, or only {_PERIODS} or a number of rows, or "none".',
        place="corrections",
        check=checked_cycle,
        changed="cycle removed: {}",
        undone="cycle kept",
    )
    horizon: int | str = _option(
        "auto",
        "whole",
        "Horizon: rows in a step",
        "Study the change over this many rows. By default it is 1, or the fewest whose shape rounding does not hide.",
        place="corrections",
        bounds=(1, 1_000_000),
        changed="horizon {:,}",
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
        "Pooled compares many shuffles of the steps with theory. The paper compares one shuffle with simulations, and "
        "corrects nothing.",
        choices={"pooled": "Pooled", "paper": "The paper's"},
        changed="paper's method",
    )
    centering: Centering = _option(
        "median",
        "choice",
        "Centering",
        "What is subtracted from the steps. Only the paper's method takes another than the median.",
        key="fit_centering",
        choices={"median": "Median", "mean": "Mean", "none": "None"},
        changed="centering: {}",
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

    def keys(self) -> KeysView[str]:
        return vars(self).keys()

    def __getitem__(self, name: str) -> Any:
        return vars(self)[name]

    @property
    def corrections(self) -> Corrections:
        """The paper makes no correction, so with its method "auto" means none."""
        pooled = self.method == "pooled"
        return Corrections(
            skip_gaps=(None if pooled else False) if self.skip_gaps == "auto" else bool(self.skip_gaps),
            skip_faults=pooled if self.skip_faults == "auto" else bool(self.skip_faults),
            cycle=None if self.cycle == "auto" and not pooled else self.cycle,
            horizon=(None if pooled else 1) if self.horizon == "auto" else int(self.horizon),
            jitter=pooled,
        )

    def seen(self, steps: Steps) -> Floats:
        """Give the steps as the method sees them."""
        return steps.jittered if self.method == "pooled" else steps.values

    def fit(self, steps: Steps) -> QFit:
        return fit_quietly(
            self.seen(steps),
            self.dim,
            method=self.method,
            centering=self.centering,
            seed=self.seed,
            coarseness=steps.coarseness,
            tracks=steps.tracks,
        )

    def pooled(self) -> "Settings":
        """Give the same settings for the method that has an interval."""
        return replace(self, method="pooled", centering="median")


_ALL: dict[str, Option] = {each.name: each.metadata["option"] for each in fields(Settings)}
# Those that a user sets.
OPTIONS = {name: option for name, option in _ALL.items() if option.place}


def checked_settings(given: Mapping[str, Any]) -> Settings:
    """Take the arguments of `analyze` from `given`, which may hold other things too."""
    settings = Settings(**{name: option.checked(given[name], name) for name, option in _ALL.items() if name in given})
    if settings.centering != "median" and settings.method != "paper":
        raise InputError("Only the paper's method takes another centering than the median. Choose that method too.")
    return settings
