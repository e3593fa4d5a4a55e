"""Our step before the tree: replace a long row by its two ends, where the order is forced.

A block is the set of leaves under one child of a topmost Q-node. Every order that the tree allows
has a Q-node's blocks in sequence. So a row that holds all the blocks between its first and its last
is consecutive exactly if its part of each end block lies against the next block in.
"""

from seriatim._native.kernel import Kernel
from seriatim._native.memory import ints

FEWEST_BLOCKS = 4  # two ends, and a different block beside each


class ForcedBlocks(Kernel):
    """From a `Frontier`. A leaf under no Q-node is a block by itself. O(columns)."""

    def __init__(self, order: memoryview, preorder: memoryview) -> None:
        super().__init__()
        self.order = order
        self.preorder = preorder
        self.block_of = ints(len(order))
        self.starts = ints(len(order) + 1)
        self.owner = ints(len(order))

    def work(self) -> int:
        """Return whether any Q-node has blocks enough to shorten a row."""
        most = 0
        blocks = 0
        placed = 0
        owner = 0
        blocks_left = 0  # of the current Q-node
        nodes_left = 0  # announced in the current block, and not yet met
        for node in range(len(self.preorder)):
            children = self.preorder[node] >> 1
            if blocks_left == 0 and nodes_left == 0:
                owner = node
                if children > 0:
                    blocks_left = children if self.preorder[node] & 1 else 0
                    most = max(most, blocks_left)
                    continue
                blocks_left = 1
            if nodes_left == 0:
                self.starts[blocks] = placed
                self.owner[blocks] = owner
                blocks += 1
                blocks_left -= 1
                nodes_left = 1
            nodes_left += children - 1
            if children == 0:
                self.block_of[self.order[placed]] = blocks - 1
                placed += 1
        self.starts[blocks] = placed
        return most >= FEWEST_BLOCKS


class Shortening(Kernel):
    """Two rows for each row, which allow the same orders: its ends, or itself and none. O(ones)."""

    def __init__(self, blocks: ForcedBlocks, indptr: memoryview, indices: memoryview) -> None:
        super().__init__()
        self.blocks = blocks
        self.old_indptr = indptr
        self.old_indices = indices
        self.indptr = ints(2 * len(indptr) - 1)
        self.indices = ints(indptr[len(indptr) - 1] - indptr[0])
        self.ends = ints(len(blocks.order))
        self.stored = 0

    def work(self) -> int:
        self.indptr[0] = 0
        for row in range(len(self.old_indptr) - 1):
            begin = self.old_indptr[row]
            end = self.old_indptr[row + 1]
            self.spend(end - begin + 1)
            count = self.find_ends(begin, end)
            if count:
                self.indptr[2 * row + 1] = self.write_end(count, self.first, self.first + 1)
                self.indptr[2 * row + 2] = self.write_end(count, self.last, self.last - 1)
            else:
                for entry in range(begin, end):
                    self.write(self.old_indices[entry])
                self.indptr[2 * row + 1] = self.indptr[2 * row + 2] = self.stored
        return 0

    def find_ends(self, begin: int, end: int) -> int:
        """List the row's columns in its first and last block. 0 if they cannot stand for it."""
        first = len(self.blocks.block_of)
        last = 0
        for entry in range(begin, end):
            block = self.blocks.block_of[self.old_indices[entry]]
            first = min(first, block)
            last = max(last, block)
        if last - first + 1 < FEWEST_BLOCKS or self.blocks.owner[first] != self.blocks.owner[last]:
            return 0
        count = 0
        for entry in range(begin, end):
            block = self.blocks.block_of[self.old_indices[entry]]
            if block == first or block == last:
                self.ends[count] = self.old_indices[entry]
                count += 1
        self.first = first
        self.last = last
        between = self.blocks.starts[last] - self.blocks.starts[first + 1]
        return count if count + between == end - begin else 0

    def write_end(self, count: int, outer: int, inner: int) -> int:
        for place in range(count):
            if self.blocks.block_of[self.ends[place]] == outer:
                self.write(self.ends[place])
        for place in range(self.blocks.starts[inner], self.blocks.starts[inner + 1]):
            self.write(self.blocks.order[place])
        return self.stored

    def write(self, column: int) -> int:
        self.indices[self.stored] = column
        self.stored += 1
        return 0
