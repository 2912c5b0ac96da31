"""Columns of text become numbers and times, in the way that the caller asks for. `parser` keeps the results."""
