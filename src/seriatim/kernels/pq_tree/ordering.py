"""Order as many leading rows of a matrix as fit."""

from typing import NamedTuple

import numpy as np

from seriatim._native.csr import Csr
from seriatim._native.intervals import Intervals, spans_at
from seriatim._native.memory import Ints, unpack
from seriatim.kernels.pq_tree.frontier import Frontier
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.pq_tree.shortening import ForcedBlocks, Shortening

# The size of the first batch of rows, in ones. Finding the blocks before a batch takes as long as
# adding about 4 ones for each column and 2,000 more, so a batch must be well above that.
ONES_A_COLUMN = 8
FEWEST_ONES = 20_000


class Prefix(NamedTuple):
    """The number of leading rows that fit, and an order that makes them consecutive."""

    length: int
    order: Ints
    position: Ints


def prefix_length(matrix: Csr) -> int:
    """The number of leading rows that have the consecutive-ones property together."""
    return add_rows(Reduction(matrix.width), matrix)


def order_prefix(matrix: Csr, is_local: bool = False) -> Prefix:
    """The longest prefix that has an order, and that order. O(size).

    `is_local` says that successive rows have columns near each other, so prefetching is no use.
    """
    reduction = Reduction(matrix.width)
    reduction.looks_ahead &= not is_local
    length = add_rows(reduction, matrix)
    tree = reduction.tree
    del reduction  # so that the frontier can reuse its scratch space
    frontier = Frontier(tree)
    frontier.run()
    return Prefix(length, unpack(frontier.order), unpack(frontier.position))


def prefix_intervals(matrix: Csr, prefix: Prefix) -> Intervals:
    """The span of each row of the prefix."""
    return spans_at(matrix._replace(indptr=matrix.indptr[: prefix.length + 1]), prefix.position)


def add_rows(reduction: Reduction, matrix: Csr) -> int:
    """Add rows until one does not fit, and return how many did.

    A matrix with many ones for each column is added in batches, each twice the size of the last.
    `Shortening` first replaces each row of a batch by two rows, hence the division by 2.
    """
    indptr, indices, width = matrix
    ones = max(ONES_A_COLUMN * width, FEWEST_ONES)
    if indptr[-1] < 4 * ones:
        return reduction.add_rows(indptr.data, indices.data)
    start = 0
    while start < matrix.height:
        stop = max(int(indptr[:-1].searchsorted(np.int32(min(ones, int(indptr[-1]))))), start + 1)
        frontier = Frontier(reduction.tree)
        nodes = frontier.run()
        blocks = ForcedBlocks(frontier.order, frontier.preorder[:nodes])
        batch = indptr[start : stop + 1].data
        if not blocks.run():
            start += reduction.add_rows(batch, indices.data)
        else:
            short = Shortening(blocks, batch, indices.data)
            short.run()
            start += reduction.add_rows(short.indptr, short.indices) // 2
        if start < stop:
            break
        ones *= 2
    return start
