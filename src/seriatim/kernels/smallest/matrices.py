"""A Tucker submatrix with the fewest rows, and among those the fewest columns.

Add the rows to a PQ-tree, and skip those that it refuses. The rest have an order, so every
obstruction holds a refused row. Any row of an M_I, or of an obstruction of three rows, can serve as
the centre, so only refused rows are tried for those. Every other Tucker matrix has a row that meets
all the rest, so only rows that meet a refused one are tried.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from seriatim._native.csr import Csr, count_up, flagged, flags, sort_by
from seriatim._native.memory import Ints, view
from seriatim._native.twins import equal_rows
from seriatim.kernels.pq_tree.ordering import prefix_length
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.smallest.centre import Centre, Members, Sides
from seriatim.kernels.smallest.inner_path import InnerPath
from seriatim.kernels.smallest.outer_path import OuterPath
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import order_or_tucker

Shape = tuple[int, int]


def smallest_tucker(matrix: Csr, found: Tucker) -> Tucker:
    """The smallest Tucker submatrix, which is `found` if none is smaller."""
    return tucker_below(matrix, _shape(found)) or found


def tucker_below(matrix: Csr, bound: Shape) -> Tucker | None:
    """The smallest Tucker submatrix, if its (rows, columns) sorts before `bound`.

    `bound` must have at least as many columns as rows, as every Tucker matrix does.
    """
    if bound <= (3, 3):
        return None
    core, rows, columns = _merged(matrix)
    best = _Search(core, bound).run()
    return None if best is None else Tucker(best.family, rows[best.rows], columns[best.columns])


def _merged(matrix: Csr) -> tuple[Csr, Ints, Ints]:
    """Without repeats and rows of a single column; and the old numbers of what is left."""
    rows = flagged(matrix.lengths() > 1)
    columns = equal_rows(matrix.take(rows).transposed()).firsts
    narrow = matrix.restrict(columns)
    rows = flagged(narrow.lengths() > 1)
    rows = rows[equal_rows(narrow.take(rows)).firsts]
    return narrow.take(rows), rows, columns


def _shape(found: Tucker) -> Shape:
    return len(found.rows), len(found.columns)


def _refused_rows(matrix: Csr) -> list[int]:
    tree, refused, row = Reduction(matrix.width), [], -1
    while (row := tree.add_rows(matrix.indptr.data, matrix.indices.data, row + 1)) < matrix.height:
        refused.append(row)
    return refused


def _sets(matrix: Csr) -> list[Members]:
    indices = matrix.indices.tolist()
    return [Members(indices[begin:end]) for begin, end in pairwise(matrix.indptr.tolist())]


def _views(matrix: Csr) -> tuple[memoryview, memoryview]:
    return view(matrix.indptr), view(matrix.indices)


class _Centres:
    def __init__(self, matrix: Csr) -> None:
        self.sets, self.holders = _sets(matrix), _sets(matrix.transposed())

    def at(self, rows: Iterable[int]) -> Iterator[Centre]:
        """These rows as centres. One that fewer than two rows overlap is no obstruction's."""
        centres = (Centre(row, self.sets, self.holders) for row in rows)
        return (centre for centre in centres if len(centre.rows) > 1)

    def within(self, steps: int, rows: list[int]) -> set[int]:
        """The rows at most `steps` overlaps away from `rows`."""
        reached, fresh = set(rows), set(rows)
        for _ in range(steps):
            centres = (Centre(row, self.sets, self.holders) for row in fresh)
            fresh = {row for centre in centres for row in centre.rows} - reached
            reached |= fresh
        return reached


