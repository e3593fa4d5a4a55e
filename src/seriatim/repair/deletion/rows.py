"""Deleting rows of which every cell is known. Small problems have two exact searches."""

import sys
from dataclasses import replace
from functools import cached_property

import numpy as np

from seriatim._native.csr import flagged
from seriatim._native.intervals import row_spans
from seriatim._native.memory import Flags, Ints
from seriatim._native.twins import equal_rows
from seriatim.certificates.costs import ROWS
from seriatim.kernels.pq_tree.ordering import order_prefix
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import find_tucker
from seriatim.repair.bounds import prefixes
from seriatim.repair.bounds.exhaustion import EXHAUSTION
from seriatim.repair.deletion.greedy import GreedyDeletion, greedy_rows
from seriatim.repair.deletion.greedy_rows import GreedyRows
from seriatim.repair.deletion.problem import Deletion
from seriatim.repair.deletion.russian_dolls import RussianDolls
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Method, Steps
from seriatim.repair.search import ENTRY, SLICE, Search
from seriatim.repair.spectral.cells import Cells
from seriatim.repair.spectral.starts import axis_order
from seriatim.repair.splitting import local_rows

_MOST_DOLLS = 200  # rows; beyond, even the bound from the last of them is of no use
_MOST_MERGED = 2000  # distinct columns for the dolls; or any, among which a few may be distinct
_EXACT_SHARE = 3  # they finished first on every table of up to 70 rows that was tried


DOLLS: Method["RowDeletion"] = Method(
    "Russian doll search",
    lambda problem: problem._dolls(),
    "Verfaillie, Lemaître and Schiex (1996)",
    applies=lambda problem: problem.incidence.height <= _MOST_DOLLS and problem.is_connected,
    share=lambda _: _EXACT_SHARE,
)
PREFIXES: Method["RowDeletion"] = Method(
    "search by prefixes",
    lambda problem: problem._prefixes(),
    applies=lambda problem: problem.incidence.width <= _MOST_MERGED,
    share=lambda _: _EXACT_SHARE,
)
_EXHAUSTION = replace(
    EXHAUSTION, applies=lambda problem: not problem.is_cut and EXHAUSTION.applies(problem)
)


class RowDeletion(GreedyDeletion):
    by = ROWS
    methods = (DOLLS, PREFIXES, _EXHAUSTION, *Deletion.methods)

    def __init__(self, piece: Piece, refused: Flags, search: Search, is_cut: bool = False) -> None:
        """`is_cut` says that the rows come from a circle, and so are not the input's own."""
        super().__init__(piece.matrix, piece.weights, piece.rows, refused, search)
        self.piece, self.matrix, self.is_cut = piece, piece.matrix, is_cut

    def order(self) -> Ints:
        return order_prefix(self.matrix.take(flagged(~self.best))).order

    @cached_property
    def tree(self) -> GreedyRows:
        return greedy_rows(self.matrix)

    def tucker_among(self, members: Ints) -> Tucker | None:
        local, columns = local_rows(self.matrix, members)
        prefix = order_prefix(local)
        self.search.tick(ENTRY * len(local.indices))
        if prefix.length == local.height:
            return None
        family, rows, places = find_tucker(local, prefix)
        return Tucker(family, members[rows], columns[places])

    def _dolls(self) -> Steps:
        """Rows are sorted by correspondence analysis, so that those in a conflict stand close."""
        matrix = self.matrix.restrict(equal_rows(self.matrix.transposed()).firsts)
        if matrix.width > _MOST_MERGED:
            return
        by_column = matrix.transposed()
        ones = np.ones(by_column.height), np.ones(by_column.width, np.int32)
        rows = axis_order(Cells.of(by_column, *ones), self.search)
        indptr, indices, width = matrix.take(rows)
        dolls = RussianDolls(indptr.data, indices.data, width, self.weights.values[rows].data)
        solved = len(rows)
        while solved:
            dolls.budget = budget = int(SLICE / ENTRY)
            before, solved = solved, dolls.run()
            self.search.tick((budget - dolls.budget) * ENTRY)
            if solved < before:
                self.add_in_turn(rows[np.argsort(~np.array(dolls.best, np.bool_), kind="stable")])
                rounding = len(rows) * sys.float_info.epsilon  # of a sum of so many weights
                self.raise_bound(dolls.least[solved] * (1 - rounding) if solved else self.cost)
            yield

    def _prefixes(self) -> Steps:
        piece = self.piece
        if piece.matrix.width > ROWS.most_exact:
            piece, _ = piece.with_columns_merged()
        matrix = piece.matrix

        def offer(order: Ints) -> None:
            has_gap = row_spans(matrix, order).lengths() > matrix.lengths()
            self.add_in_turn(np.argsort(has_gap, kind="stable"))

        if matrix.width <= ROWS.most_exact:
            yield from prefixes.solve_by_prefixes(self, piece, ROWS, offer)
