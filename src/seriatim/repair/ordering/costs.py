"""What an order of the columns costs.

An unknown cell is left out of its row, as if the cells on its two sides were neighbours.
"""

import numpy as np

from seriatim._native.csr import Csr, cell_keys, flagged
from seriatim._native.intervals import Intervals, row_spans, within_spans
from seriatim._native.memory import Integers, Ints, Longs, unpack
from seriatim.certificates.costs import FLIPS, Cost
from seriatim.repair.ordering.row_costs import RowCosts
from seriatim.repair.pieces import Piece


def payments(piece: Piece, order: Integers, by: Cost) -> Longs:
    """How many times each row's weight is due. A whole row pays only for its first gap."""
    if by.counts_gaps:
        return _gaps(piece, order)
    paid = np.asarray(_row_costs(known_places(piece, order), by).paid)
    if piece.whole_rows is not None:
        due = flagged(paid > 0)
        paid[due[1:][np.diff(piece.whole_rows[due]) == 0]] = 0
    return paid


def known_places(piece: Piece, order: Integers) -> Csr:
    """For each row, the rising places of its ones among its known cells."""
    placed = _placed(piece.matrix, order)
    if piece.unknown is None:
        return placed
    unknown = _placed(piece.unknown, order)
    earlier = np.searchsorted(cell_keys(unknown), cell_keys(placed))
    earlier -= unknown.indptr[placed.entry_rows()]
    return placed._replace(indices=(placed.indices - earlier).astype(np.int32))


def best_runs(piece: Piece, order: Integers) -> Intervals:
    """For each row, the places of the run of ones that the fewest flips leave."""
    known, width = known_places(piece, order), piece.matrix.width
    costs = _row_costs(known, FLIPS)
    ends = unpack(costs.first), unpack(costs.last)
    if piece.unknown is not None:
        rows, places = flagged(known.lengths() > 0), _placed(piece.matrix, order).indices
        for end in ends:
            end[rows] = places[
                np.searchsorted(cell_keys(known), rows * np.int64(width) + end[rows])
            ]
    return Intervals(*ends, width)


def flipped_cells(piece: Piece, order: Ints) -> tuple[Ints, Ints]:
    """The rows and the columns of the cells to change, row by row."""
    rows = flagged(payments(piece, order, FLIPS) > 0)
    faulty = piece.with_rows(rows)
    runs = best_runs(faulty, order).to_csr()
    cells = np.setxor1d(cell_keys(runs), cell_keys(faulty.matrix.restrict(order)), True)
    if faulty.unknown is not None:
        cells = np.setdiff1d(cells, cell_keys(faulty.unknown.restrict(order)))
    row, place = np.divmod(cells, runs.width)
    return rows[row], order[place]


def _gaps(piece: Piece, order: Integers) -> Longs:
    """The gaps of each row. A merged column counts by its width, which no other cost allows."""
    left, right, _ = spans = row_spans(piece.matrix, order)
    before = np.concatenate(([0], np.cumsum(piece.widths[order], dtype=np.int64)))
    paid: Longs = before[right + 1] - before[left] - _widths_held(piece.matrix, piece.widths)
    if piece.unknown is not None:
        paid -= _widths_held(within_spans(piece.unknown, spans, order), piece.widths)
    return paid


def _widths_held(cells: Csr, widths: Ints) -> Longs:
    held = np.concatenate(([0], np.cumsum(widths[cells.indices], dtype=np.int64)))
    return np.diff(held[cells.indptr])


def _placed(cells: Csr, order: Integers) -> Csr:
    return cells.transposed().take(order).transposed()


def _row_costs(placed: Csr, by: Cost) -> RowCosts:
    costs = RowCosts(placed.indptr.data, placed.indices.data, by.charging)
    costs.run()
    return costs
