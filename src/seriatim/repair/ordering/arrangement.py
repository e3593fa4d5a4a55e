"""An order of all the columns, from a problem for each connected component that needs one."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from seriatim._native.csr import column_components, flagged, inverse, sort_by
from seriatim._native.memory import Integers, Ints
from seriatim.certificates.costs import Cost
from seriatim.repair.deletion.greedy import refused_rows
from seriatim.repair.ordering.precedence import consecutive_order
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.ordering.putting_back import fitting_free_rows, put_back
from seriatim.repair.pieces import Piece, faulty_components
from seriatim.repair.search import Search

OrderingOf: TypeAlias = Callable[[Piece, Cost, Integers, Search], Ordering]


class Arrangement:
    """Split a piece into problems, and join their orders again.

    Some best order keeps each connected component in a stretch of its own. By gaps, some best order
    also keeps equal columns side by side, so those are merged first.
    """

    def __init__(
        self,
        piece: Piece,
        by: Cost,
        search: Search,
        problem_of: OrderingOf,
    ) -> None:
        self.piece, self.by, self.search = piece, by, search
        piece, self.twins = piece.payable().with_rows_merged()[0].with_kinds(), None
        if by.counts_gaps:
            piece, self.twins = piece.with_columns_merged()
        refused = refused_rows(piece.matrix, piece.weights.values, search)
        self.component = column_components(links := piece.links())
        first = consecutive_order(piece.matrix.take(flagged(~refused)), piece.before)
        self.position = inverse(first, len(first))
        self.problems: list[Ordering] = []
        self.columns: list[Ints] = []
        is_pair = np.ones(len(piece.before), np.bool_)
        for rows in faulty_components(links, np.append(refused, is_pair)):
            part, columns = piece.around(rows)
            problem = problem_of(part, by, np.argsort(self.position[columns]), search)
            if part.unknown is None and refused[rows[rows < len(refused)]].any():
                problem.raise_bound(part.weights.exact(int(part.weights.values.argmin())))
            self.problems.append(problem)
            self.columns.append(columns)

    def order(self) -> Ints:
        position = self.position.copy()
        for problem, columns in zip(self.problems, self.columns, strict=True):
            if self.by.deletes and not problem.is_optimal:
                put_back(problem)
            order = problem.order if len(problem.piece.before) else along_input(problem.order)
            position[columns] = inverse(order, len(columns))
        order = sort_by(position, len(position))
        order = order[sort_by(self.component[order], len(position))]
        order = order if self.twins is None else self.twins.expanded(order)
        return fitting_free_rows(self.piece, self.by, order, self.search)


def along_input(order: Ints) -> Ints:
    """Of an order and its mirror, the one that is more like the order in which the columns came."""
    places = np.arange(len(order)) - (len(order) - 1) / 2
    return order if (places * order).sum() >= 0 else order[::-1]
