"""Split a table into groups of rows that share no type, and join their orders again."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seriatim._native.csr import Csr, column_components, count_up, group, inverse
from seriatim._native.memory import Flags, Integers, Ints
from seriatim.data.counts import Counts
from seriatim.data.known_order import NO_PAIRS
from seriatim.repair.ordering.precedence import keeps, lined_up, nearest_keeping
from seriatim.repair.splitting import among, local_rows


class Block(NamedTuple):
    """A connected part of the table, with its rows and its types numbered from 0."""

    rows: Ints  # their positions in the whole table
    table: Counts
    unknown: Csr | None
    before: Ints


class Blocks:
    """The groups, the largest first. A row that is a group by itself is *loose*."""

    def __init__(self, table: Counts, unknown: Csr | None = None, before: Ints = NO_PAIRS) -> None:
        self._table, self._unknown, self._before = table, unknown, before
        height = table.pattern.height
        least = column_components(table.pattern.transposed())
        sizes = np.bincount(least, minlength=height)
        firsts = np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]
        self.sizes: tuple[int, ...] = tuple(sizes[firsts].tolist())
        self._block_of, self._is_loose = inverse(firsts, height)[least], sizes[least] == 1
        self._members = group(self._block_of, count_up(height), len(firsts), height)
        self._firm_pairs = _bridged(before, self._is_loose)

    def __iter__(self) -> Iterator[Block]:
        """Those of two rows or more. Each takes time that does not depend on the others."""
        own, pairs = self._block_of, self._firm_pairs
        pairs = pairs[own[pairs[:, 0]] == own[pairs[:, 1]]]
        pairs_of = group(own[pairs[:, 0]], count_up(len(pairs)), len(self.sizes), len(pairs))
        for block in range(len(self.sizes) - int(self._is_loose.sum())):
            rows = self._members.row(block)
            cells = self._table.take(rows)
            pattern, types = local_rows(cells.pattern, count_up(len(rows)))
            unknown = self._unknown and among(self._unknown.take(rows), types)
            before = np.searchsorted(rows, pairs[pairs_of.row(block)]).astype(np.int32)
            table = Counts(pattern, cells.values, range(len(rows)), range(len(types)))
            yield Block(rows, table, unknown, before)

    def mean_width(self, ranges: Ints) -> float:
        """Of each row's range, as a share of its own block."""
        sizes = self._members.lengths()[self._block_of]
        return float(np.minimum((ranges[:, 1] - ranges[:, 0] + 1) / sizes, 1).mean())

    def joined(self, places: Ints) -> Integers:
        """An order that keeps the known pairs, from each row's place in its block."""
        order: Integers = np.lexsort((places, self._block_of))
        if not keeps(order, self._firm_pairs):
            order = lined_up(order.astype(np.int32), self._block_of, self._firm_pairs)
            order = order[np.argsort(self._is_loose[order], kind="stable")]
        tied = np.unique(self._before)
        return nearest_keeping(order, self._before, tied[self._is_loose[tied]].tolist())

    def ranges_in(self, order: Integers, places: Ints, ranges: Ints) -> Ints:
        """From the places and ranges within each block, to ranges in `order`, by row."""
        height, own = len(order), self._block_of
        final, starts = inverse(order, height), self._members.indptr[own]
        slots = group(own[order], count_up(height), len(self.sizes), height).indices
        last = (self._members.lengths() - 1)[own]
        is_mirrored = np.bincount(own, (places - last / 2) * final)[own] < 0
        ranges = np.where(is_mirrored[:, np.newaxis], last[:, np.newaxis] - ranges[:, ::-1], ranges)
        low, high = slots[starts + ranges[:, 0]], slots[starts + ranges[:, 1]]
        low[self._is_loose], high[self._is_loose] = 0, height - 1
        lows, highs = np.minimum(low, final).tolist(), np.maximum(high, final).tolist()
        pairs = self._before.tolist()
        for first, second in pairs:
            lows[second] = max(lows[second], lows[first] + 1)
        for first, second in reversed(pairs):
            highs[first] = min(highs[first], highs[second] - 1)
        return np.array([lows, highs], np.int32).T


def _bridged(before: Ints, is_loose: Flags) -> Ints:
    """The pairs without the loose rows, but with what a chain through one of those implies."""
    if not is_loose[before].any():
        return before
    earlier, pairs = defaultdict[int, dict[int, None]](dict), []
    for first, second in before.tolist():
        firm = earlier[first] if is_loose[first] else {first: None}
        if is_loose[second]:
            earlier[second] |= firm
        else:
            pairs += [(each, second) for each in firm]
    return np.array(pairs, np.int32).reshape(-1, 2)
