"""A labelled table of numbers, of which only those that are not zero are stored."""

from collections.abc import Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import Csr, cell_keys, count_up, group, running_total, runs
from seriatim._native.memory import Floats, Integers
from seriatim.data.arrays import CellRule, is_array, is_number, raw_pattern
from seriatim.data.frames import (
    column_cells,
    frame_columns,
    frame_labels,
    frame_parts,
    is_frame,
    plain_array,
)
from seriatim.data.labels import Labels, listed, number, pick
from seriatim.data.matrix_adapters import parts_of_sets
from seriatim.data.weights import MAX_WEIGHT

_SHARE_DIGITS = 12  # of a share of fractions, whose later digits depend on how the sum was rounded
ROUNDING = 1e-6  # of the greatest cell; cells that differ by less count as symmetric
_FEWEST_POINTS = 3  # a smaller table can be symmetric by chance


class Counts(NamedTuple):
    """`values` has a number for each entry of `pattern`."""

    pattern: Csr
    values: Floats
    rows: Labels
    columns: Labels

    @staticmethod
    def of_ones(pattern: Csr, rows: Labels, columns: Labels) -> "Counts":
        return Counts(pattern, np.broadcast_to(1.0, len(pattern.indices)), rows, columns)

    @property
    def are_ones(self) -> bool:
        return bool((self.values == 1).all())

    def transposed(self) -> "Counts":
        indptr, order, _ = group(
            self.pattern.indices, count_up(len(self.values)), len(self.columns), 0
        )
        pattern = Csr(indptr, self.pattern.entry_rows()[order], len(self.rows))
        return Counts(pattern, self.values[order], self.columns, self.rows)

    def take(self, rows: Integers) -> "Counts":
        """The given rows, in the given order."""
        indptr = self.pattern.indptr
        entries = runs(indptr[rows], indptr[rows + 1] - indptr[rows], len(self.values))
        pattern = Csr(entries.indptr, self.pattern.indices[entries.indices], self.pattern.width)
        labels = tuple(pick(self.rows, rows))
        return Counts(pattern, self.values[entries.indices], labels, self.columns)

    def row_sums(self) -> Floats:
        sums = np.bincount(self.pattern.entry_rows(), self.values, self.pattern.height)
        return sums.astype(np.float64, copy=False)

    def shares(self) -> "Counts":
        """Each row scaled to sum to 1, unless it is empty."""
        values = self.values / self.row_sums()[self.pattern.entry_rows()]
        if (self.values % 1).any():
            values = np.array([f"{share:.{_SHARE_DIGITS}g}" for share in values], np.float64)
        return self._replace(values=values)

    def advice_if_symmetric(self) -> str | None:
        """What to do instead, if these are distances or similarities."""
        size, pattern = len(self.rows), self.pattern
        if size != len(self.columns) or size < _FEWEST_POINTS or self.are_ones:
            return None
        slack = ROUNDING * np.abs(self.values).max()
        diagonal = np.zeros(size)
        is_diagonal = pattern.entry_rows() == pattern.indices
        diagonal[pattern.indices[is_diagonal]] = self.values[is_diagonal]
        if not np.ptp(diagonal) <= slack:
            return None
        is_kept = np.abs(self.values) > slack
        mirror = Counts(pattern.where(is_kept), self.values[is_kept], *self[2:]).transposed()
        own = mirror.transposed()  # so that both have each row's columns in order
        if not np.array_equal(cell_keys(own.pattern), cell_keys(mirror.pattern)):
            return None
        if not (np.abs(own.values - mirror.values) <= slack).all():
            return None
        if abs(diagonal[0]) <= slack and self.values.min() >= -slack:
            kind, call = "distances", "Distances"
        else:
            kind, call = "similarities", "Distances.from_similarities"
        return (
            f"the table is square and symmetric with a constant diagonal, like {kind}; to order "
            f"those, use estimate_order({call}(table)), or seriatim estimate --{kind}"
        )

    def check_range(self) -> None:
        is_wrong = ~((self.values > 0) & (self.values <= MAX_WEIGHT))
        if is_wrong.any():
            entry = is_wrong.argmax()
            row, column = self.pattern.entry_rows()[entry], self.pattern.indices[entry]
            advice = self.advice_if_symmetric() if np.isfinite(self.values).all() else None
            raise InputError(
                f"the cell at row {brief(self.rows[row])}, column {brief(self.columns[column])} is "
                f"{self.values[entry]:g}; counts are numbers from 0 to {MAX_WEIGHT:g}"
                + (f"; {advice}" if advice else "")
            )


