"""Excel's older .xls, read by xlrd. calamine would give #N/A as an empty cell, which is a 0."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

from seriatim._optional import require
from seriatim.formats.text.sheet_cells import Merged, cell_name
from seriatim.formats.text.source import Source
from seriatim.formats.workbooks.book import doubt_errors


class XlsBook:
    def __init__(self, source: Source) -> None:
        self.source, self.xlrd = source, require("xlrd")
        if _has_endless_chain(require("xlrd.compdoc").CompDoc(source.content, io.StringIO())):
            raise source.error("the .xls workbook is damaged: its sectors run in a circle")
        self.book = self.xlrd.open_workbook(
            file_contents=source.content,
            logfile=io.StringIO(),
            formatting_info=True,  # which has the merged cells
            on_demand=True,
            ragged_rows=True,
        )
        self.names: list[str] = self.book.sheet_names()

    def rows(self, name: str) -> Iterator[Sequence[object]]:
        sheet = self.book.sheet_by_name(name)
        for row in range(sheet.nrows):
            yield list(map(self._value, sheet.row_types(row), sheet.row_values(row)))

    def inspect(self, name: str) -> list[Merged]:
        sheet = self.book.sheet_by_name(name)
        errors = (
            (cell_name(row, column), str(self._value(kind, sheet.cell_value(row, column))))
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == self.xlrd.XL_CELL_ERROR
        )
        doubt_errors(self.source, errors)
        return [
            Merged(top, left, down - 1, past - 1) for top, down, left, past in sheet.merged_cells
        ]

    def _value(self, kind: int, value: Any) -> object:
        if kind == self.xlrd.XL_CELL_ERROR:
            return self.xlrd.error_text_from_code.get(value, "#ERROR!")
        if kind == self.xlrd.XL_CELL_DATE:
            try:
                moment = self.xlrd.xldate_as_datetime(value, self.book.datemode)
            except (OverflowError, ValueError):
                return "#VALUE!"  # as openpyxl has it
            return moment.time() if 0 <= value < 1 else moment
        return bool(value) if kind == self.xlrd.XL_CELL_BOOLEAN else value


def _has_endless_chain(container: Any) -> bool:
    """Among the short sectors of a small workbook, where xlrd would follow one for ever."""
    following = container.SSAT
    for part in container.dirlist:
        if (
            part.name.lower() in ("workbook", "book")
            and part.tot_size < container.min_size_std_stream
        ):
            sector, steps = part.first_SID, 0
            while 0 <= sector < len(following):
                sector, steps = following[sector], steps + 1
                if steps > len(following):
                    return True
    return False
