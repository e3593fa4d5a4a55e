"""The least cost of ordering a few columns, by trying everything, in whole numbers."""

from itertools import permutations
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from seriatim._native.csr import group
from seriatim._native.memory import Longs
from seriatim.verify.costs import CHARGES, gap_charge, row_costs

_LIMB = 24  # bits of a weight that go through one product of 64-bit arrays
_CELLS = 1 << 20  # at a time


def most_columns(by: str) -> int:
    return CHARGES[by].most_columns


class DenseRows(NamedTuple):
    """Dense, of 0 and 1. The rows from one of `firsts` to the next pay one weight together."""

    ones: Longs
    zeros: Longs  # those that are known
    firsts: Longs
    weights: list[int]
    before: list[tuple[int, int]]  # pairs of columns whose order is known


def least_cost(table: DenseRows, by: str) -> int:
    width = table.ones.shape[1]
    subsets = np.arange(1 << width)[:, np.newaxis] >> np.arange(width) & 1
    by_orders = CHARGES[by].removes or by == "flips"
    return (_over_orders if by_orders else _over_subsets)(table, subsets, by)


def _over_orders(table: DenseRows, subsets: Longs, by: str) -> int:
    """What a row pays depends only on the places of its ones, and on those of its known zeros."""
    height, width = table.ones.shape
    # `paid` has what a row pays for each two disjoint sets of places, of its ones and of its known
    # zeros. Its index is the two bit masks side by side.
    ones, zeros = (subsets @ subsets.T == 0).nonzero()
    pair, place = subsets[ones].nonzero()
    known_before = np.cumsum(subsets[ones] + subsets[zeros], axis=1)[pair, place] - 1
    paid = np.zeros(1 << 2 * width, np.int8)
    paid[ones << width | zeros] = row_costs(group(pair, known_before, len(ones), width), by)
    # An order is written as the place of every column. If no pair's order is known, an order and
    # its mirror cost the same, so only those with the first column before the last are tried.
    orders = np.array(list(permutations(range(width))))
    for first, second in table.before or [(0, width - 1)]:
        orders = orders[orders[:, first] <= orders[:, second]]
    cells = (table.ones << width | table.zeros).T
    batches = np.array_split(1 << orders.astype(np.int64), 1 + len(orders) * height // _CELLS)
    dues = (
        np.maximum.reduceat(paid[each @ cells], table.firsts, 1) for each in batches if len(each)
    )
    return int(min(_weighted(due.astype(np.int64), table.weights).min() for due in dues))


def _over_subsets(table: DenseRows, subsets: Longs, by: str) -> int:
    """What a column costs depends only on the set of columns to its left.

    That set says how many of each row's ones lie on each side of the column. So the least cost of
    putting a set first is the least, over its last column, of that column's step plus the least
    cost of the rest of the set.
    """
    height, width = table.ones.shape
    steps = []
    for batch in np.array_split(subsets, 1 + subsets.size * height // _CELLS):
        left = batch @ table.ones.T
        due = gap_charge(left, table.ones.sum(axis=1) - left, by)[:, np.newaxis] * table.zeros.T
        steps += _weighted(due, table.weights).tolist()
    followers = [0] * width
    for first, second in table.before:
        followers[first] |= 1 << second
    # The least cost of each set, in an order that keeps the pairs within it. The last column of
    # such an order has none of its followers in the set, and as there is no cycle, some column can.
    least = [0]
    for placed in range(1, 1 << width):
        lasts = (c for c in range(width) if placed >> c & 1 and not placed & followers[c])
        least.append(min(least[placed ^ 1 << c] + steps[placed ^ 1 << c][c] for c in lasts))
    return least[-1]


def _weighted(times: Longs, weights: list[int]) -> NDArray[Any]:
    """The exact sums of weights times `times`, along its last axis."""
    total = np.zeros(times.shape[:-1], object)
    for shift in range(0, max(weights, default=0).bit_length(), _LIMB):
        if any(limbs := [weight >> shift & (1 << _LIMB) - 1 for weight in weights]):
            total += (times @ np.array(limbs)).astype(object) << shift
    return total
