"""A column of text becomes floats, under the decimal mark that is given."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ordlib.checks import Floats
from ordlib.data.reading.spelling.cells import COMMA_STYLE, MINUS_SIGNS, NUMBER, PADDING, POINT_STYLE, TYPED_NUMBER
from ordlib.data.reading.table.columns import Column, distinct, is_missing, is_text

_SCALES = {"K": 1e3, "k": 1e3, "M": 1e6, "B": 1e9, "T": 1e12, "万": 1e4, "亿": 1e8}
_SCALES |= {"mn": 1e6, "Mio": 1e6, "bn": 1e9, "Mrd": 1e9, "tn": 1e12}
# Kelvins and teslas: these letters are a unit if they stand apart and no cell has another.
_ALSO_UNITS = (" K", " T")


def read_floats(column: Column, mark: str, *, strict: bool) -> Floats:
    """Parse a column under a decimal mark, with NaN where a cell is no finite number.

    Unless `strict`, a cell that only the other mark can read is read too.
    """
    plain = column
    if mark == "," and is_text(column):
        # A point between thousands must make the quick cast fail.
        plain = pc.replace_substring(pc.replace_substring(column, ".", "_"), ",", ".")
    if (values := _cast(plain)) is None:
        values = _cast(pc.if_else(is_missing(column), None, pc.utf8_trim(plain, PADDING)))
    if values is None:
        values = _by_pattern(column, mark)
        unread = np.isnan(values)
        if strict:
            unread &= pc.match_substring_regex(column, TYPED_NUMBER).to_numpy(zero_copy_only=False)
        if unread.any():
            values[unread] = _by_pattern(column.filter(unread), "," if mark == "." else ".")
    finite = np.isfinite(values)
    return values if finite.all() else np.where(finite, values, np.nan)


def _cast(column: Column) -> Floats | None:
    try:
        column[:100].cast(pa.float64())  # A cast fails only after it has tried every row, which is slow.
        return column.cast(pa.float64()).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid:
        return None


def _by_pattern(column: Column, mark: str) -> Floats:
    """Parse numbers with signs, thousands marks, currencies or units. This is slower than Arrow's cast."""
    texts, codes = distinct(column)
    texts = pc.replace_substring_regex(pc.utf8_trim(pc.utf8_normalize(texts, "NFKC"), PADDING), MINUS_SIGNS, "-")
    found = pc.extract_regex(texts, NUMBER)
    digits = pc.replace_substring_regex(pc.struct_field(found, "digits"), "[ '’]", "")
    digits = pc.if_else(pc.match_substring_regex(digits, POINT_STYLE if mark == "." else COMMA_STYLE), digits, None)
    digits = pc.replace_substring(pc.replace_substring(digits, "," if mark == "." else ".", ""), ",", ".")
    sizes = digits.cast(pa.float64()).to_numpy(zero_copy_only=False)
    negative = pc.match_substring_regex(texts, r"^[^0-9]*[-(]|[0-9] ?%?-").to_numpy(zero_copy_only=False)
    units, unit_codes = distinct(pc.struct_field(found, "unit").fill_null(""))
    scales = _scales(units.to_pylist())[unit_codes]
    with np.errstate(over="ignore"):
        return (np.where(negative, -sizes, sizes) * scales)[codes]


def _scales(units: list[str]) -> Floats:
    if len(set(units) - {""}) == 1 and max(units) in _ALSO_UNITS:
        return np.ones(len(units))
    return np.array([_SCALES.get(unit.strip(" ."), 1.0) for unit in units])
