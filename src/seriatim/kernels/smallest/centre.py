"""One row, the centre, and the rows that overlap it.

The *trace* of such a row is its columns inside the centre. In any order, rows on one side of the
centre have nested traces, and rows on opposite sides do not. Sets of these rows are bit sets.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import and_, or_
from typing import NamedTuple

Members = frozenset[int]


class Sides(NamedTuple):
    chains: list[list[int]]  # maximal runs of nested traces, smallest first
    conflicts: list[list[int]]  # triples that have no order with the centre
    are_separate: bool  # whether no row is in two chains


class Centre:
    """Overlapping rows are known by their places in `rows`, which go by the size of the trace."""

    def __init__(self, row: int, sets: Sequence[Members], holders: Sequence[Members]) -> None:
        self.row, self.columns, self.sets = row, sets[row], sets
        self.near = list(set[int]().union(*(holders[column] for column in self.columns)))
        self.inner: list[int] = []
        traces = {}
        for other in self.near:
            trace = sets[other] & self.columns
            if len(trace) < len(self.columns):
                if len(trace) < len(sets[other]):
                    traces[other] = trace
                else:
                    self.inner.append(other)
        self.rows = sorted(traces, key=lambda other: (len(traces[other]), other))
        self.traces = [traces[other] for other in self.rows]

    def triangle(self) -> list[int]:
        """The rows of an M_I(3): two traces are not nested, yet their rows meet outside."""
        inside, parts = _bit_sets(self.traces), self._outer_parts()
        outside = _bit_sets(parts)
        for place, trace in enumerate(self.traces):
            partners = _any(outside, parts[place]) & _after(place) & ~_all(inside, trace)
            if partners:
                return self.with_centre([place, _first(partners)])
        return []

    def fan(self) -> list[int]:
        """The rows of an M_III(3): the centre, and two rows that overlap it.

        Their traces meet and together miss a column of the centre, and their parts outside the
        centre are not nested.
        """
        inside, parts = _bit_sets(self.traces), self._outer_parts()
        outside = _bit_sets(parts)
        larger = (1 << len(self.rows)) - 1
        for place in self._by_outer_size():
            larger ^= 1 << place
            trace = self.traces[place]
            partners = larger & _any(inside, trace) & ~_all(outside, parts[place])
            if partners:
                partners &= ~_all(inside, self.columns - trace)
            if partners:
                return self.with_centre([place, _first(partners)])
        return []

    def sides(self) -> Sides:
        """Group the traces. The matrix must have no obstruction of three rows."""
        inside = _bit_sets(self.traces)
        above = [_all(inside, trace) & _after(place) for place, trace in enumerate(self.traces)]
        child: dict[int, int] = {}
        join: list[list[int]] = []
        for place, supersets in enumerate(above):
            if supersets:
                parent = _first(supersets)
                if strays := supersets & _after(parent) & ~above[parent]:
                    # With the centre these make a 4 x 4 obstruction. The caller has ruled out
                    # those of three rows, so none is smaller.
                    return Sides([], [[place, parent, _first(strays)]], False)
                if child.setdefault(parent, place) != place:
                    join = [[child[parent], place, parent]]  # an M_V
        leaves = [place for place in range(len(above)) if place not in child]
        chains = [[leaf, *_members(above[leaf])] for leaf in leaves]
        three_sides = [leaves[:3]] if len(leaves) > 2 else []  # an M_IV
        return Sides(chains, join or three_sides, not join)

    def with_centre(self, places: Iterable[int]) -> list[int]:
        return [self.row, *(self.rows[place] for place in places)]

    def _by_outer_size(self) -> list[int]:
        pairs = zip(self.rows, self.traces, strict=True)
        sizes = [len(self.sets[row]) - len(trace) for row, trace in pairs]
        return sorted(range(len(sizes)), key=sizes.__getitem__)

    def _outer_parts(self) -> list[Members]:
        """Each row's columns outside the centre.

        The largest part could be slow to list, so it keeps only the columns that another part has.
        """
        largest = self._by_outer_size()[-1]
        parts = [
            Members() if place == largest else self.sets[row] - self.columns
            for place, row in enumerate(self.rows)
        ]
        parts[largest] = self.sets[self.rows[largest]] & Members().union(*parts)
        return parts


def _bit_sets(sets: list[Members]) -> dict[int, int]:
    """For each column, the sets that hold it."""
    holders = defaultdict[int, int](int)
    for place, members in enumerate(sets):
        bit = 1 << place
        for column in members:
            holders[column] |= bit
    return holders


def _any(holders: dict[int, int], columns: Members) -> int:
    return reduce(or_, map(holders.__getitem__, columns), 0)


def _all(holders: dict[int, int], columns: Members) -> int:
    return reduce(and_, map(holders.__getitem__, columns), -1)


def _after(place: int) -> int:
    return -2 << place


def _first(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield _first(bits)
        bits &= bits - 1
