"""The ones of an array that a file stores as numbers, by --above and --missing."""

from functools import partial
from typing import Any

import numpy as np

from seriatim._errors import brief, counted
from seriatim.data.arrays import cell_pattern
from seriatim.data.counts import Counts, counts_of_array
from seriatim.data.labels import Labels
from seriatim.data.matrix import Matrix, trusted_matrix
from seriatim.data.patterns import clean_matrix
from seriatim.formats.text.missing_cells import missing_numbers
from seriatim.formats.text.source import AS_UNKNOWN, Remedy, Source

MISSING_REMEDIES = (
    Remedy("--missing absent", {"missing": "absent"}),
    Remedy("--missing present", {"missing": "present"}),
    AS_UNKNOWN,
)


def matrix_of_numbers(source: Source, array: Any, rows: Labels, columns: Labels) -> Matrix:
    """`array` is dense or sparse, and NaN in it is a missing cell."""
    is_dense = isinstance(array, np.ndarray)
    if not is_dense and array.format not in ("csr", "csc", "coo"):
        array = array.tocoo()
    array = with_nan_for_missing(source, array)
    values = array if is_dense else array.data
    if not is_dense and source.options.get("above") is None and not values.all():
        source.doubt("a stored zero is read as a 0, like a cell that is not listed")
    source.counts = partial(_counts, array, rows, columns)
    # The least value is NaN if any is, and finding it takes no memory.
    if values.dtype.kind in "fc" and values.size and np.isnan(values.min()):
        array = _without_missing(source, array, rows, columns)
    pattern = cell_pattern(array, source.options.get("above"), source.doubt)
    if values.dtype.kind == "f":
        source.has_counts = bool(((values > 0) & (values != 1)).any())
    elif values.dtype.kind in "iu":
        source.has_counts = bool(values.max(initial=0) > 1)
    return trusted_matrix(clean_matrix(pattern), rows, columns)


def with_nan_for_missing(source: Source, array: Any) -> Any:
    """In place of each number that --na names."""
    is_dense, numbers = isinstance(array, np.ndarray), missing_numbers(source)
    if not is_dense and 0 in numbers:
        raise source.error("--na 0 does not apply to a sparse matrix, which leaves its zeros out")
    values = array if is_dense else array.data
    if not numbers or values.dtype.kind not in "biuf":
        return array
    # A float32 holds the nearest that it can to -99.9.
    is_missing = np.isin(
        values, np.array(numbers, values.dtype if values.dtype.kind == "f" else None)
    )
    values = np.where(is_missing, np.nan, values)
    if is_dense:
        return values
    array = array.copy()
    array.data = values
    return array


def _counts(array: Any, rows: Labels, columns: Labels) -> Counts:
    is_dense = isinstance(array, np.ndarray)
    array = array.copy() if is_dense else array.tocoo(copy=True)
    values = array if is_dense else array.data
    values[values != values] = 0
    return counts_of_array(array, rows, columns)


def _without_missing(source: Source, array: Any, rows: Labels, columns: Labels) -> Any:
    is_dense = isinstance(array, np.ndarray)
    array = array.copy() if is_dense else array.tocoo(copy=True)
    values = array if is_dense else array.data
    unknown = np.isnan(values)
    missing, above = source.options.get("missing"), source.options.get("above")
    cells = unknown.nonzero() if is_dense else (array.row[unknown], array.col[unknown])
    source.missing_cells = cells
    if missing is None:
        row, column = (int(side[0]) for side in cells)
        raise source.error(
            f"the cell at row {brief(rows[row])}, column {brief(columns[column])} is missing "
            + ("(NaN, NA or a value of --na)" if missing_numbers(source) else "(NaN or NA)"),
            None,
            *MISSING_REMEDIES,
        )
    source.notes.append(f"{counted(int(unknown.sum()), 'missing value')} read as {missing}")
    values[unknown] = np.inf if missing == "present" else 0 if above is None else -np.inf
    return array
