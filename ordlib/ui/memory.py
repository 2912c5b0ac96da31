"""Keeps the server's memory near what it really uses."""

import ctypes
import os
import platform
from functools import cache

import pyarrow

# Options of glibc's mallopt.
_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8


@cache
def limit_heaps() -> None:
    """Streamlit runs every rerun in a new thread, and glibc gives threads up to eight heaps for each core.

    Each heap keeps the large arrays that were freed in it, which with a full class comes to hundreds of megabytes.
    So use few heaps, and give large arrays straight back to the system.
    """
    if platform.libc_ver()[0] == "glibc":
        for option, value in {_M_ARENA_MAX: 2, _M_MMAP_THRESHOLD: 2**22, _M_TRIM_THRESHOLD: 2**25}.items():
            ctypes.CDLL(None).mallopt(option, value)
        # Arrow's own allocator would keep what each reading of a file has freed.
        pyarrow.set_memory_pool(pyarrow.system_memory_pool())


def limit_heaps_if_asked() -> None:
    """For a host, such as Community Cloud, that starts Streamlit itself and so skips our launcher."""
    if os.environ.get("ORDLIB_LIMIT_HEAPS") == "1":
        limit_heaps()


def return_free_memory() -> None:
    """Small blocks that were freed stay with the process until it is told to give them back."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).malloc_trim(0)