class _Search:
    def __init__(self, matrix: Csr, bound: Shape) -> None:
        self.matrix, self.bound = matrix, bound
        self.best: Tucker | None = None
        self.columns = matrix.transposed()
        self.refused = _refused_rows(matrix)
        self.outer_paths = OuterPath(_views(matrix), _views(self.columns))

    @cached_property
    def centres(self) -> _Centres:
        return _Centres(self.matrix)

    def run(self) -> Tucker | None:
        """Try 3 x 3, then 3 x 4, then larger. Each stage assumes that those before found none."""
        self.find_triangle()
        if self.bound > (3, 4):
            self.find_fan()
        if self.bound > (4, 4):
            self.find_larger()
        return self.best

    def offer(self, rows: list[int]) -> None:
        """Keep the Tucker submatrix in rows that have no order, if it is the best so far."""
        chosen = np.array(rows, np.int32)
        part, columns = self.matrix.take(chosen).compacted()
        found = order_or_tucker(part)
        assert isinstance(found, Tucker), "the search offers only rows without an order"
        if _shape(found) < self.bound:
            self.bound = _shape(found)
            self.best = Tucker(found.family, chosen[found.rows], columns[found.columns])

    def find_triangle(self) -> None:
        # Each column of an M_I is in two rows, so columns in only one can go. Many rows that share
        # a single column, a star, then shrink to that column and are dropped.
        shared, rows, _ = _merged(self.matrix.restrict(flagged(self.columns.lengths() > 1)))
        for centre in _Centres(shared).at(_refused_rows(shared)):
            if found := centre.triangle():
                return self.offer(rows[found].tolist())
        return None

    def find_fan(self) -> None:
        for centre in self.centres.at(self.refused):
            if found := centre.fan():
                return self.offer(found)
        return None

    def find_larger(self) -> None:
        # The overlaps of a Tucker matrix form a cycle, or have a row that overlaps all the rest.
        reached = self.centres.within(self.bound[0] // 2, self.refused)
        rows = sorted(reached)
        found = order_or_tucker(self.matrix.take(np.array(rows, np.int32)))
        if not isinstance(found, Tucker):
            return
        self.offer([rows[place] for place in found.rows])
        if len(found.rows) == len(rows):
            return
        refused = np.array(self.refused, np.int32)
        is_refused = flags(refused, self.matrix.height)
        touched = flagged(flags(self.matrix.take(refused).indices, self.matrix.width))
        near = flagged(flags(self.columns.take(touched).indices, self.matrix.height))
        for centre in self.centres.at(row for row in near.tolist() if row in reached):
            sides = centre.sides()
            for conflict in sides.conflicts:
                self.offer(centre.with_centre(conflict))
            if is_refused[centre.row]:
                self.close_outside(centre, sides)
            if self.bound > (4, 4) and centre.inner:
                self.close_inside(centre, sides)
            if self.bound <= (4, 4):
                return

    def close_outside(self, centre: Centre, sides: Sides) -> None:
        """Look for an M_I."""
        for starts, goals in _opposites(centre, sides):
            most = self.bound[0] - (1 if self.bound[1] > self.bound[0] else 2)
            if path := self.outer_paths.shortest(centre.row, centre.near, starts, goals, most):
                self.offer([centre.row, *path])

    def close_inside(self, centre: Centre, sides: Sides) -> None:
        """Look for an M_II or M_III."""
        local = self.matrix.take(np.array([centre.row, *centre.rows, *centre.inner], np.int32))
        used, renumbered = np.unique(local.indices, return_inverse=True)
        local = Csr(local.indptr, renumbered.astype(np.int32), len(used))
        if prefix_length(local) == local.height:
            return
        local = local.restrict(local.row(0))
        inner = local.take(count_up(local.height)[1 + len(centre.rows) :])
        views = _views(inner), _views(inner.transposed())
        for side, chain in enumerate(sides.chains):
            depth = _depths(local, chain)
            if side == 0 or len(sides.chains) == 2:
                owner, far_depth = _first_holders(local, sides, side)
            far_side = np.where(owner == side, np.int32(-1), owner)
            # Besides its path, either family has the centre and two rows that overlap it.
            height, width = self.bound
            cost = 2 * (height - 3) + min(width - height, 2)
            far = view(far_side), view(far_depth)
            search = InnerPath(*views, view(depth), view(sort_by(depth, len(chain) + 1)), far, cost)
            if length := search.run():
                if search.cost % 2:
                    end = sides.chains[far_side[search.last]][far_depth[search.last]]
                else:
                    end = chain[depth[search.avoided]]
                ends = centre.with_centre([chain[depth[search.first]], end])
                self.offer(ends + [centre.inner[search.path[place]] for place in range(length)])


def _opposites(centre: Centre, sides: Sides) -> Iterator[tuple[list[int], list[int]]]:
    """Pairs of groups of rows, which between them hold every two traces that are not nested."""
    rows, traces = centre.rows, centre.traces
    if sides.are_separate:
        later = [rows[place] for chain in sides.chains for place in chain]
        for chain in sides.chains[:-1]:
            starts, later = later[: len(chain)], later[len(chain) :]
            yield starts, later
    elif sides.chains:
        for place, trace in enumerate(traces):
            after = range(place + 1, len(rows))
            yield [rows[place]], [rows[other] for other in after if not trace <= traces[other]]


def _depths(local: Csr, chain: list[int]) -> Ints:
    """For each column, how many rows of the chain lack it. Row 0 of `local` is the centre."""
    held = np.bincount(local.take(np.array(chain, np.int32) + 1).indices, minlength=local.width)
    return (len(chain) - held).astype(np.int32)


def _first_holders(local: Csr, sides: Sides, side: int) -> tuple[Ints, Ints]:
    """For each column, a chain that holds it, or -1, and its depth there.

    Two chains can share columns, and then `side` is left out. More chains cannot, unless they
    join in an M_V, which no M_III beats.
    """
    owner, depth = np.full(local.width, -1, np.int32), np.zeros(local.width, np.int32)
    for other, chain in enumerate(sides.chains if sides.are_separate else []):
        if other != side or len(sides.chains) > 2:
            for place in reversed(range(len(chain))):
                columns = local.row(chain[place] + 1)
                owner[columns], depth[columns] = other, place
    return owner, depth
