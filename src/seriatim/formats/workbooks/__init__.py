"""One sheet of a workbook as tab-separated text, which any text format can then read."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Callable, Iterator
from itertools import islice

from seriatim._errors import brief
from seriatim.formats.deciding.sheets import SAMPLE_ROWS, data_sheets
from seriatim.formats.text.source import Source
from seriatim.formats.workbooks.book import Book
from seriatim.formats.workbooks.ods import OdsBook
from seriatim.formats.workbooks.xls import XlsBook
from seriatim.formats.workbooks.xlsx import XlsxBook

_MAX_ROWS = 1 << 20  # the limit of .xlsx
_CONTROL = re.compile(r"_x00([01][\dA-Fa-f])_")  # how Excel spells a carriage return, say
_BOOKS: dict[str, tuple[Callable[[Source], Book], str]] = {
    "xlsx": (XlsxBook, "not an .xlsx workbook"),
    "xls": (
        XlsBook,
        "not a readable .xls workbook; if it has a password, save it as .xlsx without one",
    ),
    "ods": (OdsBook, "not a readable .ods workbook"),
}

_Rows = dict[int, list[str]]


def open_workbook(source: Source) -> None:
    """Set the source's text, whose line i is row i of the sheet, and its merged cells."""
    open_book, fault = _BOOKS[source.workbook_kind]
    with source.blaming(fault), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
        book = open_book(source)
        name = source.choose(_candidates(source, book), "sheets")
        merged = book.inspect(name)
        rows = dict(_rows(source, book, name))
    source.notes.append(f"sheet {brief(name)}")
    width = max(map(len, rows.values()), default=0)
    height = max(rows, default=-1) + 1
    source.check_unpacked(width * len(rows))
    for cells in rows.values():
        cells += [""] * (width - len(cells))
    source.text = _text(rows)
    source.merged = [
        each._replace(bottom=min(each.bottom, height - 1), right=min(each.right, width - 1))
        for each in merged
        if each.top in rows and each.left < width and rows[each.top][each.left]
    ]
    source.check_unpacked(8 * sum(each.size for each in source.merged))
    tall = [each for each in source.merged if each.bottom > each.top]
    for top, left, bottom, _ in tall:
        for row in filter(rows.__contains__, range(top + 1, bottom + 1)):
            rows[row][left] = rows[row][left] or rows[top][left]
    source.text_filled_down = _text(rows) if tall else source.text


def _text(rows: _Rows) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows(rows.get(number, ()) for number in range(max(rows, default=-1) + 1))
    return text.getvalue().encode(errors="replace")


def _candidates(source: Source, book: Book) -> list[str]:
    names = book.names
    if source.options.get("sheet") is not None or len(names) == 1:
        return names
    starts = {
        name: [cells for _, cells in islice(_rows(source, book, name), SAMPLE_ROWS)]
        for name in names
    }
    starts = {name: rows for name, rows in starts.items() if rows}
    chosen = data_sheets(starts)
    if len(chosen) != 1:
        return list(starts)
    if others := [brief(name, 40) for name in starts if name not in chosen]:
        source.leave_out(f"passed over as prose or totals: {', '.join(others[:10])}")
    return chosen


def _rows(source: Source, book: Book, name: str) -> Iterator[tuple[int, list[str]]]:
    cells_seen = 0
    for number, values in enumerate(book.rows(name)):
        cells_seen += len(values)
        source.check_unpacked(8 * cells_seen)
        if number > _MAX_ROWS:
            raise source.error(f"a sheet has at most {_MAX_ROWS} rows")
        cells = [_cell_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _cell_text(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = "" if value is None else str(value)
    if "_x00" in text:
        text = _CONTROL.sub(lambda code: chr(int(code[1], 16)), text)
    return " ".join(text.replace("\0", "").splitlines())
