"""Which series share a panel, and what tells them apart there, going by the words of their names."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

_WORD = re.compile(r"[^\s_,:;/-]+")


def default_panels(names: Sequence[str]) -> list[str]:
    """A panel's title for each name: the start that it shares with others, or "" if all belong in one panel.

    >>> default_panels(["gold_1h", "gold_1d", "crude oil 1h", "crude oil 1d"])
    ['gold', 'gold', 'crude oil', 'crude oil']
    """
    words = [_WORD.findall(name) for name in names]
    common = _shared(words)
    starts = [tuple(each[: common + 1]) for each in words]
    # One pair may be chance, as in New York, New Jersey and Texas.
    if sum(count > 1 for count in Counter(starts).values()) < 2:
        return [""] * len(names)
    lengths = {start: _shared(each for each in words if tuple(each[: common + 1]) == start) for start in starts}
    lone = {start for start in starts if starts.count(start) == 1}
    return [
        _cut(name, 0, common + 1 if start in lone else lengths[start]) or name
        for name, start in zip(names, starts, strict=True)
    ]


def short_names(panels: dict[str, str]) -> dict[str, str]:
    """Map each name to what remains without the start that its panel shares, and the end that all names share.

    `panels` maps each name to its panel's title. Names that would become alike within a panel stay whole. Where
    each name is its own panel's title, nothing is left to tell apart.
    """
    if len(panels) > 1 and all(name == title for name, title in panels.items()):
        return dict.fromkeys(panels, "Data")
    words = {name: _WORD.findall(name) for name in panels}
    ending = _shared(each[::-1] for each in words.values())
    short = {}
    for name, title in panels.items():
        together = [words[other] for other in panels if panels[other] == title]
        start = _shared(together if together[1:] else [words[name], _WORD.findall(title)])
        short[name] = _cut(name, start, len(words[name]) - ending) or name
    distinct = len({(title, short[name]) for name, title in panels.items()}) == len(panels)
    return short if distinct and any(panels.values()) else {name: name for name in panels}


def _shared(names: Iterable[Sequence[str]]) -> int:
    """How many words all these names start with."""
    columns = list(zip(*names, strict=False))
    return next((place for place, column in enumerate(columns) if len(set(column)) > 1), len(columns))


def _cut(name: str, start: int, stop: int) -> str:
    """The words from `start` to before `stop`, with their own separators."""
    kept = list(_WORD.finditer(name))[start:stop]
    return name[kept[0].start() : kept[-1].end()] if kept else ""
