"""Excel's .xlsx, read by openpyxl."""

import io
from collections.abc import Iterator, Sequence

from seriatim._optional import require
from seriatim.formats.text.archives import open_archive
from seriatim.formats.text.safe_xml import XmlWalk
from seriatim.formats.text.sheet_cells import Merged
from seriatim.formats.text.source import Source
from seriatim.formats.workbooks.book import doubt_errors, refuse_uncalculated


class XlsxBook:
    def __init__(self, source: Source) -> None:
        self.source, self.openpyxl = source, require("openpyxl")
        archive, self.parts = open_archive(source), dict[str, _Inspection]()
        for name in archive.namelist():
            if name.endswith((".xml", ".rels")):
                self.parts[name] = _Inspection(source)
                self.parts[name].walk(archive.open(name).read)
        content = io.BytesIO(source.content)
        self.book = self.openpyxl.load_workbook(content, read_only=True, data_only=True)
        self.names: list[str] = [sheet.title for sheet in self.book.worksheets]

    def rows(self, name: str) -> Iterator[Sequence[object]]:
        (sheet := self.book[name]).reset_dimensions()  # some programs write wrong ones
        yield from sheet.iter_rows(values_only=True)

    def inspect(self, name: str) -> list[Merged]:
        """A program that cannot calculate stores no result, or 0 with a request to recalculate."""
        sheet = self.parts[self.book[name]._worksheet_path]
        is_stale = any(part.is_stale for part in self.parts.values())
        if cell := sheet.without_result or (sheet.zero_result if is_stale else ""):
            refuse_uncalculated(self.source, cell)
        doubt_errors(self.source, sheet.errors)
        ranges = filter(all, map(self.openpyxl.utils.range_boundaries, sheet.merged))
        return [
            Merged(top - 1, left - 1, bottom - 1, right - 1) for left, top, right, bottom in ranges
        ]


class _Inspection(XmlWalk):
    """Besides refusing unsafe XML, finds the cells that are merged or hold no true value."""

    cell = cell_type = value = ""
    has_formula = False
    without_result = zero_result = ""
    is_stale = False  # the workbook says that its stored results were never worked out

    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.errors: list[tuple[str, str]] = []
        self.merged: list[str] = []

    def on_start(self, name: str, attributes: dict[str, str]) -> None:
        if name == "c":
            self.cell, self.cell_type = attributes.get("r", "?"), attributes.get("t", "")
            self.value, self.has_formula = "", False
        elif name == "f":
            self.has_formula = True
        elif name == "mergeCell" and ":" in attributes.get("ref", ""):
            self.merged.append(attributes["ref"])
        elif name == "calcPr":
            is_asked = attributes.get("fullCalcOnLoad") in ("1", "true")
            self.is_stale = is_asked or attributes.get("calcOnSave") in ("0", "false")

    def on_text(self, text: str) -> None:
        if self.path[-1] == "v":
            self.value = text

    def on_end(self, name: str) -> None:
        if name != "c":
            return
        if self.has_formula and not self.value and self.cell_type not in ("str", "inlineStr"):
            self.without_result = self.without_result or self.cell
        elif self.has_formula and self.value in ("0", "0.0"):
            self.zero_result = self.zero_result or self.cell
        elif self.cell_type == "e":
            self.errors.append((self.cell, self.value))
