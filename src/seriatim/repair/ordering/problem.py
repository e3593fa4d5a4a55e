"""One connected piece of a matrix, whose columns are to be ordered at the least cost."""

from fractions import Fraction

import numpy as np

from seriatim._native.memory import Integers, Ints
from seriatim._native.watch import watching
from seriatim.certificates.costs import Cost
from seriatim.repair.bounds import prefixes
from seriatim.repair.ordering import subsets
from seriatim.repair.ordering.costs import payments
from seriatim.repair.ordering.precedence import keeps, nearest_keeping
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Problem, Steps
from seriatim.repair.search import CALL, ENTRY, Search
from seriatim.repair.spectral.cells import Cells

# Beyond so many columns one run of local search takes a while, and bounds stay far below the cost.
_LARGE = 500
_MUCH_BETTER = 4  # times cheaper; a new table then holds the weights two bits more finely


class Ordering(Problem):
    """Its methods are chosen in plans.py, since some of them solve other Orderings."""

    def __init__(self, piece: Piece, by: Cost, order: Integers, search: Search) -> None:
        super().__init__(piece.weights, search)
        self.piece, self.by, self.width = piece, by, piece.matrix.width
        self.cost, self.order = self._allowed(order)
        self.rival: Ordering | None = None  # a start that cost more than `order`
        self.table: Cells | None = None  # where the starts come from, if not from the piece's rows

    def cost_of(self, order: Integers) -> Fraction:
        self.search.work += CALL + ENTRY * len(self.piece.matrix.indices)
        return self.weights.total(payments(self.piece, order, self.by))

    def offer(self, order: Integers) -> Fraction:
        """Keep `order` if it is better, and return its cost."""
        with watching(None):  # an order in hand is evaluated even if the time is up
            cost, allowed = self._allowed(order)
        if cost < self.cost:
            self.order, self.cost = allowed, cost
        return cost

    def _allowed(self, order: Integers) -> tuple[Fraction, Ints]:
        """A cost and an order that keeps the known order.

        If `order` does not, both it and its mirror are changed to, and the cheaper is taken.
        """
        before = self.piece.before
        if keeps(order, before):
            return self.cost_of(order), order.astype(np.int32)
        mended = (nearest_keeping(each, before).astype(np.int32) for each in (order, order[::-1]))
        return min(((self.cost_of(each), each) for each in mended), key=lambda each: each[0])

    @property
    def is_small(self) -> bool:
        return self.width <= self.by.most_exact

    @property
    def is_large(self) -> bool:
        return self.width > _LARGE

    def solve_exactly(self) -> Steps:
        if not self.by.is_additive:
            yield from prefixes.solve_by_prefixes(self, self.piece, self.by, self.offer)
            return
        # Weights are rounded to fit the known cost, so a much better order calls for a finer table.
        while self.cost:
            table = subsets.SubsetTable(self.piece, self.by, known := self.cost)
            yield from table.fill(self.search)
            self.offer(next(table.best_orders()))
            if not table.slack or _MUCH_BETTER * self.cost > known:
                break
        self.raise_bound(self.cost)
