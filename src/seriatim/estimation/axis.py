"""Correspondence analysis (CA) of a connected table's rows, and how far an order agrees with it."""

import numpy as np

from seriatim._native.csr import running_total
from seriatim._native.inversions import Inversions
from seriatim._native.memory import Floats, Integers, float_view
from seriatim._optional import require
from seriatim.data.counts import Counts
from seriatim.repair.search import CALL, ENTRY, Search
from seriatim.repair.spectral.axis import MOST_DENSE, first_axis
from seriatim.repair.spectral.cells import Cells

_NO_INERTIA = 1e-20  # an eigenvalue so small is rounding: all the rows have the same shares
_DIGITS = 9  # of a score; rows that agree so far are tied
_LEAST_VALUE = 1e-12  # against the greatest; a lesser one would be lost in rounding


def cells_of(table: Counts) -> Cells:
    """The spectral methods order the columns of what they are given."""
    pattern, values = table.pattern, np.maximum(table.values / table.values.max(), _LEAST_VALUE)
    rows, columns = pattern.entry_rows().astype(np.intp), pattern.indices.astype(np.intp)
    return Cells(rows, columns, values, pattern.height, np.ones(pattern.width))


def row_scores(table: Counts, guess: Integers, search: Search, patience: int = 1) -> Floats | None:
    """Standard coordinates on the first axis, or None if that takes too long.

    `guess` has a place for each row, and the scores rise with those. The eigenvector is found for
    the shorter side of the table, since each side's scores are the averages of the other's.
    """
    height, width = table.pattern.height, table.pattern.width
    if min(height, width) < 2:
        return np.zeros(height)
    if min(height, width) > MOST_DENSE:
        require("scipy.sparse")
    search.tick(4 * CALL + ENTRY * len(table.values))
    by_row = cells_of(table)
    if width <= height:
        near = by_row.column_sums(by_row.values * guess[by_row.rows]) / by_row.column_sums()
        types = first_axis(by_row, near, search, patience)
    else:
        rows = first_axis(cells_of(table.transposed()), guess.astype(np.float64), search, patience)
        types = rows if rows is None else _averages(by_row, rows, of_rows=False)
    if types is None:
        return None
    scores, mass = _averages(by_row, types, of_rows=True), by_row.row_sums()
    scores -= np.average(scores, weights=mass)
    variance = np.average(scores**2, weights=mass)
    if variance * mass.sum() <= _NO_INERTIA:  # the eigenvector has a weighted length of 1
        return np.zeros(height)
    sign = 1 if (scores * (guess - guess.mean())).sum() >= 0 else -1
    standard: Floats = np.round(sign * scores / np.sqrt(variance), _DIGITS)
    return standard


def _averages(by_row: Cells, scores: Floats, of_rows: bool) -> Floats:
    if of_rows:
        return by_row.row_sums(by_row.values * scores[by_row.columns]) / by_row.row_sums()
    return by_row.column_sums(by_row.values * scores[by_row.rows]) / by_row.column_sums()


def count_inversions(values: Floats, lengths: Integers) -> int:
    """In all the sequences, which lie end to end in `values`."""
    longest, starts = int(lengths.max(initial=0)), running_total(lengths)
    kernel = Inversions(float_view(np.ascontiguousarray(values, np.float64)), starts.data, longest)
    kernel.run()
    return kernel.count


def kendall_tau(scores: Floats) -> float | None:
    """Between the scores and their places, allowing for ties. None if all are tied."""
    lengths = np.array([len(scores)])
    falling, rising = count_inversions(scores, lengths), count_inversions(-scores, lengths)
    pairs = len(scores) * (len(scores) - 1) // 2
    return (rising - falling) / (pairs * (rising + falling)) ** 0.5 if rising + falling else None
