"""The verifier's loops over entries. They run without the GIL."""

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel
from seriatim._native.memory import Ints, filled


class Scan(Kernel):
    """A search of packed rows for something that a certificate rules out."""

    def __init__(self, indptr: Ints, indices: Ints) -> None:
        super().__init__()
        self.indptr = indptr.data
        self.indices = indices.data
        self.offender = -1

    def first(self) -> int:
        """The first offender, or -1."""
        self.run()
        return self.offender

    def blame(self, offender: int) -> int:
        self.offender = offender
        return 0

    def spend_on(self, row: int) -> int:
        return self.spend(1 + self.indptr[row + 1] - self.indptr[row])


class RowWithGap(Scan):
    """A row whose positions span more places than it has ones."""

    def __init__(self, indptr: Ints, indices: Ints, position: Ints) -> None:
        super().__init__(indptr, indices)
        self.position = position.data

    def work(self) -> int:
        for row in range(len(self.indptr) - 1):
            low = len(self.position)
            high = -1
            for entry in range(self.indptr[row], self.indptr[row + 1]):
                place = self.position[self.indices[entry]]
                low = min(low, place)
                high = max(high, place)
            if high - low >= self.indptr[row + 1] - self.indptr[row]:
                return self.blame(row)
            self.spend_on(row)
        return 0


class RowWithTwoArcs(Scan):
    """A row in which two ones each follow a zero, going round the circle."""

    def __init__(self, indptr: Ints, indices: Ints, position: Ints) -> None:
        super().__init__(indptr, indices)
        self.position = position.data
        self.held_by = filled(len(position), -1)

    def work(self) -> int:
        for row in range(len(self.indptr) - 1):
            for entry in range(self.indptr[row], self.indptr[row + 1]):
                self.held_by[self.position[self.indices[entry]]] = row
            arcs = 0
            for entry in range(self.indptr[row], self.indptr[row + 1]):
                place = self.position[self.indices[entry]]
                if self.held_by[place - 1 if place else len(self.position) - 1] != row:
                    arcs += 1
            if arcs > 1:
                return self.blame(row)
            self.spend_on(row)
        return 0


class RowOffTemplate(Scan):
    """The first of `rows` that differs from the template on the columns that have a `place`.

    A row that holds the column `pivot` must be the template's complement among those `width`.
    """

    def __init__(
        self,
        indptr: Ints,
        indices: Ints,
        rows: Ints,
        place: Ints,
        template_indptr: Ints,
        template_indices: Ints,
        width: int,
        pivot: int,
    ) -> None:
        super().__init__(indptr, indices)
        self.rows = rows.data
        self.place = place.data
        self.template_indptr = template_indptr.data
        self.template_indices = template_indices.data
        self.width = width
        self.pivot = pivot
        self.wanted_by = filled(len(place), -1)

    def work(self) -> int:
        for position in range(len(self.rows)):
            if position + 16 < len(self.rows):  # the rows of a giant obstruction lie anywhere
                intrinsics.prefetch(self.indptr, self.rows[position + 16])
                intrinsics.prefetch(self.indices, self.indptr[self.rows[position + 8]])
            if not self.matches(position):
                return self.blame(position)
            self.spend_on(self.rows[position])
        return 0

    def matches(self, position: int) -> bool:
        for entry in range(self.template_indptr[position], self.template_indptr[position + 1]):
            self.wanted_by[self.template_indices[entry]] = position
        found = matched = 0
        is_flipped = False
        for entry in range(self.indptr[self.rows[position]], self.indptr[self.rows[position] + 1]):
            column = self.place[self.indices[entry]]
            is_flipped = is_flipped or self.indices[entry] == self.pivot
            if column >= 0:
                found += 1
                if self.wanted_by[column] == position:
                    matched += 1
        wanted = self.template_indptr[position + 1] - self.template_indptr[position]
        if is_flipped:
            return matched == 0 and found == self.width - wanted
        return matched == wanted and found == wanted


class EntryApart(Scan):
    """An entry whose neighbour's interval begins after that of its vertex ends.

    Every edge is stored both ways, so this one test finds any edge whose intervals are disjoint.
    """

    def __init__(self, indptr: Ints, indices: Ints, left: Ints, right: Ints) -> None:
        super().__init__(indptr, indices)
        self.left = left.data
        self.right = right.data

    def work(self) -> int:
        for vertex in range(len(self.indptr) - 1):
            for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                if self.left[self.indices[entry]] > self.right[vertex]:
                    return self.blame(entry)
            self.spend_on(vertex)
        return 0


class EntryOfArcsApart(Scan):
    """An entry of which neither arc holds the other's start. `arcs` has starts and lengths in turn.

    `held` gets, for each vertex, how many neighbours start on its arc.
    """

    def __init__(self, indptr: Ints, indices: Ints, arcs: Ints, size: int, held: Ints) -> None:
        super().__init__(indptr, indices)
        self.arcs = arcs.data
        self.size = size
        self.held = held.data

    def work(self) -> int:
        for vertex in range(len(self.indptr) - 1):
            length = self.arcs[2 * vertex + 1]
            count = 0
            for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                offset = self.arcs[2 * self.indices[entry]] - self.arcs[2 * vertex]
                offset += self.size if offset < 0 else 0
                back = self.size - offset
                if (offset > length) & (back > self.arcs[2 * self.indices[entry] + 1]):
                    return self.blame(entry)
                count += 1 if offset <= length else 0
            self.held[vertex] = count
            self.spend_on(vertex)
        return 0


class VertexNotSimplicial(Scan):
    """A vertex with a later neighbour that is not adjacent to its first later neighbour.

    If there is none, every vertex's later neighbours are a clique, by induction from the end: the
    others are later neighbours of the first one. Each vertex waits in a list until that first one
    is reached and has marked its neighbours (Rose, Tarjan and Lueker).
    """

    def __init__(self, indptr: Ints, indices: Ints, order: Ints, position: Ints) -> None:
        super().__init__(indptr, indices)
        self.order = order.data
        self.position = position.data
        self.first_waiting = filled(len(order), -1)
        self.next_waiting = filled(len(order), -1)
        self.seen_from = filled(len(order), -1)

    def work(self) -> int:
        count = len(self.order)
        for step in range(count):
            vertex = self.order[step]
            if step + 16 < count:
                self.fetch_ahead(step)
            follower = count
            self.seen_from[step] = step
            for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                other = self.position[self.indices[entry]]
                self.seen_from[other] = step
                follower = min(follower, other if other > step else count)
            if follower < count:
                self.next_waiting[step] = self.first_waiting[follower]
                self.first_waiting[follower] = step
            self.spend_on(vertex)
            waiting = self.first_waiting[step]
            while waiting >= 0:
                earlier = self.order[waiting]
                for entry in range(self.indptr[earlier], self.indptr[earlier + 1]):
                    other = self.position[self.indices[entry]]
                    if (other > waiting) & (self.seen_from[other] != step):
                        return self.blame(earlier)
                self.spend_on(earlier)
                waiting = self.next_waiting[waiting]
        return 0

    def fetch_ahead(self, step: int) -> int:
        intrinsics.prefetch(self.indptr, self.order[step + 16])
        intrinsics.prefetch(self.indices, self.indptr[self.order[step + 8]])
        intrinsics.prefetch(self.indices, self.indptr[self.order[step + 8] + 1] - 1)
        soon = self.order[step + 4]
        for entry in range(self.indptr[soon], self.indptr[soon + 1]):
            intrinsics.prefetch(self.position, self.indices[entry])
        return 0
