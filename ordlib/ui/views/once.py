"""Slow results that are computed once, behind a progress bar, which a function cached by Streamlit cannot show."""

from collections.abc import Callable
from threading import RLock
from typing import Any, TypeVar

import streamlit as st

from ordlib.ui.show import progress_bar

Result = TypeVar("Result")


class Once:
    """Named results. Visitors who share a `Once` and ask at the same time wait for a single computation."""

    def __init__(self) -> None:
        self._results: dict[str, Any] = {}
        self._lock = RLock()

    def has(self, name: str) -> bool:
        return name in self._results

    def get(self, name: str, compute: Callable[[], Result]) -> Result:
        if name not in self._results:
            with self._lock:
                if name not in self._results:
                    self._results[name] = compute()
        return self._results[name]

    def with_bar(self, text: str, compute: Callable[[Callable[[float], None]], Result]) -> Result:
        """`text` labels the bar and names the result. `compute` gets a function to tell the share that is done."""
        with progress_bar(text, at_once=not self.has(text)) as report:
            return self.get(text, lambda: compute(report))


@st.cache_resource(max_entries=300, show_spinner=False)
def shared(*key: str | float) -> Once:
    """The same `Once` for every visitor who gives this key. Never for a visitor's own data."""
    return Once()
