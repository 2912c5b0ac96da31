"""Each visible sheet of an old Excel workbook becomes text."""

import io
from collections.abc import Iterator

from ordlib.data.reading import limits
from ordlib.data.reading.table.typed_cells import cell_text, tab_separated
from ordlib.data.reading.table.xlsx import moment_text


def xls_texts(data: bytes) -> Iterator[tuple[str, bytes]]:
    """The format has room for 65,536 rows of 256 cells, and one sheet is loaded at a time."""
    import xlrd  # Seldom needed.

    def text(kind: int, value: float) -> str:
        if kind == xlrd.XL_CELL_DATE:
            return moment_text(value, book.datemode == 1)
        if kind == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(value, "#N/A"))
        return cell_text(bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value) if kind else ""

    cells = 0
    with xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), on_demand=True, ragged_rows=True) as book:
        limits.check_series(book.nsheets, "sheets")
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            cells += sum(sheet.row_len(row) + 1 for row in range(sheet.nrows))
            # A cell with a value takes at least 6 bytes, so the rest are empty ones before a far column.
            if cells > len(data) + 10**6:
                raise limits.LimitError("The workbook claims far more cells than it holds: save the table as CSV.")
            if sheet.visibility == 0:
                rows = (list(map(text, sheet.row_types(row), sheet.row_values(row))) for row in range(sheet.nrows))
                yield sheet.name, tab_separated(rows)
            book.unload_sheet(index)
