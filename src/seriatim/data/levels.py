"""A row of numbers rises and then falls exactly if each of its level sets is consecutive."""

from typing import NamedTuple

import numpy as np

from seriatim._errors import InputError
from seriatim._native.csr import Csr, cell_keys, flagged, inverse, runs
from seriatim._native.intervals import Intervals
from seriatim._native.memory import Floats, Integers, Ints, Longs
from seriatim.data.counts import Counts
from seriatim.data.labels import Labels, number, pick
from seriatim.data.table import Table, trusted_table

MOST_ONES = 100_000_000  # in all the levels, which take about 1 GiB to build


class Levels(NamedTuple):
    """The question whether each curve of a table rises and then falls. No level is built yet.

    The *curves* are the rows of `counts`, and its columns get ordered. With `transpose` it is the
    other way round. Pickles hold these fields by position, so a new one goes last, with a default.
    """

    counts: Counts  # the way round that they came; as shares, if `are_shares`
    transpose: bool
    are_shares: bool
    unknown: Csr | None = None  # the unknown cells of `counts`
    weights: Floats | None = None  # of its rows
    source: Table | None = None

    @staticmethod
    def of(table: Table, transpose: bool, as_shares: bool) -> "Levels":
        counts = table._counts.shares() if as_shares else table._counts
        return Levels(counts, transpose, as_shares, table._unknown, None, table)

    @staticmethod
    def of_column_shares(table: Table) -> "Levels":
        """For ordering the columns, each scaled to sum to 1."""
        counts = table._counts.transposed().shares().transposed()
        return Levels(counts, False, True, table._unknown, None, table)

    @property
    def table(self) -> Table:
        """The user's own numbers. A pickle from before 0.4.0 has only their shares."""
        return self.source or trusted_table(self.counts, self.unknown)

    @property
    def curves(self) -> Labels:
        return self.counts.columns if self.transpose else self.counts.rows

    @property
    def column_labels(self) -> Labels:
        """What gets ordered, which is the columns in the matrix of the levels."""
        return self.counts.rows if self.transpose else self.counts.columns

    def by_curve(self) -> Counts:
        return self.counts.transposed() if self.transpose else self.counts

    def unknown_by_curve(self) -> Csr | None:
        return self.unknown.transposed() if self.unknown and self.transpose else self.unknown

    def curve_of(self, levels: Labels) -> Ints:
        return number([curve for curve, _ in levels], self.curves, "labels")

    def listed(self) -> "LevelList":
        return LevelList.of(self.by_curve(), self.unknown_by_curve())


class LevelList(NamedTuple):
    """Levels curve by curve, the lowest first, in memory that is linear in the table's cells.

    Each curve's cells stand in rising order, so a level is all from some cell to the curve's end.
    """

    cells: Counts  # a row for each curve
    unknown: Csr | None
    firsts: Ints  # each level's first cell
    curves: Ints
    steps: Floats  # from the level below

    @staticmethod
    def of(by_curve: Counts, unknown: Csr | None) -> "LevelList":
        pattern, curve_of = by_curve.pattern, by_curve.pattern.entry_rows()
        order = np.lexsort((by_curve.values, curve_of))
        values = by_curve.values[order]
        steps = np.where(np.diff(curve_of, prepend=-1), values, np.diff(values, prepend=0))
        firsts = flagged(steps > 0)
        cells = Counts(pattern._replace(indices=pattern.indices[order]), values, *by_curve[2:])
        return LevelList(cells, unknown, firsts, curve_of[firsts], steps[firsts])

    def take(self, levels: Integers) -> "LevelList":
        return LevelList(
            self.cells, self.unknown, self.firsts[levels], self.curves[levels], self.steps[levels]
        )

    def values(self) -> Floats:
        return self.cells.values[self.firsts]

    def sizes(self) -> Ints:
        return self.cells.pattern.indptr[self.curves + 1] - self.firsts

    def labels(self) -> Labels:
        values = self.values().tolist()
        heights = [int(each) if each % 1 == 0 and each < 2**53 else each for each in values]
        return tuple(zip(pick(self.cells.rows, self.curves), heights, strict=True))

    def count_ones(self) -> int:
        return int(self.sizes().sum(dtype=np.int64))

    def count_unknown(self) -> int:
        """Each level has all the unknown cells of its curve."""
        if self.unknown is None:
            return 0
        return int(self.unknown.lengths()[self.curves].sum(dtype=np.int64))

    def expanded(self) -> tuple[Csr, Csr | None]:
        """The ones and the unknown cells, with a row for each level."""
        if (ones := self.count_ones()) > MOST_ONES:
            raise InputError(
                f"the levels would hold {ones} ones, and the limit is {MOST_ONES}; round the "
                "numbers, so that fewer of them differ"
            )
        if (unknown := self.count_unknown()) > MOST_ONES:
            raise InputError(
                f"the levels would have {unknown} unknown cells; the limit is {MOST_ONES}"
            )
        pattern = self.cells.pattern
        indptr, entries, _ = runs(self.firsts, self.sizes(), len(pattern.indices))
        expanded = Csr(indptr, pattern.indices[entries], pattern.width)
        return expanded, self.unknown and self.unknown.take(self.curves)

    def spans(self, order: Integers) -> Intervals:
        """Each level's first and last place, when what gets ordered stands in `order`."""
        pattern = self.cells.pattern
        places = inverse(order, pattern.width)[pattern.indices]
        # Going backwards, these offsets make a running extreme begin afresh with each curve.
        offsets = pattern.entry_rows() * np.int64(pattern.width)
        left = np.minimum.accumulate((places + offsets)[::-1])[::-1] - offsets
        right = np.maximum.accumulate((places - offsets)[::-1])[::-1] + offsets
        first, last = (side[self.firsts].astype(np.int32) for side in (left, right))
        return Intervals(first, last, pattern.width)

    def gaps(self, order: Integers) -> Longs:
        """How many each level has."""
        left, right, width = spans = self.spans(order)
        gaps = (spans.lengths() - self.sizes()).astype(np.int64)
        if self.unknown is not None:
            keys, offsets = (
                np.sort(cell_keys(self.unknown.restrict(order))),
                self.curves * np.int64(width),
            )
            gaps -= keys.searchsorted(offsets + right) - keys.searchsorted(offsets + left)
        return gaps
