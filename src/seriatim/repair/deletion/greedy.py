"""Deleting members that the tree takes one at a time: one pass finds all that do not fit."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from seriatim._native.csr import Csr, flagged
from seriatim._native.memory import Flags, Floats, Integers, Ints, unpack
from seriatim.kernels.tucker.naming import Tucker
from seriatim.repair.deletion.greedy_rows import GreedyRows, GreedyWholeRows
from seriatim.repair.deletion.problem import JITTER, Deletion
from seriatim.repair.search import CALL, ENTRY, Search

_ROW_ENTRIES = 5  # what starting on a row costs the tree, in ones
_ROWS_EXPLAINED = 300  # in one pass; enough for a hundred faults at once
_TRIES = 3  # conflicts for each of them
_PROBED_ONES, _MOST_PROBES = 20_000, 6  # a small problem gets several probes for each solver call
_FIRST_BALL, _USUAL_BALL = 12, 48  # rows; most conflicts lie within the first
_FORCED_BACK = 1.5  # deleted rows in one polishing pass, on average


def refused_rows(matrix: Csr, weights: Floats, search: Search) -> Flags:
    """The rows that do not fit when the heaviest go first."""
    return refusals(greedy_rows(matrix), np.lexsort((search.rng.random(len(weights)), -weights)))


class GreedyDeletion(Deletion):
    """A subclass supplies `tree` and `tucker_among`."""

    matrix: Csr  # the rows of all the members
    polish_share = 0.15  # the bound finds answers too, and is the harder part
    largest_ball = np.inf

    @cached_property
    def tree(self) -> GreedyRows | GreedyWholeRows:
        raise NotImplementedError

    def tucker_among(self, members: Ints) -> Tucker | None:
        """Its rows are given as members."""
        raise NotImplementedError

    def explore(self, candidate: Flags) -> None:
        for _ in range(np.clip(_PROBED_ONES // (len(self.matrix.indices) + 1), 1, _MOST_PROBES)):
            for tucker in self.probe(candidate, _TRIES):
                self.record(tucker.rows)

    def polish(self) -> None:
        """Force a deleted row back in, and see what it pushes out."""
        rng, turn = self.search.rng, self.best.astype(np.int8)
        turn[self.best & (rng.random(len(turn)) * np.count_nonzero(self.best) < _FORCED_BACK)] = -1
        self.add_in_turn(np.lexsort((-self.weights.values * rng.uniform(*JITTER, len(turn)), turn)))

    def probe(self, candidate: Flags, tries: int) -> Iterator[Tucker]:
        """Add the rows greedily, with those in many conflicts late and `candidate` last.

        Return Tucker submatrices that show why rows outside `candidate` were refused.
        """
        trust = (
            self.weights.values
            / (1 + self.blame)
            * self.search.rng.uniform(*JITTER, len(self.weights))
        )
        refused = self.add_in_turn(np.lexsort((-trust, candidate)))
        return self._explain_each(refused & ~candidate, ~refused & ~candidate, tries)

    def obstructions_of_deleted(self, tries: int) -> Iterator[Tucker]:
        """Why each row that the best answer deletes is refused."""
        refused = self.add_in_turn(np.lexsort((self.search.rng.random(len(self.best)), self.best)))
        return self._explain_each(refused, ~refused, tries)

    def add_in_turn(self, order: Integers) -> Flags:
        """Offer the answer of a pass in this order, and return it."""
        self.search.tick(
            CALL + ENTRY * (len(self.matrix.indices) + _ROW_ENTRIES * self.matrix.height)
        )
        refused = refusals(self.tree, order)
        self.offer(refused)
        return refused

    def _explain_each(self, rows: Flags, allowed: Flags, tries: int) -> Iterator[Tucker]:
        self.around.allowed[:] = allowed
        for row in self.search.rng.permutation(flagged(rows))[:_ROWS_EXPLAINED]:
            yield from self._explain(int(row), tries)

    def _explain(self, row: int, tries: int) -> Iterator[Tucker]:
        """Tucker submatrices of `row` and allowed rows near it, each avoiding a row of the last."""
        banned, largest = [], self.largest_ball
        for _ in range(tries):
            for members in self.around.growing(row, _FIRST_BALL, largest):
                if found := self.tucker_among(members):
                    break
            else:
                break
            yield found
            banned.append(self.search.rng.choice(found.rows[found.rows != row]))
            self.around.allowed[banned[-1]] = False
            largest = min(largest, max(len(members), _USUAL_BALL))
        self.around.allowed[banned] = True


def greedy_rows(matrix: Csr) -> GreedyRows:
    return GreedyRows(matrix.indptr.data, matrix.indices.data, matrix.width)


def refusals(greedy: GreedyRows | GreedyWholeRows, order: Integers) -> Flags:
    unpack(greedy.order)[:] = order
    greedy.run()
    return np.array(greedy.refused, np.bool_)
