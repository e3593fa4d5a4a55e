"""OpenDocument's .ods, read by python-calamine."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from seriatim._optional import require
from seriatim.formats.text.archives import open_archive
from seriatim.formats.text.safe_xml import XmlWalk
from seriatim.formats.text.sheet_cells import Merged, cell_name
from seriatim.formats.text.source import Source
from seriatim.formats.workbooks.book import doubt_errors, refuse_uncalculated

_CELLS = ("table-cell", "covered-table-cell")
_CELL_BYTES = 100  # about what a cell takes on its way through calamine


class OdsBook:
    def __init__(self, source: Source) -> None:
        self.source, calamine, inspection = source, require("python_calamine"), _Inspection(source)
        inspection.walk(open_archive(source).open("content.xml").read)
        self.sheets = inspection.sheets
        self.book = calamine.load_workbook(io.BytesIO(source.content))
        self.names: list[str] = self.book.sheet_names

    def rows(self, name: str) -> Iterator[Sequence[object]]:
        sheet = self.sheets[name]
        rows = self.book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows += [[] for _ in range(sheet.height - len(rows))]
        for (row, column), text in (sheet.untyped | sheet.errors).items():
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        yield from rows

    def inspect(self, name: str) -> list[Merged]:
        sheet = self.sheets[name]
        if sheet.without_result:
            refuse_uncalculated(self.source, sheet.without_result)
        doubt_errors(self.source, ((cell_name(*at), text) for at, text in sheet.errors.items()))
        return sheet.merged


@dataclass
class _Sheet:
    """What calamine passes over. It gives an error, or text with no type, as an empty cell."""

    height: int = 0  # up to the last cell that holds anything
    width: int = 0
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    untyped: dict[tuple[int, int], str] = field(default_factory=dict)
    merged: list[Merged] = field(default_factory=list)
    without_result: str = ""


class _Inspection(XmlWalk):
    """Also refuses unsafe XML, and repeats that stand for more cells than the limit allows."""

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.sheets: dict[str, _Sheet] = {}
        self.sheet, self.other_bytes = _Sheet(), 0  # those of earlier sheets, and of all text
        self.rows = self.columns = range(0)
        self.cell: dict[str, str] = {}
        self.is_error = False
        self.texts: list[str] | None = None

    def on_start(self, name: str, attributes: dict[str, str]) -> None:
        own = {key.rpartition(":")[2]: value for key, value in attributes.items()}
        if name == "table":
            self.other_bytes += _CELL_BYTES * self.sheet.height * self.sheet.width
            self.sheet = self.sheets[own.get("name", "")] = _Sheet()
            self.rows = range(0)
        elif name == "table-row":
            self.rows, self.columns = self._next(self.rows, own, "number-rows-repeated"), range(0)
        elif name in _CELLS:
            self.columns = self._next(self.columns, own, "number-columns-repeated")
            self.cell, self.texts = own, None
            self.is_error = any(
                key.endswith("value-type") and kind == "error" for key, kind in attributes.items()
            )
        elif name == "s":  # stands for so many blanks
            self._spend(max(int(own.get("c", 1)), 0))
        elif name == "p" and self.path[-2] in _CELLS:
            self.texts = [] if self.texts is None else [*self.texts, " "]

    def on_text(self, text: str) -> None:
        if self.texts is not None and "p" in self.path[-2:] and "annotation" not in self.path:
            self.texts.append(text)

    def on_end(self, name: str) -> None:
        if name not in _CELLS:
            return
        sheet, cell, text = self.sheet, self.cell, "".join(self.texts or ())
        if "formula" in cell and "value-type" not in cell and self.texts is None:
            sheet.without_result = sheet.without_result or cell_name(self.rows[0], self.columns[0])
        if not (text or "value-type" in cell):
            return
        sheet.height, sheet.width = self.rows.stop, max(sheet.width, self.columns.stop)
        self._spend(len(text) + len(cell.get("string-value", "")))
        places = product(self.rows, self.columns)
        down, across = (int(cell.get(f"number-{side}-spanned", 1)) for side in ("rows", "columns"))
        if self.is_error or "value-type" not in cell:
            (sheet.errors if self.is_error else sheet.untyped).update(dict.fromkeys(places, text))
        elif min(down, across) > 0 and down * across > 1:
            sheet.merged += [Merged(i, j, i + down - 1, j + across - 1) for i, j in places]

    def _spend(self, length: int) -> None:
        """Count text that each repeat of the current cell holds."""
        self.other_bytes += length * len(self.rows) * len(self.columns)
        size = self.other_bytes + _CELL_BYTES * self.sheet.height * self.sheet.width
        self.source.check_unpacked(size)

    def _next(self, last: range, attributes: dict[str, str], key: str) -> range:
        if (count := int(attributes.get(key, 1))) < 1:
            raise self.error(f"{key} is {count}")
        return range(last.stop, last.stop + count)
