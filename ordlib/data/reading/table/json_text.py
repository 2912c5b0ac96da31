"""JSON that holds tables, at the top or under its keys, becomes text.

`pandas.read_json` must be told the layout, finds no table under a key, and builds all cells before any can be counted.
"""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from typing import Any

from ordlib.checks import InputError
from ordlib.data.reading import limits
from ordlib.data.reading.spelling.cells import Cell, classify
from ordlib.data.reading.table.typed_cells import cell_text, tab_separated

_WRAPPING = re.compile(rb"\A(\s*(```|//).*)+|```\s*\Z")  # A Markdown fence, or comments above.
_START = re.compile(rb'\s*(\{\s*["}]|\[\s*([\[{"\]]|null|-?[\d.]+([eE][-+]?\d+)?\s*,))')
_NO_TABLE = "The JSON holds no table: it needs a list of records or an object keyed by date, at the top or under a key."


def is_json(text: bytes) -> bool:
    return bool(_START.match(_WRAPPING.sub(b"", text[:1024])))


def json_texts(text: bytes) -> list[tuple[str, bytes]]:
    """Give the key and the tab-separated text of each table in the JSON."""
    limits.check_json_items(sum(map(text.count, (b",", b"[", b"{"))))
    tables = _tables(_load(text if _START.match(text) else _WRAPPING.sub(b"", text)))
    if not any(tables.values()):
        raise InputError(_NO_TABLE)
    limits.check_series(len(tables), "tables")
    return [(key, tab_separated(map(_texts, _rows(table)))) for key, table in tables.items() if table]


def _tables(top: Any) -> dict[str, Any]:
    if isinstance(top, dict) and isinstance(top.get("index"), list) and isinstance(top.get("data"), list):
        return {"": _split_rows(top)}
    if not isinstance(top, dict) or _is_keyed(top) or _is_columns(top):
        return {"": top}
    tables = {key: item for key, item in top.items() if isinstance(item, list) or _is_keyed(item) or _is_columns(item)}
    names = top.get("columns")
    for key, rows in tables.items():
        if isinstance(rows, list) and rows and all(isinstance(row, list) for row in rows):
            if isinstance(names, list):
                tables[key] = [names, *rows]
            elif len(rows[0]) == 2 and classify(str(rows[0][1])) is not Cell.TEXT:
                tables[key] = [["", key], *rows]  # Pairs of a time and a value are named by their key.
    return tables


def _texts(row: list[Any]) -> list[str]:
    return [cell_text(None if isinstance(cell, list | dict) else cell) for cell in row]


def _load(text: bytes) -> Any:
    try:
        try:
            return json.loads(text)
        except json.JSONDecodeError as error:
            if error.msg != "Extra data":
                raise
            return json.loads(b"[%b]" % b",".join(line for line in text.splitlines() if line.strip()))  # JSON Lines.
    except json.JSONDecodeError as error:
        raise InputError(f"The JSON is damaged in line {error.lineno}: download or export it again.") from None
    except (ValueError, RecursionError):
        raise InputError(_NO_TABLE) from None


def _split_rows(top: dict[str, Any]) -> list[list[Any]]:
    """Give the rows of a table or a series that pandas wrote with orient="split"."""
    header = [_key_header(str(top["index"][:1]).strip("[]")), *_listed(top.get("columns", top.get("name") or "value"))]
    return [header, *([key, *_listed(row)] for key, row in zip(top["index"], top["data"], strict=False))]


def _listed(item: Any) -> list[Any]:
    return item if isinstance(item, list) else [item]


def _is_keyed(value: object) -> bool:
    """Tell whether it is an object whose keys are dates, or numbers such as years and epoch times."""
    if not isinstance(value, dict) or not value:
        return False
    return all(classify(key) in (Cell.TIME, Cell.NUMBER) for key in islice(value, 20))


def _is_columns(value: object) -> bool:
    """Tell whether it is an object of equally long columns, each a list of cells or an object keyed by date."""
    if not isinstance(value, dict):
        return False
    columns = list(_columns(value).values())
    keyed = all(isinstance(column, dict) for column in columns)
    nested = sum(isinstance(item, list | dict) for item in value.values())
    return 0 < len(columns) == nested and (keyed or len({(type(column), len(column)) for column in columns}) == 1)


def _columns(value: dict[str, Any]) -> dict[str, Any]:
    def is_column(item: Any) -> bool:
        cells = item if isinstance(item, list) else item.values() if _is_keyed(item) else [[]]
        return not isinstance(next(iter(cells), []), list | dict)

    return {name: item for name, item in value.items() if is_column(item)}


def _rows(table: Any) -> Iterator[list[Any]]:
    """Yield a table's header, if it has one, and then its rows."""
    if isinstance(table, list):
        records = [item for item in table if isinstance(item, dict)]
        return _record_rows(records) if records else map(_listed, table)
    if _is_columns(table):
        columns = _columns(table)
        if all(isinstance(column, list) for column in columns.values()):
            return chain([list(columns)], map(list, zip_longest(*columns.values())))
        keys = list(dict.fromkeys(chain.from_iterable(columns.values())))
        limits.check_shape(len(keys), len(columns))
        rows = ([key, *(column.get(key) for column in columns.values())] for key in keys)
        return chain([[_key_header(keys[0]), *columns]], rows)
    if all(isinstance(item, list) for item in table.values()):
        return ([key, *item] for key, item in table.items())
    header = _key_header(next(iter(table)))
    cells = (item if isinstance(item, dict) else {"value": item} for item in table.values())
    return _record_rows([{header: key} | record for key, record in zip(table, cells, strict=True)])


def _key_header(key: str) -> str:
    return "row" if key.isdigit() and len(key) < 4 else "date"


def _record_rows(records: list[dict[str, Any]]) -> Iterator[list[Any]]:
    records = [_flat(record) for record in records]
    names = list(dict.fromkeys(chain.from_iterable(records)))
    limits.check_shape(1, len(names))
    limits.check_json_items(len(records) * len(names) // 2)  # Records that share few keys leave most cells empty.
    return chain([names], ([record.get(name) for name in names] for record in records))


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """Flatten one level of nesting: {"rates": {"EUR": 1}} gives the column "rates.EUR"."""
    if dict not in map(type, record.values()):
        return record
    flat: dict[str, Any] = {}
    for key, item in record.items():
        flat |= {f"{key}.{inner}": cell for inner, cell in item.items()} if isinstance(item, dict) else {key: item}
    return flat
