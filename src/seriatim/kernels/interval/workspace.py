"""Every stage of interval recognition, allocated once and run on one small graph after another."""

from typing import Final

from seriatim._native.kernel import Kernel
from seriatim._native.memory import ints
from seriatim._native.spans import Spans
from seriatim.kernels.chordal.cardinality_search import CardinalitySearch
from seriatim.kernels.chordal.clique_matrix import CliqueMatrix
from seriatim.kernels.chordal.elimination import Elimination
from seriatim.kernels.chordal.hole import Hole
from seriatim.kernels.interval.completion import SubgraphOfTucker
from seriatim.kernels.pq_tree.frontier import Frontier
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.tucker.column_patterns import ColumnPatterns
from seriatim.kernels.tucker.naming import SMALL
from seriatim.kernels.tucker.tucker_rows import TuckerRows

# Beyond these, allocating is under a quarter of the time. Any graph of 64 vertices fits.
MOST_VERTICES: Final = 512
MOST_ENTRIES: Final = 64 * 64


class Workspace(Kernel):
    """Holds one small graph, for which allocating would cost about as much as solving."""

    def __init__(self) -> None:
        super().__init__()
        self.indptr = ints(MOST_VERTICES + 1)
        self.indices = ints(MOST_ENTRIES)
        self.search = CardinalitySearch(self.indptr, self.indices)
        self.elimination = Elimination(self.search)
        self.hole = Hole(self.search, 0)
        self.cliques = CliqueMatrix(self.search)
        self.reduction = Reduction(MOST_VERTICES)
        self.reduction.attach(self.cliques.indptr, self.cliques.indices)
        self.frontier = Frontier(self.reduction.tree)
        self.spans = Spans(self.cliques.indptr, self.cliques.indices, self.frontier.position)
        self.left = ints(MOST_VERTICES)
        self.right = ints(MOST_VERTICES)
        self.needed = TuckerRows(self.cliques.indptr, self.cliques.indices, MOST_VERTICES, SMALL)
        self.patterns = ColumnPatterns(
            self.cliques.indptr, self.cliques.indices, MOST_VERTICES, self.needed.rows
        )
        self.completion = SubgraphOfTucker(self.indptr, self.indices, ints(SMALL), 0)

    def load(self, indptr: memoryview, indices: memoryview) -> int:
        self.search.count = len(indptr) - 1
        for vertex in range(len(indptr)):
            self.indptr[vertex] = indptr[vertex]
        for entry in range(len(indices)):
            self.indices[entry] = indices[entry]
        return 0

    def is_chordal(self) -> bool:
        self.search.work()
        self.hole.failure = self.elimination.work()
        return self.hole.failure == self.search.count

    def find_hole(self) -> int:
        """After `is_chordal` says no: the length of `hole.cycle`."""
        return self.hole.work()

    def fitting_vertices(self) -> int:
        """After `is_chordal` says yes: how many leading rows of the clique matrix fit."""
        self.reduction.tree.reset(self.cliques.work())
        self.reduction.stop = self.search.count
        return self.reduction.work()

    def find_model(self) -> int:
        """After all vertices fit: fill `left` and `right`."""
        self.frontier.work()
        self.spans.rows = self.search.count
        self.spans.work()
        for rank in range(self.search.count):
            self.left[self.search.order[rank]] = self.spans.left[rank]
            self.right[self.search.order[rank]] = self.spans.right[rank]
        return 0

    def needed_rows(self, z_row: int) -> int:
        """After `z_row` does not fit: how many rows TuckerRows leaves in `needed.rows`."""
        self.needed.height = z_row + 1
        self.needed.width = self.reduction.tree.columns
        return self.needed.work()

    def column_patterns(self, count: int) -> int:
        """After at most four rows are left: the patterns of their columns."""
        self.patterns.count = count
        self.patterns.width = self.needed.width
        return self.patterns.work()

    def complete(self, family: int, row_order: memoryview) -> int:
        """After those rows are named: the LB family that begins `completion.vertices`."""
        self.completion.family = family
        self.completion.count = len(row_order)
        for place in range(len(row_order)):
            self.completion.rows[place] = self.search.order[self.needed.rows[row_order[place]]]
        return self.completion.work()
