"""What a repair does to the cells of the user's table, where it speaks of levels or of rows."""

from typing import Any

import numpy as np

from seriatim._native.csr import cell_keys, count_up, flagged, runs
from seriatim._native.intervals import row_spans
from seriatim._native.memory import Floats, Integers, Ints
from seriatim.certificates.repairs import Repair
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, levels_in_rows
from seriatim.data.selecting import flipped
from seriatim.verify.tables import Changes


def of_cells(curves: Integers, places: Integers, amounts: Floats) -> Changes:
    places = places.astype(np.int32)
    return Changes(curves.astype(np.int32), places, places, amounts)


NO_CHANGES = of_cells(count_up(0), count_up(0), np.zeros(0))


def single_cells(changes: Changes) -> Changes:
    """The same changes, in runs of one cell."""
    lengths = changes.last - changes.first + 1
    places = runs(changes.first, lengths, 0).indices
    return of_cells(changes.curves.repeat(lengths), places, changes.amounts.repeat(lengths))


def flips_made(repair: Repair, matrix: Matrix, place: Ints) -> Changes:
    rows, columns = repair._flipped_cells(matrix)
    is_one = np.isin(rows * np.int64(matrix.shape[1]) + columns, cell_keys(matrix._csr))
    return _in_curves(matrix, rows, place[columns], np.where(is_one, -1.0, 1.0))


def levels_taken(repair: Repair, matrix: Matrix, place: Ints) -> Changes:
    rows = flagged(repair._rows_gone(matrix))
    ones = matrix._csr.take(rows)
    signs = np.full(len(ones.indices), -1.0)
    return _in_curves(matrix, rows[ones.entry_rows()], place[ones.indices], signs)


def _in_curves(matrix: Matrix, rows: Ints, places: Ints, signs: Floats) -> Changes:
    """A change to a level's cell changes the table's cell by that level's step."""
    if (levels := levels_in_rows(matrix)) is None:
        return of_cells(rows, places, signs)
    listed, width = levels.listed(), np.int64(max(matrix.shape[1], 1))
    cells, slots = np.unique(listed.curves[rows] * width + places, return_inverse=True)
    amounts = np.bincount(slots, signs * listed.steps[rows], len(cells)).astype(np.float64)
    curves, across = np.divmod(cells[amounts != 0], width)
    return of_cells(curves, across, amounts[amounts != 0])


def block_sizes(result: Any, asked: Matrix | Levels, order: Ints) -> list[int]:
    """Of the stretches of the order that no row joins to each other, from first to last.

    A row that holds every column fits any order, so it does not count.
    """
    width = len(order)
    if isinstance(asked, Levels):
        listed = asked.listed()
        sizes, (left, right, _) = listed.sizes(), listed.spans(order)
    else:
        pattern = asked._csr
        if isinstance(result, Repair) and result._flips is not None:
            pattern = flipped(asked, *result._flipped_cells(asked))._csr
        elif isinstance(result, Repair) and result._by.deletes_rows:
            pattern = pattern.take(flagged(~result._rows_gone(asked)))
        pattern = pattern.restrict(order)
        sizes, (left, right, _) = pattern.lengths(), row_spans(pattern, count_up(width))
    joins = (sizes > 1) & (sizes < width)
    opened = np.bincount(left[joins], minlength=width) - np.bincount(right[joins], minlength=width)
    blocks: list[int] = np.diff(np.flatnonzero(opened.cumsum() == 0), prepend=-1).tolist()
    return blocks
