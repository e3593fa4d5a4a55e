"""Complete a Tucker submatrix of a clique matrix to a forbidden subgraph (Lemma 22)."""

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel
from seriatim._native.memory import ints

NONE = -1
LOOKAHEAD = 8
TUCKER_FAMILIES = ("M_I", "M_II", "M_III", "M_IV", "M_V")
M_I, M_II, M_III, M_IV, M_V = range(5)
LB_FAMILIES = ("G_I", "G_II", "G_IV", "G_V")
G_I, G_II, G_IV, G_V = range(4)


class SubgraphOfTucker(Kernel):
    """Add a tip for each of three columns: a vertex adjacent to just that column's Tucker rows.

    `rows` holds `count` vertices in the canonical order of the Tucker `family`, and is reordered.
    O(size).
    """

    def __init__(
        self, indptr: memoryview, indices: memoryview, rows: memoryview, family: int
    ) -> None:
        super().__init__()
        self.indptr = indptr
        self.indices = indices
        self.rows = rows
        self.count = len(rows)
        self.family = family
        self.seen = ints(len(indptr) - 1)
        self.vertices = ints(len(rows) + 3)

    def work(self) -> int:
        """Return the LB family of the `count` + 3 vertices that begin `vertices`."""
        for vertex in range(len(self.seen)):
            self.seen[vertex] = 0
        for place in range(self.count):
            if place + 2 * LOOKAHEAD < self.count:
                intrinsics.prefetch(self.indptr, self.rows[place + 2 * LOOKAHEAD])
                intrinsics.prefetch(self.indices, self.indptr[self.rows[place + LOOKAHEAD]])
            self.count_neighbours(self.rows[place], 1)
            # `tip` subtracts at most 2 and looks for a 0, so it never picks a Tucker row.
            self.seen[self.rows[place]] += 3
        if self.family == M_V:
            return self.umbrella()
        if self.family == M_IV:
            return self.net() if self.straighten() else self.long_claw()
        # An M_I gets here only with three rows, and then completes like an M_II.
        return self.net() if self.family == M_III else self.tent()

    def net(self) -> int:
        last = self.count - 1
        self.lay_out(last, self.tip(0, 0), self.tip(last - 1, last - 1), self.tip(last, last))
        return G_IV

    def tent(self) -> int:
        last = self.count - 1
        first_tip = self.tip(0, last - 1)
        self.lay_out(last - 1, first_tip, self.tip(last - 2, last), self.tip(last - 1, last))
        return G_V

    def umbrella(self) -> int:
        self.swap(1, 3)
        self.swap(2, 3)
        self.lay_out(3, self.tip(0, 3), self.tip(2, 3), self.tip(1, 1))
        return G_II

    def long_claw(self) -> int:
        self.vertices[0] = self.rows[3]
        for leg in range(3):
            self.vertices[1 + leg] = self.rows[leg]
            self.vertices[4 + leg] = self.tip(leg, leg)
        return G_I

    def straighten(self) -> bool:
        """If a short row of an M_IV is adjacent to both others, order the rows as a net's."""
        for middle in range(3):
            if self.seen[self.rows[middle]] == 3 + 3:  # a row, and adjacent to three rows
                self.swap(middle, 1)
                self.swap(1, 3)
                return True
        return False

    def lay_out(self, path: int, first: int, last: int, apex: int) -> int:
        """The first `path` rows between two tips, then the other rows and the third tip."""
        self.vertices[0] = first
        self.vertices[path + 1] = last
        self.vertices[self.count + 2] = apex
        for place in range(self.count):
            self.vertices[place + (1 if place < path else 2)] = self.rows[place]
        return 0

    def swap(self, one: int, other: int) -> int:
        self.rows[one], self.rows[other] = self.rows[other], self.rows[one]
        return 0

    def tip(self, one: int, other: int) -> int:
        """The tip of the column whose rows are at these places, which are equal if it has one."""
        discount = 1 if one == other else 2  # so that a neighbour of no other row sums to 0
        self.count_neighbours(self.rows[other], -discount)
        found = NONE
        for entry in range(self.indptr[self.rows[one]], self.indptr[self.rows[one] + 1]):
            if self.seen[self.indices[entry]] == 0:
                found = self.indices[entry]
                break
        self.count_neighbours(self.rows[other], discount)
        assert found != NONE, "minimal Tucker rows have a tip for each incomplete column"
        return found

    def count_neighbours(self, vertex: int, step: int) -> int:
        for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
            self.seen[self.indices[entry]] += step
        return self.spend(self.indptr[vertex + 1] - self.indptr[vertex])
