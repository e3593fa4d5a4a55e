"""Whether a sorted table reads back: shuffled numbers, or a blank, may not look like names."""

import os
from importlib.util import find_spec

import numpy as np

from seriatim._errors import InputError
from seriatim.formats.reading import read
from seriatim.formats.saving.own_table import OwnTable
from seriatim.formats.saving.rows import suffix_of
from seriatim.formats.text.options import ReadOptions

_MOST_CELLS = 250_000  # keeps the second reading, of a workbook too, to seconds


def reading_back(path: str, table: OwnTable, given: ReadOptions) -> str:
    """A warning, unless the file at `path` reads as `table` with no flags about its layout."""
    if table.has_strays():
        return "a name that had no group now follows one, and looks like a part of it"
    is_readable = suffix_of(path) != ".xlsx" or find_spec("openpyxl")
    if table.cells.size > _MOST_CELLS or not is_readable or not os.path.isfile(path):
        return ""
    options: ReadOptions = {"missing": given.get("missing"), "na": given.get("na")}
    if len(table.label_columns) + len(table.value_columns) < table.cells.shape[1]:
        options |= {"drop": given.get("drop") or (), "weights_column": given.get("weights_column")}
    if _reads_as(path, table, None, options):
        return ""
    header, labelled = bool(table.header_height), 0 in table.label_columns
    if _reads_as(path, table, "table", options | {"header": header, "row_labels": labelled}):
        flags = f"--{'no-' * (not header)}header --{'no-' * (not labelled)}row-labels"
        return f"to read it again, pass --format table {flags}"
    return "seriatim would not read it as the same table; give each row and column its own name"


def _reads_as(path: str, table: OwnTable, format: str | None, options: ReadOptions) -> bool:
    try:
        _, source, name = read(path, "matrix", format, options)
    except InputError:
        return False
    found = source.plan
    return (
        name == "table"
        and found.header_height == table.header_height
        and len(found.grid.cells) == len(table.cells)
        and np.array_equal(found.grid.fields[found.value_columns] - 1, table.value_columns)
    )
