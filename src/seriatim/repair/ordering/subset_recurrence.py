"""The best order of a few columns by gaps, swaps or triples, exactly."""

import numpy as np

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel
from seriatim.certificates.costs import Charging

EACH_GAP = int(Charging.EACH_GAP)
NEARER_SIDE = int(Charging.NEARER_SIDE)
BOTH_SIDES = int(Charging.BOTH_SIDES)
UNREACHED = 1 << 62
ROW_STEPS = 4  # the work of one row, against that of trying one column


class SubsetRecurrence(Kernel):
    """What a column costs depends only on the set of columns to its left.

    A row is a bit mask of its ones and one of its known zeros. Weights are whole, so that nothing
    cancels, and no order may cost 2^62. `widths` says how many equal columns each one stands for,
    and `needs` which must come before it. A subset takes O(rows * columns); or O(columns) if the
    rows can be summed in advance, which is so for gaps with no unknown cell.
    """

    def __init__(
        self,
        masks: memoryview,
        zeros: memoryview,
        lengths: memoryview,
        weights: memoryview,
        widths: memoryview,
        needs: memoryview,
        kind: int,
        is_summed: bool,
    ) -> None:
        super().__init__()
        self.masks = masks
        self.zeros = zeros
        self.needs = needs
        self.is_summed = is_summed
        self.lengths = lengths
        self.weights = weights
        self.widths = widths
        self.kind = kind
        subsets = 1 << len(widths)
        self.everything = subsets - 1
        self.placed = self.budget = 0
        self.within = np.zeros(subsets if is_summed else 0, np.int64).data
        self.sizes = np.zeros(subsets, np.uint8).data
        self.cost = np.full(subsets, UNREACHED, np.int64).data
        self.step = np.zeros(len(widths), np.int64).data

    def work(self) -> int:
        """Go on until `budget` is spent. Return whether `cost` is complete."""
        if self.placed == 0:
            self.cost[0] = 0
            self.sum_over_subsets()
        while self.placed < self.everything and self.budget > 0:
            choices = 0
            if self.cost[self.placed] < UNREACHED:
                self.fill_steps(self.placed)
                choices = self.everything ^ self.placed
            while choices:
                column = intrinsics.lowest_bit(choices)
                choices &= choices - 1
                if self.needs[column] & ~self.placed:
                    continue
                cost = self.cost[self.placed] + self.step[column]
                self.cost[self.placed | 1 << column] = min(
                    self.cost[self.placed | 1 << column], cost
                )
            self.budget -= len(self.widths)
            self.placed += 1
        return self.placed == self.everything

    def sum_over_subsets(self) -> int:
        for subset in range(1, len(self.sizes)):
            self.sizes[subset] = self.sizes[subset >> 1] + (subset & 1)
        if self.is_summed:
            for row in range(len(self.masks)):
                self.within[self.masks[row]] += self.weights[row]
            for column in range(len(self.widths)):
                for subset in range(len(self.within)):
                    if subset >> column & 1:
                        self.within[subset] += self.within[subset ^ 1 << column]
                self.spend(len(self.within))
        return 0

    def fill_steps(self, placed: int) -> int:
        """Fill `step` for the columns outside `placed`."""
        rest = self.everything ^ placed
        if self.is_summed:
            # A column is a gap in the rows that lack it, but for those wholly on one side.
            zeros = rest
            while zeros:
                column = intrinsics.lowest_bit(zeros)
                zeros &= zeros - 1
                due = self.within[self.everything ^ 1 << column] - self.within[placed]
                self.step[column] = self.widths[column] * (due - self.within[rest ^ 1 << column])
            return 0
        for column in range(len(self.widths)):
            self.step[column] = 0
        for row in range(len(self.masks)):
            left = self.sizes[self.masks[row] & placed]
            right = self.lengths[row] - left
            if self.kind == EACH_GAP:
                due = min(left, right, 1)
            elif self.kind == NEARER_SIDE:
                due = min(left, right)
            else:
                assert self.kind == BOTH_SIDES, "this cost has no recurrence over subsets"
                due = left * right
            due *= self.weights[row]
            zeros = rest & self.zeros[row] if due else 0
            while zeros:
                column = intrinsics.lowest_bit(zeros)
                self.step[column] += due * self.widths[column]
                zeros &= zeros - 1
        self.budget -= ROW_STEPS * len(self.masks)
        return 0
