"""Deleting whole rows of a table with all their levels, or rows that have unknown cells."""

from functools import cached_property
from typing import Any

import numpy as np

from seriatim._native.csr import Csr, count_up, flagged, flags, group
from seriatim._native.intervals import row_spans
from seriatim._native.memory import Flags, Integers, Ints
from seriatim.kernels.pq_tree.ordering import order_prefix
from seriatim.kernels.tucker.known_cells import filled_to_suit, known_tucker
from seriatim.kernels.tucker.naming import Tucker
from seriatim.repair.deletion.greedy import GreedyDeletion, refusals
from seriatim.repair.deletion.greedy_rows import GreedyWholeRows
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Naming
from seriatim.repair.search import CALL, ENTRY, Search

_FIRST_BLAME = 3  # so that the first passes take the rows with a gap last, and explain just those
_LARGEST_BALL = 700  # rows; one that only unknown cells keep out would be tested against all


class WholeRowDeletion(GreedyDeletion):
    """A conflict is a Tucker submatrix with no unknown cell. A known order is ignored.

    With unknown cells or a known order, rows in no conflict may still have no order. The bound
    holds all the same, but an answer's cost must be taken from `order`.
    """

    def __init__(self, piece: Piece, order: Integers, search: Search) -> None:
        """The first answer keeps what has no gap in `order`. Unknown cells are filled to suit."""
        names = piece.payers
        positions, firsts, member_of = np.unique(names, return_index=True, return_inverse=True)
        by_member = group(member_of, count_up(len(names)), len(firsts), len(names))
        self.rows_of = by_member._replace(indices=count_up(len(names)))
        self.member_of = by_member.entry_rows()
        # The first level of a whole row holds all the columns of its others.
        incidence, weights = piece.matrix.take(firsts), piece.weights.take(firsts)
        piece = piece.with_rows(by_member.indices)
        self.matrix = filled_to_suit(piece.matrix, piece.unknown, order)
        has_gap = row_spans(self.matrix, order).lengths() > self.matrix.lengths()
        first = flags(self.member_of[has_gap], len(firsts))
        super().__init__(incidence, weights, positions, first, search)
        self.blame += _FIRST_BLAME * first
        self.piece = piece._replace(matrix=self.matrix, before=piece.before[:0])
        self.largest_ball = np.inf if piece.unknown is None else _LARGEST_BALL
        self.cells: dict[frozenset[int], tuple[Integers, Integers]] = {}

    @cached_property
    def tree(self) -> GreedyWholeRows:
        indptr, indices, width = self.matrix
        return GreedyWholeRows(indptr.data, indices.data, width, self.rows_of.indptr.data)

    def tucker_among(self, members: Ints) -> Tucker | None:
        rows = self.rows_of.take(members).indices
        part, columns = self.piece.around(rows)
        self.search.tick(2 * CALL + ENTRY * len(part.matrix.indices))
        if (found := known_tucker(part.matrix, part.unknown)) is None:
            return None
        at_fault = np.unique(self.member_of[rows[found.rows]])
        self.cells[frozenset(at_fault.tolist())] = (
            part.rows[found.rows],
            part.columns[found.columns],
        )
        return Tucker(found.family, at_fault, columns[found.columns])

    def explore(self, candidate: Flags) -> None:
        known = len(self.conflicts)
        super().explore(candidate)
        if len(self.conflicts) == known and self.weights.total(candidate) < self.cost:
            if found := self.tucker_among(flagged(~candidate)):
                self.record(found.rows)
            else:
                self.offer(candidate)

    def stored_conflict(self, members: Integers, naming: Naming) -> dict[str, Any]:
        return naming.submatrix(*self.cells[frozenset(members.tolist())])

    def fitting(self, first: Flags) -> Flags:
        """The members that fit when those flagged go first, and then the heaviest."""
        return ~refusals(self.tree, np.lexsort((-self.weights.values, ~first)))

    def rows(self, members: Flags) -> Csr:
        return self.matrix.take(flagged(members[self.member_of]))

    def order(self) -> Ints:
        """One that suits the members that stay, as far as the filled cells allow."""
        return order_prefix(self.rows(self.fitting(~self.best))).order
