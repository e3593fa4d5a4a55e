"""Every order of a few columns, by prefixes: for flips, and for rows that have a gap."""

from seriatim._native.kernel import Kernel
from seriatim._native.memory import filled, floats, records

PAUSED = 0
FOUND = 1
FINISHED = 2


class Run:
    """See prefix_search.pxd."""

    row: int
    seen: int
    inside: int
    closed: int


class PrefixSearch(Kernel):
    """Depth first, leaving a prefix as soon as it must cost `limit` or more.

    A row is a bit mask of its ones and another of its known zeros. It pays for each flip; or, if
    the search `deletes`, it pays once for its whole row, whose rows are side by side. `needs` has a
    mask for each column, of those that must come before it.
    """

    def __init__(
        self,
        masks: memoryview,
        zeros: memoryview,
        lengths: memoryview,
        whole_rows: memoryview,
        weights: memoryview,
        needs: memoryview,
        deletes: bool,
    ) -> None:
        super().__init__()
        self.masks = masks
        self.zeros = zeros
        self.lengths = lengths
        self.whole_rows = whole_rows
        self.weights = weights
        self.needs = needs
        self.deletes = deletes
        self.width = width = len(needs)
        self.depth = self.placed = self.budget = 0
        self.limit = 0.0
        self.order = filled(width, -1)
        self.counts = filled(width + 1, len(masks))
        self.lost = floats(width + 1)
        self.runs = records(Run, (width + 1) * len(masks))
        for row in range(len(masks)):
            self.runs[row].row = row
            self.runs[row].seen = self.runs[row].inside = 0
            self.runs[row].closed = lengths[row]

    def work(self) -> int:
        """Go on until `budget` is spent, or `order` is complete, or all is seen."""
        while self.depth >= 0:
            if self.budget <= 0:
                return PAUSED
            column = self.order[self.depth] + 1
            while column < self.width and (
                self.placed >> column & 1 or self.needs[column] & ~self.placed
            ):
                column += 1
            self.order[self.depth] = column
            if column >= self.width:
                self.depth -= 1
                if self.depth >= 0:
                    self.placed ^= 1 << self.order[self.depth]
            elif self.extend(column):
                if self.depth + 1 == self.width:
                    return FOUND
                self.placed |= 1 << column
                self.depth += 1
                self.order[self.depth] = -1
        return FINISHED

    def extend(self, column: int) -> bool:
        """Place one more column, and return whether the prefix can still cost less than `limit`.

        Each row is charged the least that it can pay, which it does if its other ones come next.
        """
        before = self.depth * len(self.masks)
        at = after = before + len(self.masks)
        cost = self.lost[self.depth]
        gone = -1  # the whole row that was deleted last
        self.budget -= self.counts[self.depth] + 1
        for old in range(before, before + self.counts[self.depth]):
            row = self.runs[old].row
            if self.whole_rows[row] == gone:
                continue
            seen = self.runs[old].seen + (self.masks[row] >> column & 1)
            inside = min(self.runs[old].inside + (self.zeros[row] >> column & 1), seen)
            closed = min(self.runs[old].closed, inside + self.lengths[row] - seen)
            if self.deletes and inside and closed:
                cost += self.weights[row]
                gone = self.whole_rows[row]
                while at > after and self.whole_rows[self.runs[at - 1].row] == gone:
                    at -= 1
            else:
                cost += self.weights[row] * min(inside, closed)
                self.runs[at].row = row
                self.runs[at].seen = seen
                self.runs[at].inside = inside
                self.runs[at].closed = closed
                at += 1
            if cost >= self.limit:
                return False
        self.counts[self.depth + 1] = at - after
        self.lost[self.depth + 1] = cost if self.deletes else 0.0
        return cost < self.limit
