"""Each visible sheet of an old Excel workbook becomes text."""

import io
from collections.abc import Iterator

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from ordlib.data.reading import limits
from ordlib.data.reading.table.typed_cells import cell_text, tab_separated
from ordlib.data.reading.table.xlsx import BLOATED, DURATION, PLAIN, plain_format


def xls_texts(data: bytes) -> Iterator[tuple[str, bytes]]:
    """Yield the title and the text of each visible sheet, loading one at a time."""

    def text(cell: xlrd.sheet.Cell) -> str:
        kind, value = cell.ctype, cell.value
        if kind == xlrd.XL_CELL_DATE:
            code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            shown = plain_format(code or "yyyy")  # The East Asian dates have no code.
            if shown != PLAIN and -6e5 < value < 2.9e6:  # Within the years that a date can have.
                value = from_excel(value, MAC_EPOCH if book.datemode else WINDOWS_EPOCH, shown == DURATION)
        if kind == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(value, "#N/A"))
        return cell_text(bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value) if kind else ""

    cells = 0
    manner = {"on_demand": True, "ragged_rows": True, "formatting_info": True}
    with xlrd.open_workbook(file_contents=data, logfile=io.StringIO(), **manner) as book:
        limits.check_series(book.nsheets, "sheets")
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            cells += sum(sheet.row_len(row) + 1 for row in range(sheet.nrows))
            # A cell with a value takes at least 6 bytes, so the rest are empty ones before a far column.
            if cells > len(data) + 10**6:
                raise limits.LimitError(BLOATED)
            if sheet.visibility == 0:
                yield sheet.name, tab_separated(list(map(text, row)) for row in sheet.get_rows())
            book.unload_sheet(index)
