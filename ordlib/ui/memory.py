"""Keeps the server's memory near what it really uses."""

import ctypes
import platform
from functools import cache

_M_ARENA_MAX = -8


@cache
def limit_heaps() -> None:
    """Streamlit runs every rerun in a new thread, and glibc gives threads up to eight heaps for each core.

    Each heap keeps the large arrays that were freed in it, which with a full class comes to hundreds of megabytes.
    """
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 2)
