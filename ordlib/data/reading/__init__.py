"""A file becomes series in small steps, each of which infers one thing from the evidence. `reader` joins them."""

from ordlib.data.reading.reader import read_series

__all__ = ["read_series"]
