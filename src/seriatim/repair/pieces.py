"""Part of a matrix, with the positions that its rows and columns have in the input."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from seriatim._native.csr import (
    Csr,
    column_components,
    count_up,
    flagged,
    flags,
    group,
    inverse,
    pairs_as_rows,
    stacked,
)
from seriatim._native.memory import Flags, Integers, Ints
from seriatim._native.twins import Twins, equal_rows
from seriatim.data.known_order import NO_PAIRS
from seriatim.repair.splitting import among, local_rows
from seriatim.repair.weights import Weights


class Piece(NamedTuple):
    matrix: Csr
    weights: Weights  # of its rows
    widths: Ints  # how many equal columns each one stands for
    rows: Integers  # positions in the input, of one among equals
    columns: Integers
    unknown: Csr | None = None  # cells that are never gaps
    before: Ints = NO_PAIRS  # columns in a known order, sorted as `known_pairs` sorts them
    # In a repair by whole rows, the levels of one row of the table are adjacent rows here. This has
    # the whole row of each. They all have its weight, which is due only once.
    whole_rows: Ints | None = None
    kinds: Ints | None = None  # of the columns; only those of one kind are ever merged

    @staticmethod
    def whole(matrix: Csr, weights: Weights) -> "Piece":
        widths = np.ones(matrix.width, np.int32)
        return Piece(matrix, weights, widths, count_up(matrix.height), count_up(matrix.width))

    @property
    def is_plain(self) -> bool:
        """Whether an order is free of cost exactly if the ones are consecutive in it."""
        return self.unknown is None and not len(self.before)

    @property
    def payers(self) -> Integers:
        """For each row, the position in the input of what pays for its gaps."""
        return self.rows if self.whole_rows is None else self.whole_rows

    def links(self) -> Csr:
        """All that joins columns: the rows, and after them a row for each pair of `before`."""
        if not len(self.before):
            return self.matrix
        return stacked(self.matrix, pairs_as_rows(self.before, self.matrix.width))

    def with_rows(self, rows: Integers) -> "Piece":
        return self._replace(
            matrix=self.matrix.take(rows),
            weights=self.weights.take(rows),
            rows=self.rows[rows],
            unknown=self.unknown and _or_none(self.unknown.take(rows)),
            whole_rows=None if self.whole_rows is None else self.whole_rows[rows],
        )

    def with_columns(self, columns: Integers) -> "Piece":
        """They must include all that are in `before`."""
        return self._on(columns)._replace(
            matrix=self.matrix.restrict(columns),
            unknown=self.unknown and _or_none(self.unknown.restrict(columns)),
            before=inverse(columns, self.matrix.width)[self.before],
        )

    def around(self, links: Integers) -> "tuple[Piece, Ints]":
        """The piece of some rows of `links()` on the columns that they use, and those columns.

        Any rows that stand for pairs must come last in `links`. The time does not depend on the
        rest of the piece.
        """
        height = self.matrix.height
        part, pairs = self.with_rows(links[links < height]), links[links >= height] - height
        part = part._replace(before=self.before[pairs])
        local, used = local_rows(part.links(), count_up(len(links)))
        ones = len(part.matrix.indices)
        matrix = Csr(part.matrix.indptr, local.indices[:ones], len(used))
        unknown = part.unknown and _or_none(among(part.unknown, used))
        before = local.indices[ones:].reshape(-1, 2)
        return part._on(used)._replace(matrix=matrix, unknown=unknown, before=before), used

    def with_rows_merged(self) -> "tuple[Piece, Twins]":
        """Equal rows become one, at their total weight. Levels of whole rows stay apart."""
        cells = self.matrix
        if self.unknown is not None:
            cells = stacked(cells.transposed(), self.unknown.transposed()).transposed()
        own = count_up(cells.height)
        twins = equal_rows(cells) if self.whole_rows is None else Twins(own, own)
        return self.with_rows(twins.firsts)._replace(weights=self.weights.merged(twins)), twins

    def with_kinds(self) -> "Piece":
        """Columns are of one kind if they are unknown in the same rows, and have no known place."""
        if self.is_plain:
            return self
        width = self.matrix.width
        kinds = np.zeros(width, np.int32)
        if self.unknown is not None:
            kinds = equal_rows(self.unknown.transposed()).group_of
        kinds[self.before] = width + self.before
        return self._replace(kinds=kinds)

    def with_columns_merged(self) -> "tuple[Piece, Twins]":
        twins = equal_rows(self.matrix.transposed())
        if self.kinds is not None:
            twins = twins.split_by(self.kinds)
        return self.with_columns(twins.firsts)._replace(widths=twins.sizes()), twins

    def payable(self) -> "Piece":
        """Without the rows that cost nothing in any order."""
        return self.with_rows(flagged((self.weights.values > 0) & (self.matrix.lengths() > 1)))

    def _on(self, columns: Integers) -> "Piece":
        kinds = None if self.kinds is None else self.kinds[columns]
        return self._replace(
            widths=self.widths[columns], columns=self.columns[columns], kinds=kinds
        )


def _or_none(cells: Csr) -> Csr | None:
    return cells if len(cells.indices) else None


def faulty_components(matrix: Csr, refused: Flags) -> Iterator[Ints]:
    """The rows, but for trivial ones, of each connected component in which some row is refused."""
    rows = flagged(matrix.lengths() > 1)
    component = column_components(matrix)[matrix.indices[matrix.indptr[rows]]]
    is_faulty = flags(component[refused[rows]], matrix.width)
    grouped = group(component, rows, matrix.width, matrix.height)
    return map(grouped.row, flagged(is_faulty))
