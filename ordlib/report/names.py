"""Names that come from users' files, made safe for a line of text or the name of a file."""

import re
from pathlib import Path


def one_line(line: str) -> str:
    """Names come from files, and a control character in one could forge a line or steer the terminal."""
    return "".join(character if character.isprintable() else " " for character in line)


def free_name(file: str, series: str, taken: set[str]) -> str:
    """A stem for a series' files that is safe on any system and not yet in `taken`, to which it is added."""
    stem = name = re.sub(r"\W+", "-", f"{Path(file).stem[:30]}-{series[:20]}").strip("-") or "series"
    number = 1
    while name.casefold() in taken:
        number += 1
        name = f"{stem}-{number}"
    taken.add(name.casefold())
    return name


def shortened(name: str, length: int) -> str:
    """Cut in the middle, since names often differ only at their ends."""
    return name if len(name) <= length else f"{name[: (length - 1) // 2]}…{name[len(name) - length // 2 :]}"
