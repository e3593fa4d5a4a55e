"""The loops over the user's own Python objects. They hold the GIL."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np

from seriatim._native import gil, intrinsics, objects

BATCH = 256  # labels, whose slots are fetched from memory side by side
SETS, SEQUENCES, DICTS, OTHERS = 1, 2, 4, 8  # kinds of row; a subclass is one of the others


class Numbering:
    """Number labels in the order in which they first appear. They are equal as a dict's keys are.

    A dict waits for memory several times for each label. This table is asked for a whole batch at
    once, and knows a label by its token without a look at the one that it holds. A slot is two
    words: a label's token; and 32 bits of its hash, above its number plus 1. An empty one has 0.
    """

    def __init__(self) -> None:
        self.labels: list[Any] = []
        self.slots = self.pending = np.zeros(0, np.longlong).data
        self.shift = 32

    def add(self, labels: Iterable[Any], numbers: memoryview) -> int:
        """Fill `numbers`, and return how many labels there were, or one more than it has room for.

        The labels' own methods can do anything. They cannot reach the batch, which keeps its
        labels alive.
        """
        rest = iter(labels)
        done = 0
        if len(self.pending) < 2 * min(len(numbers), BATCH):
            self.pending = np.empty(2 * min(len(numbers), BATCH), np.longlong).data
        while done < len(numbers):
            batch = list(islice(rest, min(len(numbers) - done, BATCH)))
            if not batch:
                return done
            self.grow(len(self.labels) + len(batch))
            ready = 0
            try:
                for label in batch:
                    token = objects.token(label)
                    self.pending[2 * ready] = token >> 1 if token & 1 else hash(label)
                    self.pending[2 * ready + 1] = token
                    intrinsics.prefetch(
                        self.slots, 2 * (tag_of(self.pending[2 * ready]) >> self.shift)
                    )
                    ready += 1
            finally:  # so that the caller can tell which fault came first
                self.look_up(batch, ready, numbers, done)
            done += ready
            gil.check_signals()
        for _ in rest:
            return done + 1
        return done

    def look_up(self, batch: list[Any], count: int, numbers: memoryview, done: int) -> int:
        mask = len(self.slots) - 1
        for at in range(count):
            word = self.slots[2 * (tag_of(self.pending[2 * at]) >> self.shift)]
            if word != self.pending[2 * at + 1] and not word & 1:
                objects.fetch(word)
        for at in range(count):
            tag = tag_of(self.pending[2 * at])
            slot = 2 * (tag >> self.shift)
            while True:
                word = self.slots[slot + 1]
                number = (word & 0x7FFFFFFF) - 1
                if not word:
                    number = len(self.labels)
                    self.labels.append(batch[at])
                    self.slots[slot] = self.pending[2 * at + 1]
                    self.slots[slot + 1] = (tag << 31) | (number + 1)
                    break
                if self.slots[slot] == self.pending[2 * at + 1]:
                    break
                if word >> 31 == tag:
                    known = self.labels[number]
                    if hash(known) == self.pending[2 * at] and known == batch[at]:
                        break
                slot = (slot + 2) & mask
            numbers[done + at] = number
        return 0

    def grow(self, count: int) -> int:
        """So that `count` labels fill half of the slots at most."""
        if 4 * count <= len(self.slots):
            return 0
        old = self.slots
        size = max(len(old), 2)
        while size < 4 * count:
            size *= 2
            self.shift -= 1
        self.slots = np.zeros(size, np.longlong).data
        mask = len(self.slots) - 1
        for at in range(0, len(old), 2):
            if old[at + 1]:
                slot = 2 * (old[at + 1] >> 31 >> self.shift)
                while self.slots[slot + 1]:
                    slot = (slot + 2) & mask
                self.slots[slot] = old[at]
                self.slots[slot + 1] = old[at + 1]
        return 0


def tag_of(hashed: int) -> int:
    """32 well mixed bits, of which the highest choose the slot."""
    return intrinsics.scramble(intrinsics.wrap(hashed)) >> 32


def measure(rows: list[Any], lengths: memoryview) -> int:
    """Fill in the lengths, and return the sum of the kinds of row; or OTHERS, if there is any."""
    has_sets = has_sequences = has_dicts = False
    for at in range(len(rows)):
        row = rows[at]
        if type(row) is set or type(row) is frozenset:
            has_sets = True
        elif type(row) is list or type(row) is tuple:
            has_sequences = True
        elif type(row) is dict:
            has_dicts = True
        else:
            return OTHERS
        lengths[at] = len(row)
    kinds: int = SETS * has_sets + SEQUENCES * has_sequences + DICTS * has_dicts
    return kinds


def are_pairs(pairs: list[Any]) -> bool:
    for pair in pairs:
        if not (type(pair) is tuple or type(pair) is list) or len(pair) != 2:
            return False
    return True


def copy_bits(rows: list[Any], cells: memoryview) -> bool:
    """Whether the lists or tuples hold only plain zeros and ones, which then fill `cells`."""
    at = 0
    for row in rows:
        for cell in row:
            value = objects.bit(cell)
            if value > 1:
                return False
            cells[at] = value
            at += 1
        gil.check_signals()
    return at == len(cells)
