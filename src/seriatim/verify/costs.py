"""What each cost charges. This table owes nothing to the records that the search uses."""

from typing import NamedTuple

import numpy as np

from seriatim._errors import InvalidCertificate
from seriatim._native.csr import Csr, cell_keys, flags
from seriatim._native.memory import Integers, Longs
from seriatim.data.matrix import Matrix
from seriatim.data.members import Member


class Charge(NamedTuple):
    weighs: Member
    removes: bool
    most_columns: int = 0  # in a proof by exhaustion, so that checking one takes seconds


CHARGES = {
    "vertices": Charge(Member.VERTEX, True),
    "edges": Charge(Member.VERTEX, False),
    "columns": Charge(Member.COLUMN, True),
    "rows": Charge(Member.ROW, True, 9),
    "whole-rows": Charge(Member.WHOLE_ROW, True, 9),
    "flips": Charge(Member.ROW, False, 9),
    "gaps": Charge(Member.ROW, False, 16),
    "swaps": Charge(Member.ROW, False, 16),
    "triples": Charge(Member.ROW, False, 16),
}


def order_payments(matrix: Matrix, order: Integers, by: str) -> Longs:
    """How many times each member's weight is due, when the columns stand in `order`."""
    placed = matrix._csr.transposed().take(order).transposed()
    if matrix._unknown is not None:
        # Take the unknown cells out of each row, so that its known ones close up.
        unknown = matrix._unknown.transposed().take(order).transposed()
        earlier = np.searchsorted(cell_keys(unknown), cell_keys(placed))
        places = placed.indices - earlier + unknown.indptr[placed.entry_rows()]
        placed = placed._replace(indices=places)
    paid, members = row_costs(placed, by), CHARGES[by].weighs
    if members.levels(matrix):
        paid = flags(members.of_rows(matrix)[paid > 0], len(members.labels(matrix))).astype(
            np.int64
        )
    return paid


def row_costs(placed: Csr, by: str) -> Longs:
    """How many times each row's weight is due. `placed` holds the places of its ones, rising."""
    lengths, rows = placed.lengths().astype(np.int64), placed.entry_rows()
    places = placed.indices.astype(np.int64)
    left = np.arange(len(places)) - placed.indptr[rows]  # ones before this one
    paid, starts = np.zeros(placed.height, np.int64), placed.indptr[:-1][lengths > 0]
    if by == "flips":
        # Some best choice keeps a run from the row's i-th one to its j-th. It fills the
        # (place[j] - place[i]) - (j - i) zeros between them, and empties the length - 1 - (j - i)
        # ones outside. With height[k] = place[k] - 2k, that is length - 1 + height[j] - height[i].
        # For each j the best i is the highest so far. Each row is lifted above all earlier ones,
        # so that one running maximum serves them all.
        height = places - 2 * left + rows * (4 * np.int64(placed.width))
        saved = np.minimum.reduceat(height - np.maximum.accumulate(height), starts)
        paid[lengths > 0] = lengths[lengths > 0] - 1 + saved
        return paid
    zeros, right = np.where(left > 0, np.diff(places, prepend=0) - 1, 0), lengths[rows] - left
    paid[lengths > 0] = np.add.reduceat(zeros * gap_charge(left, right, by), starts)
    return np.minimum(paid, 1) if CHARGES[by].removes else paid


def gap_charge(left: Longs, right: Longs, by: str) -> Longs:
    """How many times its row's weight is due for a zero with so many ones on each side."""
    if by == "triples":
        return left * right
    fewer: Longs = np.minimum(left, right)
    if by == "swaps":
        return fewer
    if by in ("gaps", "rows", "whole-rows"):
        return np.minimum(fewer, 1)
    raise InvalidCertificate(f"a repair by {by} has no charge for a gap")
