"""An order of a table of presence that has no gap, near the estimated one."""

import numpy as np

from seriatim._native.memory import Integers, Ints
from seriatim.certificates.costs import GAPS
from seriatim.data.matrix import Matrix
from seriatim.kernels.pq_tree.ordering import prefix_length
from seriatim.kernels.tucker.known_cells import known_tucker
from seriatim.repair.ordering.arrangement import Arrangement
from seriatim.repair.ordering.costs import payments
from seriatim.repair.ordering.plans import BriefOrdering
from seriatim.repair.ordering.precedence import consecutive_order, keeps
from seriatim.repair.pieces import Piece
from seriatim.repair.scheduler import solve
from seriatim.repair.search import Search
from seriatim.repair.weights import Weights

_MOST_WORK = 0.5  # with unknown cells, where the question is NP-complete


def gap_free_order(matrix: Matrix, order: Integers, before: Ints, seed: int) -> Integers | None:
    """None if none keeps `before`; or, with unknown cells, if a brief search finds none."""
    whole = Piece.whole(matrix._csr, Weights.of(np.ones(matrix.shape[0])))
    # The columns are numbered along `order`, which the PQ-tree follows where it has a choice.
    piece = whole._replace(unknown=matrix._unknown, before=before).with_columns(order)
    found: Integers = np.arange(len(order))
    if not payments(piece, found, GAPS).any():
        return order
    if prefix_length(piece.matrix) == piece.matrix.height:
        found = consecutive_order(piece.matrix, piece.before)
        if keeps(found, piece.before):
            return order[found]
    if piece.unknown is None or known_tucker(piece.matrix, piece.unknown):
        return None
    search = _BriefSearch(None, seed)
    arrangement = Arrangement(piece, GAPS, search, BriefOrdering)
    solve(arrangement.problems, search)
    if search.interrupted:
        raise KeyboardInterrupt
    found = arrangement.order()
    return None if payments(piece, found, GAPS).any() else order[found]


class _BriefSearch(Search):
    def remaining(self) -> float:
        return _MOST_WORK - self.work
