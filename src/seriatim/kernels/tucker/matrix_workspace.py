"""The kernels that order a matrix or find its obstruction, allocated once for small matrices."""

from typing import Final

from seriatim._native.kernel import Kernel
from seriatim._native.memory import ints
from seriatim._native.spans import Spans
from seriatim.kernels.overlap.configurations import PathTest
from seriatim.kernels.overlap.misfit import Misfit
from seriatim.kernels.pq_tree.frontier import Frontier
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.tucker.branches import Branches
from seriatim.kernels.tucker.chain import Chain
from seriatim.kernels.tucker.column_patterns import ColumnPatterns
from seriatim.kernels.tucker.find_columns import FindColumns
from seriatim.kernels.tucker.naming import SMALL
from seriatim.kernels.tucker.tucker_rows import TuckerRows

# Of rows, of columns and of ones. Beyond these, allocating is under a fifth of the time.
MOST_EACH_WAY: Final = 4096
MOST_ONES: Final = 8192


class MatrixWorkspace(Kernel):
    """Holds one small matrix, for which allocating would cost about as much as solving."""

    def __init__(self) -> None:
        super().__init__()
        self.indptr = ints(MOST_EACH_WAY + 1)
        self.indices = ints(MOST_ONES)
        self.reduction = Reduction(MOST_EACH_WAY)
        self.reduction.attach(self.indptr, self.indices)
        self.frontier = Frontier(self.reduction.tree)
        self.spans = Spans(self.indptr, self.indices, self.frontier.position)
        self.misfit = Misfit(self.spans.left, self.spans.right, MOST_EACH_WAY)
        self.branches = Branches(self.misfit)
        self.shorter = PathTest(self.misfit, 1)
        self.find_columns = FindColumns(self.misfit)
        self.chain = Chain(self.misfit)
        self.needed = TuckerRows(self.indptr, self.indices, MOST_EACH_WAY, SMALL)
        self.patterns = ColumnPatterns(self.indptr, self.indices, MOST_EACH_WAY, self.needed.rows)

    def fitting_rows(self, indptr: memoryview, indices: memoryview, width: int) -> int:
        """Take a matrix, and return how many of its leading rows fit."""
        for row in range(len(indptr)):
            self.indptr[row] = indptr[row]
        for entry in range(indptr[len(indptr) - 1]):
            self.indices[entry] = indices[entry]
        self.reduction.tree.reset(width)
        self.reduction.stop = len(indptr) - 1
        self.needed.width = self.patterns.width = width
        self.fitting = self.reduction.work()
        return self.fitting

    def find_order(self) -> int:
        """Of the rows that fit, in `frontier.order`."""
        return self.frontier.work()

    def narrow(self) -> bool:
        """After a row Z does not fit: run Branches, and say whether `misfit` is then a path."""
        self.frontier.work()
        self.spans.rows = self.misfit.count = self.misfit.z_row = self.fitting
        self.spans.work()
        self.misfit.width = self.needed.width
        for row in range(self.fitting):
            self.misfit.rows[row] = row
        for place in range(self.misfit.width):
            self.misfit.columns[place] = self.frontier.order[place]
            self.misfit.z[place] = 0
        for entry in range(self.indptr[self.fitting], self.indptr[self.fitting + 1]):
            self.misfit.z[self.frontier.position[self.indices[entry]]] = 1
        return self.branches.work() != 0

    def needed_rows(self, is_narrowed: bool) -> int:
        """After a row does not fit: how many rows TuckerRows leaves in `needed.rows`."""
        if not is_narrowed:
            self.needed.height = self.fitting + 1
            return self.needed.work()
        self.needed.rows[0] = self.misfit.z_row
        for row in range(self.misfit.count):
            self.needed.rows[row + 1] = self.misfit.rows[row]
        return self.needed.among(self.misfit.count + 1)

    def column_patterns(self, count: int) -> int:
        """After at most four rows are left: the patterns of their columns."""
        self.patterns.count = count
        return self.patterns.work()

    def follow_chain(self) -> int:
        """After the path is trimmed: run FindColumns and Chain, and return what Chain does."""
        self.find_columns.work()
        return self.chain.work()