def counts_of_cells(
    down: Integers, across: Integers, values: Any, rows: Labels, columns: Labels
) -> Counts:
    """A cell that is given twice has the sum."""
    width = max(len(columns), 1)
    cells, sums = down.astype(np.int64) * width + across, _reals(values)
    if (cells[1:] <= cells[:-1]).any():
        cells, places = np.unique(cells, return_inverse=True)
        sums = np.bincount(places, sums, len(cells)).astype(np.float64)
    down, across = np.divmod(cells[sums != 0], width)
    indptr = running_total(np.bincount(down, minlength=len(rows)))
    pattern = Csr(indptr, across.astype(np.int32), len(columns))
    return Counts(pattern, sums[sums != 0], rows, columns)


def counts_of_array(array: Any, rows: Labels, columns: Labels) -> Counts:
    if isinstance(array, np.ndarray):
        down, across = np.asarray(array).nonzero()
        return counts_of_cells(down, across, np.asarray(array)[down, across], rows, columns)
    cells = array.tocoo()
    return counts_of_cells(cells.row, cells.col, cells.data, rows, columns)


def has_numbers(data: Any) -> bool:
    """Whether it is of a kind that `as_counts` takes, as against sets of columns."""
    if isinstance(data, Mapping):
        return all(isinstance(row, Mapping) for row in data.values())
    if isinstance(data, list | tuple):
        return not any(isinstance(row, set | frozenset | Mapping) for row in data)
    return is_array(data) or is_frame(data)


def as_counts(data: Any) -> Counts:
    """Of data that `has_numbers`. Each kind is first checked as it would be for a 0/1 matrix."""
    if isinstance(data, list | tuple):
        data = _array_of_lists(data)
    if is_array(data):
        raw_pattern(data)
        return counts_of_array(data, *map(range, data.shape))
    if is_frame(data):
        return _counts_of_frame(data)
    parts_of_sets(data, None)
    pattern, rows, columns = parts_of_sets({name: list(row) for name, row in data.items()}, None)
    across = number([column for row in data.values() for column in row], columns, "columns")
    values = [value for row in data.values() for value in row.values()]
    return counts_of_cells(pattern.entry_rows(), across, np.array(values, object), rows, columns)


def _array_of_lists(data: Any) -> Any:
    rows = [listed(row, f"row {place}") for place, row in enumerate(data)]
    if len(set(map(len, rows))) == 1 and set(map(type, chain.from_iterable(rows))) <= {int, float}:
        return _reals(rows)
    array = np.zeros((len(rows), len(rows[0]) if rows else 0), object)
    for place, row in enumerate(rows):
        if len(row) != len(rows[0]) or not all(map(is_number, row)):
            raise InputError(f"row {place} is {brief(row)}, not {len(rows[0])} numbers")
        array[place] = row
    return array


def _counts_of_frame(frame: Any) -> Counts:
    if (array := plain_array(frame)) is not None:
        return counts_of_array(array, *frame_labels(frame))
    pattern, rows, columns = frame_parts(frame, CellRule())
    by_column, values = pattern.transposed(), [np.zeros(0)]
    for column in frame_columns(frame):
        cells = _reals(column_cells(column, CellRule())[0])
        values.append(cells[cells != 0])
    return Counts(by_column, np.concatenate(values), columns, rows).transposed()


def _reals(values: Any) -> Floats:
    try:
        if not np.iscomplexobj(values):
            return np.asarray(values, np.float64)
    except (TypeError, OverflowError):
        pass
    raise InputError("a cell is a complex number, or too large to be a count")
