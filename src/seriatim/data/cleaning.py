# cython: boundscheck=False
"""The one pass that turns untrusted compressed rows into trusted ones.

It tests each index itself, so Cython need not test it again.
"""

import os

import numpy as np

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel

BYTES_A_STORE = 32  # clearing so many in sequence takes as long as clearing one at random
DENSE = 64  # entries a vertex, from which two random numbers a vertex cost less than the hashes


class Cleaning(Kernel):
    """Copy rows without repeated entries, stopping at an index out of range. O(size).

    `out` may be `indices` itself. A `key` other than 0 asks for a fingerprint of the asymmetry:
    each entry adds a keyed hash of its edge, and the mirror entry cancels it. That reads the
    matrix once, in sequence, where a transpose would scatter it.
    """

    def __init__(
        self,
        indptr: memoryview,
        indices: memoryview,
        width: int,
        out_indptr: memoryview,
        out: memoryview,
        drop_loops: bool,
        key: int,
    ) -> None:
        Kernel.__init__(self)  # `super` takes as long as a small input
        assert len(out_indptr) == len(indptr) > 0
        assert len(out) >= len(indices)
        self.raw_indptr = indptr
        self.raw_indices = indices
        self.drop_loops = drop_loops
        self.key = key
        self.width = width
        self.in_row = np.zeros(width, np.uint8).data
        self.indptr = out_indptr
        self.indices = out
        self.imbalance = 0
        self.is_dense = key != 0 and len(indices) > DENSE * width
        if self.is_dense:
            self.factors = np.frombuffer(os.urandom(16 * width), np.ulonglong).data

    def work(self) -> int:
        """Return the first row that is malformed, or the number of rows."""
        # Local names, since C must assume that storing a byte changes any field.
        source = self.raw_indices
        target = self.indices
        in_row = self.in_row
        width = self.width
        key = 0 if self.is_dense else self.key
        imbalance = self.imbalance
        self.indptr[0] = 0
        stored = self.indptr[0]
        begin = self.raw_indptr[0]
        for row in range(len(self.indptr) - 1):
            end = self.raw_indptr[row + 1]
            if not 0 <= begin <= end <= len(source):
                return row
            loop = row if self.drop_loops else -1
            for entry in range(begin, end):
                column = source[entry]
                if not 0 <= column < width:
                    return row
                if not in_row[column] and column != loop:
                    in_row[column] = 1
                    target[stored] = column
                    stored += 1
                    if key:
                        edge = intrinsics.wrap(min(row, column)) << 32 | intrinsics.wrap(
                            row ^ column
                        )
                        imbalance ^= intrinsics.scramble(edge ^ key)
            self.indptr[row + 1] = stored
            if self.is_dense:
                imbalance += self.weigh(row)
            if stored - self.indptr[row] > width // BYTES_A_STORE:
                intrinsics.clear(in_row)
            else:
                for entry in range(self.indptr[row], stored):
                    in_row[target[entry]] = 0
            self.spend(end - begin + 1)
            begin = end
        self.imbalance = intrinsics.wrap(imbalance)
        return len(self.indptr) - 1

    def weigh(self, row: int) -> int:
        """This row's part of x'Ay - y'Ax, modulo 2^64, for random x and y.

        If A is not symmetric, some entry of (A - A')y is uniform. So the sum is 0 with a chance of
        at most 33 in 2^64.
        """
        xs = ys = intrinsics.wrap(0)
        for entry in range(self.indptr[row], self.indptr[row + 1]):
            xs += self.factors[2 * self.indices[entry]]
            ys += self.factors[2 * self.indices[entry] + 1]
        return self.factors[2 * row] * ys - self.factors[2 * row + 1] * xs
