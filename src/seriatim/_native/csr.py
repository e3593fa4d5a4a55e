"""A 0/1 pattern in compressed sparse rows, without labels."""

from typing import NamedTuple

import numpy as np

from seriatim._native.components import Components
from seriatim._native.gathering import Gathering
from seriatim._native.grouping import Grouping
from seriatim._native.memory import Flags, Integers, Ints, Longs, unpack, view


class Csr(NamedTuple):
    """Row i holds the columns `indices[indptr[i]:indptr[i + 1]]`, each once, in any order."""

    indptr: Ints
    indices: Ints
    width: int

    @property
    def height(self) -> int:
        return len(self.indptr) - 1

    def row(self, row: int) -> Ints:
        return self.indices[self.indptr[row] : self.indptr[row + 1]]

    def lengths(self) -> Ints:
        return self.indptr[1:] - self.indptr[:-1]

    def entry_rows(self) -> Ints:
        """The row of each entry of `indices`."""
        return count_up(self.height).repeat(self.lengths())

    def transposed(self) -> "Csr":
        return group(self.indices, self.entry_rows(), self.width, self.height)

    def take(self, rows: Integers) -> "Csr":
        """The given rows, in the given order."""
        gathering = Gathering(view(self.indptr), view(self.indices), view(rows))
        gathering.run()
        gathering.make_room()
        gathering.run()
        return Csr(unpack(gathering.indptr), unpack(gathering.indices), self.width)

    def restrict(self, columns: Integers) -> "Csr":
        """The given columns, numbered in the given order."""
        renumbered = inverse(columns, self.width)[self.indices]
        return Csr(self.indptr, renumbered, len(columns)).where(renumbered >= 0)

    def induced(self, vertices: Integers) -> "Csr":
        """Of an adjacency matrix: the given vertices, numbered in the given order."""
        return self.take(vertices).restrict(vertices)

    def where(self, keep: Flags) -> "Csr":
        """The entries that `keep` flags."""
        return Csr(running_total(keep)[self.indptr], self.indices[keep], self.width)

    def compacted(self) -> "tuple[Csr, Ints]":
        """The pattern without its empty columns, and the old number of each column left."""
        used = flagged(flags(self.indices, self.width))
        return Csr(self.indptr, inverse(used, self.width)[self.indices], len(used)), used


def group(keys: Integers, values: Integers, groups: int, width: int, flip: int = 0) -> Csr:
    """Row k holds the values whose key is k, in their given order. See `Grouping`."""
    grouping = Grouping(view(keys), view(values), groups, flip)
    grouping.run()
    return Csr(unpack(grouping.starts), unpack(grouping.members), width)


def with_loops(graph: Csr) -> Csr:
    """An adjacency matrix in which each row also holds its own vertex."""
    own = count_up(graph.height)
    indices = np.insert(graph.indices, graph.indptr[:-1], own)
    return Csr(graph.indptr + count_up(graph.height + 1), indices, graph.width)


def column_components(matrix: Csr) -> Ints:
    """For each column, the least column of its connected component."""
    components = Components(matrix.indptr.data, matrix.indices.data, matrix.width)
    components.run()
    return unpack(components.least)


def cell_keys(pattern: Csr) -> Longs:
    """A number for each entry, by which cells sort row by row."""
    return pattern.entry_rows().astype(np.int64) * pattern.width + pattern.indices


def from_keys(keys: Integers, height: int, width: int) -> Csr:
    """The pattern whose `cell_keys` these are."""
    rows, columns = np.divmod(keys, max(width, 1))
    return group(rows, columns, height, width)


def pairs_as_rows(pairs: Ints, width: int) -> Csr:
    """A row for each row of an array of two columns."""
    return Csr(2 * count_up(len(pairs) + 1), pairs.ravel(), width)


def stacked(top: Csr, bottom: Csr) -> Csr:
    indptr = np.concatenate((top.indptr, top.indptr[-1] + bottom.indptr[1:]))
    return Csr(indptr, np.concatenate((top.indices, bottom.indices)), top.width)


def sort_by(keys: Integers, bound: int) -> Ints:
    """The stable sorting permutation of keys in range(bound), in linear time."""
    return group(keys, count_up(len(keys)), bound, len(keys)).indices


def radix_order(keys: Integers) -> Integers:
    """The stable sorting permutation of any 64-bit keys, in linear time."""
    keys = keys - keys.min(initial=0)
    order: Integers = np.arange(len(keys))
    for shift in range(0, int(keys.max(initial=0)).bit_length(), 16):
        # NumPy's stable sort of 16-bit keys is a radix sort.
        order = order[np.argsort((keys >> shift).astype(np.uint16)[order], kind="stable")]
    return order


def runs(starts: Integers, lengths: Integers, width: int) -> Csr:
    """Row i holds the `lengths[i]` consecutive columns from `starts[i]`."""
    indptr = running_total(lengths)
    indices = (starts - indptr[:-1]).astype(np.int32, copy=False).repeat(lengths)
    indices += count_up(len(indices))
    return Csr(indptr, indices, width)


def running_total(values: Integers | Flags) -> Ints:
    """Entry i is the sum of the first i values."""
    totals = np.zeros(len(values) + 1, np.int32)
    np.add.accumulate(values, dtype=np.int32, out=totals[1:])
    return totals


def count_up(count: int) -> Ints:
    return np.arange(count, dtype=np.int32)


def inverse(members: Integers, bound: int) -> Ints:
    """For each number in range(bound), its place in `members`, or -1."""
    places = np.empty(bound, np.int32)
    places.fill(-1)
    places[members] = count_up(len(members))
    return places


def flags(members: Integers, bound: int) -> Flags:
    """For each number in range(bound), whether it is in `members`. `flagged` is the reverse."""
    marked = np.zeros(bound, np.bool_)
    marked[members] = True
    return marked


def flagged(marked: Flags) -> Ints:
    return marked.nonzero()[0].astype(np.int32)
