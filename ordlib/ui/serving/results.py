"""Finished work, kept within a bound on its memory."""

import gc
import sys
import threading
from collections import Counter, OrderedDict
from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np
import pandas as pd

# Measured for a Plotly figure with a few traces, apart from their numbers.
_FIGURE_BYTES = 100_000
# The key and the bookkeeping, so that tiny results are not kept without end.
_ENTRY_BYTES = 2_000


@dataclass(frozen=True)
class Outcome:
    """What work returned or raised."""

    value: Any = None
    error: BaseException | None = None

    def get(self) -> Any:
        if self.error:
            raise bare_copy(self.error) from (self.error if self.error.__traceback__ else None)
        return self.value


def bare_copy(error: BaseException) -> BaseException:
    """Without a traceback, whose frames would keep a visitor's data alive for as long as the error is kept."""
    copy = type(error).__new__(type(error), *error.args)
    vars(copy).update(vars(error))
    return copy


class Results:
    """Past `limit` bytes the least recently used go, but never the newest. An array that several share counts once."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.bytes = 0
        self._entries: OrderedDict[Hashable, tuple[Outcome, dict[int, int]]] = OrderedDict()
        self._users: Counter[int] = Counter()
        self._lock = threading.RLock()

    def get(self, key: Hashable) -> Outcome | None:
        with self._lock:
            if (entry := self._entries.get(key)) is None:
                return None
            self._entries.move_to_end(key)
            return entry[0]

    def put(self, key: Hashable, outcome: Outcome) -> None:
        blocks = _blocks(outcome)
        with self._lock:
            self.remove(key)
            self._entries[key] = outcome, blocks
            self.bytes += sum(size for block, size in blocks.items() if block not in self._users)
            self._users.update(blocks.keys())
            self.trim(spare=1)

    def trim(self, spare: int = 0) -> None:
        with self._lock:
            while self.bytes > self.limit and len(self._entries) > spare:
                self.remove(next(iter(self._entries)))

    def remove(self, key: Hashable) -> None:
        with self._lock:
            _, blocks = self._entries.pop(key, (None, {}))
            for block, size in blocks.items():
                self._users[block] -= 1
                if not self._users[block]:
                    del self._users[block]
                    self.bytes -= size

    def clear(self) -> None:
        with self._lock:
            for key in list(self._entries):
                self.remove(key)


def _blocks(outcome: Outcome) -> dict[int, int]:
    """Roughly the bytes that it holds: each array and table under its id, and all the rest under the outcome's."""
    blocks = {id(outcome): _ENTRY_BYTES}
    seen: set[int] = set()
    waiting: list[Any] = [outcome]
    while waiting:
        if id(item := waiting.pop()) in seen:
            continue
        seen.add(id(item))
        if isinstance(item, np.ndarray):
            owner = item.base if isinstance(item.base, np.ndarray) else item
            blocks[id(owner)] = owner.nbytes
        elif isinstance(item, pd.DataFrame | pd.Series | pd.Index):
            blocks[id(item)] = int(np.sum(item.memory_usage()))
        else:
            blocks[id(outcome)] += _FIGURE_BYTES if hasattr(item, "to_plotly_json") else sys.getsizeof(item)
            waiting += _contents(item)
    return blocks


def _contents(item: Any) -> list[Any]:
    if isinstance(item, dict):
        return list(item.values())
    if isinstance(item, list | tuple | set | frozenset):
        return list(item)
    if isinstance(item, partial):
        return [item.args, item.keywords]
    if isinstance(item, FunctionType):
        return gc.get_referents(*item.__closure__ or ())
    if hasattr(item, "to_plotly_json"):
        return [getattr(item, "_data", None), getattr(item, "_layout", None)]
    # Other libraries' objects lead to their modules and caches, which no result owns.
    return list(getattr(item, "__dict__", {}).values()) if type(item).__module__.startswith("ordlib") else []
