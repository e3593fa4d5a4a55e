"""--sorted: write the user's own table in a new order, as delimited text or as a workbook."""

import codecs
import datetime
import os
import re
from contextlib import suppress
from typing import Any

from seriatim._errors import InputError, brief
from seriatim._native.memory import Integers
from seriatim._output import check_writable, write_whole
from seriatim._text import shortest
from seriatim.data.distances import Distances
from seriatim.formats.counting import counts_read
from seriatim.formats.reading import Reading
from seriatim.formats.saving.own_table import OwnTable, of_counts, of_distances, of_table
from seriatim.formats.saving.reading_back import reading_back
from seriatim.formats.saving.rows import delimited, suffix_of
from seriatim.formats.saving.xlsx import Sheet
from seriatim.formats.text.cells import decimal_marks, value_of
from seriatim.formats.text.escapes import disarmed
from seriatim.formats.text.source import Source

_MOST_CELLS = 50_000_000  # each takes a pointer, twice
_SHEET_ROWS, _SHEET_COLUMNS, _CELL_LENGTH = 1 << 20, 1 << 14, 32767  # the format's own limits
# Anything else would lose something as a number: a leading zero, a unit, a sixteenth digit.
_PLAIN_NUMBER = re.compile(r"-?(?!0\d)(?:[\d.,]{1,15}|\d*[.,]\d+)(?:[eE][-+]?\d{1,2})?", re.ASCII)
_DATE = re.compile(r"(?:19|[2-9]\d)\d\d-\d\d-\d\d(?: \d\d:\d\d:\d\d)?")  # sheets begin in 1900


class SortedTable:
    """Whatever can be refused is refused on construction, before the search for an order."""

    def __init__(self, path: str, reading: Reading, moves: tuple[bool, bool]) -> None:
        """`moves` says whether the rows will, and whether the columns will."""
        self._path, source = path, reading.source
        self._is_square = isinstance(reading.data, Distances)
        plan = source.plan if reading.format == "table" else None
        self._suffix = suffix_of(path)
        if self._suffix not in (".csv", ".tsv", ".xlsx"):
            raise InputError(f"{path}: the name must end in .csv, .tsv or .xlsx")
        check_writable(path)
        if os.path.exists(path) and source.path != "-" and os.path.samefile(path, source.path):
            raise InputError(
                f"{path}: this is the input, whose titles or other sheets would be lost"
            )
        if self._is_square:
            _check_size(path, len(reading.data.labels) ** 2)
            self._table = of_distances(reading.data)
        elif plan:
            self._table = of_table(plan, reading.data._as_table(), *moves)
        else:
            table = reading.data._as_table()
            _check_size(path, table.shape[0] * table.shape[1])
            self._table = of_counts(counts_read(source, table), source.missing_cells)
        self._source = source
        self._lacks = _lacking(source, plan is not None)
        self._given_delimiter = plan.delimiter if plan and not self._is_square else ","
        self._has_mark = source.is_workbook or bool(
            plan and not source.frame and _needs_mark(source.content)
        )
        if self._suffix == ".xlsx":
            _check_sheet(path, self._table)

    def write(
        self,
        rows: Integers | None,
        columns: Integers | None,
        ranges: Integers | None,
        of_rows: bool,
    ) -> list[str]:
        """`ranges` are an estimate's. Returns what the user should know about the file."""
        table = self._table.moved(rows, columns)
        saved = table if ranges is None else table.with_places(ranges, of_rows)
        write_whole(self._path, (self._workbook if self._suffix == ".xlsx" else self._text)(saved))
        if self._is_square:
            return []
        remarks = self._lacks, reading_back(self._path, table, self._source.options)
        return list(filter(None, remarks))

    def _text(self, table: OwnTable) -> bytes:
        is_own = not self._source.is_sheet and self._given_delimiter != " "
        safe = {word: disarmed(word) for word in set(table.cells.flat)}
        rows = ([safe[word] for word in row] for row in map(list, table.cells))
        content = delimited(self._path, rows, self._given_delimiter if is_own else ",")
        return codecs.BOM_UTF8 * (self._has_mark and not content.isascii()) + content

    def _workbook(self, table: OwnTable) -> bytes:
        sheet, is_sheet, cells = Sheet(), self._source.is_sheet, table.cells.copy()
        top, body = cells[: table.header_height], cells[table.header_height :]
        words = set(body[:, table.value_columns].flat)
        marks = decimal_marks(words, self._given_delimiter, is_sheet)
        truths = {"True": True, "False": False} if is_sheet else {}
        numbers = {word: sheet.cell(truths.get(word, _number(word, marks))) for word in words}
        for row in top:
            row[:] = list(map(sheet.cell, row))
        counts = set(table.value_columns.tolist())
        for place, column in enumerate(body.T):
            if place in counts:
                column[:] = list(map(numbers.__getitem__, column.tolist()))
            elif place in table.label_columns:
                column[:] = list(map(sheet.cell, column))
            else:
                column[:] = list(map(sheet.cell, _left_out(column.tolist(), marks, is_sheet)))
        return sheet.saved("sorted", (row.tolist() for row in cells), cells.shape)


def _number(word: str, marks: str) -> float | str:
    number = value_of(word, marks) if _PLAIN_NUMBER.fullmatch(word) else None
    return word if number is None else number


def _left_out(words: list[str], marks: str, has_dates: bool) -> list[Any]:
    """Numbers only if each is spelt as it would be shown: 3.10 and 1E5 may well be names."""
    values: dict[str, Any] = {word: _number(word, marks) for word in set(words)}
    for word, value in values.items():
        if isinstance(value, float):
            if word not in {shortest(value).replace(".", mark) for mark in marks}:
                return words
        elif has_dates and _DATE.fullmatch(word):
            with suppress(ValueError):
                kind = datetime.datetime if " " in word else datetime.date
                values[word] = kind.fromisoformat(word)
    return [values[word] for word in words]


def _lacking(source: Source, is_table: bool) -> str:
    """Of a file that is no table, only the cells and their labels are kept."""
    if source.dropped or (not is_table and (source.options.get("drop") or source.columns_left_out)):
        return "it lacks the columns that were left out"
    return "it lacks the weights of the rows" if source.is_weighted and not is_table else ""


def _check_size(path: str, cells: int) -> None:
    if cells > _MOST_CELLS:
        raise InputError(f"{path}: the table would have more than {_MOST_CELLS} cells")


def _needs_mark(content: bytes) -> bool:
    """Unless the input was plain UTF-8, its program may need a byte-order mark to read that."""
    return (
        content.startswith(codecs.BOM_UTF8) or content.decode(errors="ignore").encode() != content
    )


def _check_sheet(path: str, table: OwnTable) -> None:
    height, width = table.cells.shape
    if height > _SHEET_ROWS or width > _SHEET_COLUMNS:
        raise InputError(
            f"{path}: a sheet holds {_SHEET_ROWS} rows and {_SHEET_COLUMNS} columns, not "
            f"{height} and {width}; name a .csv file instead"
        )
    for word in sorted(set(table.cells.flat)):
        if len(word) > _CELL_LENGTH or re.search(r"[\0-\b\v\f\x0e-\x1f\ufffe\uffff]", word):
            raise InputError(
                f"{path}: {brief(word)} is too long for a workbook, or has a control character; "
                "name a .csv file instead"
            )
