"""A Tucker submatrix in a matrix of which some cells are unknown."""

import numpy as np

from seriatim._native.csr import Csr, count_up, flagged, flags, group
from seriatim._native.intervals import row_spans, within_spans
from seriatim._native.memory import Integers, Ints
from seriatim.kernels.pq_tree.ordering import order_prefix
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import find_tucker

_FEW_PASSES = 24  # over the matrix
# A thorough search is exact if the unknown cells lie in 12 rows or 12 columns, among 5,000 ones.
_MOST_PASSES, _MOST_ONES = 2**13, 5000


def known_tucker(matrix: Csr, unknown: Csr | None, is_thorough: bool = False) -> Tucker | None:
    """A Tucker submatrix with no unknown cell, or None if this search finds none.

    If cells are unknown, None does not show that there is an order: deciding that is NP-hard.
    `matrix` may have 0 or 1 in each unknown cell. The fewer conflicts those cause, the better.

    If a submatrix that is found has an unknown cell, the search branches. The one that is sought
    lacks that cell's row, or else all the columns in which that row is unknown. With k such rows,
    there are fewer than 2^(k+1) passes. If fewer columns have unknown cells, it branches on those.
    """
    branches = [(count_up(matrix.height), count_up(matrix.width))]
    if unknown is None:
        return _tucker_within(matrix, *branches[0])
    by_column = unknown.transposed()
    on_rows = np.count_nonzero(unknown.lengths()) <= np.count_nonzero(by_column.lengths())
    passes = is_thorough * _MOST_PASSES * _MOST_ONES // max(len(matrix.indices), _MOST_ONES)
    for _ in range(max(passes, _FEW_PASSES)):
        if not branches:
            return None
        rows, columns = branches.pop()
        if (found := _tucker_within(matrix, rows, columns)) is None:
            continue
        inside = unknown.take(found.rows).restrict(found.columns)
        if not len(inside.indices):
            return found
        row, column = found.rows[inside.entry_rows()[0]], found.columns[inside.indices[0]]
        if on_rows:
            crossing = columns[~flags(unknown.row(row), matrix.width)[columns]]
            branches += [(rows[rows != row], columns), (rows, crossing)]
        else:
            crossing = rows[~flags(by_column.row(column), matrix.height)[rows]]
            branches += [(rows, columns[columns != column]), (crossing, columns)]
    # The last row is often the one in question. Keep its known columns, and rows that know them.
    columns = flagged(~flags(unknown.row(matrix.height - 1), matrix.width))
    return _tucker_within(matrix, flagged(unknown.restrict(columns).lengths() == 0), columns)


def filled_to_suit(matrix: Csr, unknown: Csr | None, order: Integers) -> Csr:
    """With a 1 in each unknown cell between the ones of a row that has no gap in `order`."""
    if unknown is None:
        return matrix
    inner = within_spans(unknown, spans := row_spans(matrix, order), order)
    has_no_gap = matrix.lengths() + inner.lengths() == spans.lengths()
    inner = inner.where(has_no_gap[inner.entry_rows()])
    rows = np.concatenate((matrix.entry_rows(), inner.entry_rows()))
    return group(rows, np.concatenate((matrix.indices, inner.indices)), matrix.height, matrix.width)


def _tucker_within(matrix: Csr, rows: Ints, columns: Ints) -> Tucker | None:
    if len(rows) < matrix.height or len(columns) < matrix.width:
        matrix = matrix.take(rows).restrict(columns)
    prefix = order_prefix(matrix)
    if prefix.length == matrix.height:
        return None
    family, down, across = find_tucker(matrix, prefix)
    return Tucker(family, rows[down], columns[across])
