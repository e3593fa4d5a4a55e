"""Close the gaps of rows that the search has left with some, where that costs nothing."""

import numpy as np

from seriatim._native.csr import flagged
from seriatim._native.memory import Ints
from seriatim.certificates.costs import ROWS, Cost
from seriatim.kernels.pq_tree.ordering import prefix_length
from seriatim.repair.deletion.whole_rows import WholeRowDeletion
from seriatim.repair.ordering.costs import payments
from seriatim.repair.ordering.local_search import polish
from seriatim.repair.ordering.precedence import consecutive_order, keeps
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.pieces import Piece
from seriatim.repair.search import CALL, ENTRY, Search
from seriatim.repair.weights import EQUAL, Weights

_MOST_WORK = 1.0  # so that this ends without a time limit too
_GRANTED = 0.05  # past the time limit; enough for a small table


def put_back(problem: Ordering) -> None:
    """Keep every row that fits beside those that have no gap. This takes one pass, and no clock."""
    rows = WholeRowDeletion(problem.piece, problem.order, problem.search)
    problem.offer(consecutive_order(rows.rows(rows.fitting(~rows.best)), problem.piece.before))


def put_back_singly(problem: Ordering) -> None:
    """Under a known order, which the pass of `put_back` cannot see, each row needs a test."""
    rows = WholeRowDeletion(problem.piece, problem.order, problem.search)
    kept, before = ~rows.best, problem.piece.before
    for member in flagged(rows.best)[np.argsort(-rows.weights.values[rows.best], kind="stable")]:
        kept[member] = True
        matrix = rows.rows(kept)
        problem.search.tick(CALL + ENTRY * len(matrix.indices))
        has_order = prefix_length(matrix) == matrix.height
        if has_order and keeps(order := consecutive_order(matrix, before), before):
            problem.offer(order)
        else:
            kept[member] = False


def fitting_free_rows(piece: Piece, by: Cost, order: Ints, search: Search) -> Ints:
    """An order in which fewer free rows have a gap, and no other row gains one.

    A row is free if its weight adds nothing to the cost, so that the search ignores it. Without
    this they would be deleted needlessly, or a table that has an order would get a no.
    """
    values = piece.weights.values
    if not len(values) or (values.all() and not by.deletes):
        return order
    paid = payments(piece, order, by)
    cost = piece.weights.total(paid)
    has_gap = np.isin(piece.payers, piece.payers[paid > 0])
    is_free = has_gap & (values <= float(EQUAL * cost))
    if not is_free.any() or (cost and not by.deletes):
        return order
    # One of the rows that have no gap outweighs all the free ones.
    weights = Weights.of(np.where(is_free, 1.0, 1.0 + np.count_nonzero(is_free)))
    rows = flagged((is_free | ~has_gap) & (piece.matrix.lengths() > 1))
    problem = Ordering(piece._replace(weights=weights).with_rows(rows), ROWS, order, search)
    put_back(problem)
    if piece.is_plain or search.interrupted:
        return problem.order
    stop = search.work + _MOST_WORK
    with search.anytime(), search.granting(_GRANTED):
        # With unknown cells or a known order, more may fit than that.
        for _ in problem.solve_exactly() if problem.is_small else polish(problem):
            if not problem.cost or search.work > stop:
                break
    return problem.order
