"""Read the Python objects that can stand for a square table with the same labels on both sides."""

import math
import os
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.memory import Floats
from seriatim.data.arrays import is_array, is_number
from seriatim.data.frames import frame_columns, frame_labels, is_frame
from seriatim.data.labels import Labels, listed
from seriatim.data.table import Table

MOST_POINTS = 10_000  # whose square takes 0.8 GB


def check_point_count(count: int) -> None:
    if count > MOST_POINTS:
        raise InputError(f"{count} points are more than the limit of {MOST_POINTS} for distances")


def square_of(data: Any) -> tuple[Floats, Labels]:
    """A new array, with NaN for each missing cell."""
    if not (isinstance(data, Table) or is_frame(data)):
        data = _array_of(data)
    labels = labels_of(data)
    if is_frame(data):
        columns = [column.to_numpy() for column in frame_columns(data)]
        is_plain = all(column.dtype.kind in "biuf" for column in columns)
        array = np.array(columns, None if is_plain else object).reshape(len(labels), len(labels)).T
    else:
        array = data.to_numpy() if isinstance(data, Table) else data
    if array.ndim == 2:
        return _floats(array, labels), labels
    square = np.zeros(
        (len(labels), len(labels)), object if array.dtype.kind == "O" else array.dtype
    )
    square = np.ma.MaskedArray(square) if np.ma.isMaskedArray(array) else square
    stop = 0
    for row in range(len(labels)):
        start, stop = stop, stop + len(labels) - row - 1
        square[row, row + 1 :] = square[row + 1 :, row] = array[start:stop]
    return _floats(square, labels), labels


def is_condensed(data: Any) -> bool:
    if isinstance(data, list | tuple):
        return not (data and isinstance(data[0], Iterable) and not isinstance(data[0], str))
    return isinstance(data, np.ndarray) and data.ndim == 1


def labels_of(data: Any) -> Labels:
    """Its shape and size are checked here, before anything is copied."""
    if isinstance(data, Table) or is_frame(data):
        is_table = isinstance(data, Table)
        return same_labels(
            *((data.row_labels, data.column_labels) if is_table else frame_labels(data))
        )
    shape = _array_of(data).shape
    if len(shape) == 2:
        return same_labels(*map(range, shape))
    if len(shape) != 1:
        raise InputError(f"distances are a square or a vector, but this array's shape is {shape}")
    count = (1 + math.isqrt(1 + 8 * shape[0])) // 2
    if count * (count - 1) != 2 * shape[0]:
        raise InputError(
            f"a condensed vector has n(n - 1)/2 distances, and {shape[0]} is no such number"
        )
    check_point_count(count)
    return range(count)


def same_labels(rows: Labels, columns: Labels) -> Labels:
    """A side that is only numbered takes the other's. A heading "3" is the same as the row 3."""
    if len(rows) != len(columns):
        raise InputError(
            f"a table of distances is square, not {len(rows)} x {len(columns)}; for the distances "
            "between its rows, use scipy.spatial.distance.pdist"
        )
    check_point_count(len(rows))
    for numbered, named in ((rows, columns), (columns, rows)):
        is_numbered = list(numbered) == list(range(len(numbered)))
        if is_numbered and not all(str(name).isdigit() for name in named):
            return named
    for place, (row, column) in enumerate(zip(rows, columns, strict=True)):
        if row != column and str(row) != str(column):
            raise InputError(
                f"the diagonal's cell number {place + 1} is at row {brief(row)} but column "
                f"{brief(column)}; both sides must have the same labels, in the same order"
            )
    return rows


def _array_of(data: Any) -> Any:
    if isinstance(data, np.ndarray):
        return data if np.ma.isMaskedArray(data) else np.asarray(data)
    if is_array(data):
        raise InputError("a sparse matrix lacks some distances; if they are 0, pass its toarray()")
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(
            f"{brief(data)} holds no distances; to read a file, use read_distances(path)"
        )
    if not isinstance(data, list | tuple):
        raise InputError(
            f"a {type(data).__name__} holds no distances: pass a square array, a data frame, lists "
            "of numbers or a condensed vector"
        )
    if is_condensed(data):
        return np.fromiter(data, object, len(data))
    check_point_count(len(data))
    array = np.empty((len(data), len(data)), object)
    for place, given in enumerate(data):
        if isinstance(given, Mapping | set | frozenset) or len(
            row := listed(given, f"row {place}")
        ) != len(data):
            raise InputError(f"row {place} is {brief(given)}, not a list of {len(data)} numbers")
        array[place] = np.fromiter(row, object, len(row))
    return array


def _floats(array: Any, labels: Labels) -> Floats:
    mask, array = np.ma.getmask(array), np.asarray(array)
    if array.dtype.kind == "O":
        kinds = set(map(type, array.flat))
        for place, cell in enumerate(() if kinds <= {int, float} else array.flat):
            if not is_number(cell) or np.iscomplexobj(cell):
                row, column = (brief(labels[each]) for each in divmod(place, len(labels)))
                raise InputError(
                    f"the cell at row {row}, column {column} is {brief(cell)}, not a number"
                )
    elif array.dtype.kind not in "biuf":
        raise InputError(f"distances are real numbers, but this array's type is {array.dtype}")
    try:
        values: Floats = np.array(array, np.float64, order="C")
    except OverflowError:
        raise InputError("a cell is too large to be a distance") from None
    if array.dtype.kind in "iuO" and np.abs(values).max(initial=0) >= 2**53:
        if (values.astype(object) != array.astype(object)).any():
            raise InputError("a cell is a whole number too large to hold exactly; scale them down")
    values[mask] = np.nan
    return values
