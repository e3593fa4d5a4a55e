"""What each row pays in an order. docs/repair.md defines the five costs."""

import numpy as np

from seriatim._native.kernel import Kernel
from seriatim._native.memory import filled
from seriatim.certificates.costs import Charging

# As plain integers, which a kernel can compare without the GIL.
ANY_GAP = int(Charging.ANY_GAP)
FEWEST_FLIPS = int(Charging.FEWEST_FLIPS)
EACH_GAP = int(Charging.EACH_GAP)
NEARER_SIDE = int(Charging.NEARER_SIDE)
BOTH_SIDES = int(Charging.BOTH_SIDES)


class RowCosts(Kernel):
    """Each row is given as the rising places of its ones. O(ones)."""

    def __init__(self, indptr: memoryview, places: memoryview, kind: int) -> None:
        super().__init__()
        self.indptr = indptr
        self.places = places
        self.kind = kind
        self.paid = np.zeros(len(indptr) - 1, np.int64).data
        self.first = filled(len(indptr) - 1, 0)
        self.last = filled(len(indptr) - 1, -1)

    def work(self) -> int:
        for row in range(len(self.paid)):
            self.paid[row] = self.cost_of(row)
        return 0

    def cost_of(self, row: int) -> int:
        if self.kind == FEWEST_FLIPS:
            return self.fewest_flips(row)
        begin = self.indptr[row]
        end = self.indptr[row + 1]
        total = 0
        for entry in range(begin + 1, end):
            zeros = self.places[entry] - self.places[entry - 1] - 1
            total += zeros * self.gap_charge(entry - begin, end - entry)
        return min(total, 1) if self.kind == ANY_GAP else total

    def gap_charge(self, left: int, right: int) -> int:
        """Of a zero with so many of its row's ones on each side."""
        if self.kind == BOTH_SIDES:
            return left * right
        if self.kind == NEARER_SIDE:
            return min(left, right)
        assert self.kind in (EACH_GAP, ANY_GAP), "this cost has no charge for a gap"
        return min(left, right, 1)

    def fewest_flips(self, row: int) -> int:
        """Keep the best run: its zeros are filled, and the ones outside it emptied."""
        begin = self.indptr[row]
        end = self.indptr[row + 1]
        fewest = end - begin
        cost = start = 0  # of the best run that ends at this one, for what lies up to there
        for entry in range(begin, end):
            if entry > begin:
                cost += self.places[entry] - self.places[entry - 1] - 1
            if entry == begin or cost > entry - begin:
                cost = entry - begin
                start = self.places[entry]
            if cost + end - entry - 1 <= fewest:
                fewest = cost + end - entry - 1
                self.first[row] = start
                self.last[row] = self.places[entry]
        return fewest
