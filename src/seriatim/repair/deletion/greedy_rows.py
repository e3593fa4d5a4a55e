"""Keep every row that fits those kept before it."""

import numpy as np

from seriatim._native.kernel import Kernel
from seriatim._native.memory import ints
from seriatim.kernels.pq_tree.reduction import Reduction


class GreedyRows(Kernel):
    """Run on one order of the rows after another: write it into `order`, and read `refused`."""

    def __init__(self, indptr: memoryview, indices: memoryview, width: int) -> None:
        super().__init__()
        self.reduction = Reduction(width)
        self.reduction.attach(indptr, indices)
        self.order = np.arange(len(indptr) - 1, dtype=np.int32).data
        self.refused = np.zeros(len(indptr) - 1, np.uint8).data

    def work(self) -> int:
        self.reduction.tree.reset(self.reduction.tree.columns)
        for place in range(len(self.order)):
            self.refused[self.order[place]] = not self.reduction.add_row(self.order[place])
        return 0


class GreedyWholeRows(Kernel):
    """The same for whole rows. Each is the run of rows from one of `starts` to the next.

    Levels that each fit alone nearly always fit together. If they do not, the tree goes back to a
    saved copy. One is made whenever as many ones have been added as there are columns, so the time
    is O(ones), and O(columns) more for each such failure.
    """

    def __init__(
        self, indptr: memoryview, indices: memoryview, width: int, starts: memoryview
    ) -> None:
        super().__init__()
        self.reduction = Reduction(width)
        self.reduction.attach(indptr, indices)
        self.indptr = indptr
        self.starts = starts
        self.saved = ints(self.reduction.tree.saved_size())
        self.order = np.arange(len(starts) - 1, dtype=np.int32).data
        self.refused = np.zeros(len(starts) - 1, np.uint8).data

    def work(self) -> int:
        width = self.reduction.tree.columns
        self.reduction.tree.reset(width)
        saved_at = 0
        added = width
        for place in range(len(self.order)):
            whole = self.order[place]
            first, end = self.starts[whole], self.starts[whole + 1]
            self.refused[whole] = end - first > 1 and not self.take(whole, True)
            if self.refused[whole]:
                continue
            if added >= width:
                self.reduction.tree.save(self.saved, 0)
                saved_at, added = place, 0
            if self.take(whole, False):
                added += self.indptr[end] - self.indptr[first] + 1
                continue
            self.refused[whole] = True
            if end - first > 1:
                self.reduction.tree.restore(self.saved, 0)
                for earlier in range(saved_at, place):
                    if not self.refused[self.order[earlier]]:
                        self.take(self.order[earlier], False)
                added = width
        return 0

    def take(self, whole: int, only_testing: bool) -> bool:
        """Add its rows up to the first that does not fit, and say whether all did."""
        self.reduction.only_testing = only_testing
        for row in range(self.starts[whole], self.starts[whole + 1]):
            if not self.reduction.add_row(row):
                return False
        return True
