"""The loops over the user's own Python objects. They hold the GIL.

An array that is only written comes as it is, since making a view of it shows in a small check.
"""

from array import array
from collections.abc import Iterable
from typing import Any

import numpy as np

from seriatim._native import gil, intrinsics, objects
from seriatim._native.memory import Ints

BATCH = 128  # labels, whose slots are fetched from memory side by side
PENDING = 4 * BATCH
FEWEST_DIRECT = 500  # labels; for fewer, `direct` takes longer to allocate than it saves
SETS, SEQUENCES, DICTS, OTHERS = 1, 2, 4, 8  # kinds of row; a subclass is one of the others
_FIRST_WORDS = array("q", bytes(8 * (PENDING + 4 * BATCH)))  # copied sooner than NumPy allocates


class Numbering:
    """Number labels in the order in which they first appear. They are equal as a dict's keys are.

    A dict waits for memory several times for each label. This table is asked for a whole batch at
    once, and knows a label by its token without a look at the one that it holds.

    The first `PENDING` of `words` have four for each label of the batch: its hash, token and tag,
    and where its number goes. The slots follow, of two words each: a label's token; and its tag
    above its number plus 1, or 0 if empty. A small int that was seen before needs no slot, since
    `direct` has its number plus 1.
    """

    def __init__(self) -> None:
        self.labels: list[Any] = []
        self.are_plain = True
        self.words: array[int] | memoryview = _FIRST_WORDS[:]
        self.mask = 4 * BATCH - 1
        self.shift = 24  # which leaves the 8 bits that choose among 2 * BATCH slots

    def add(self, rows: Iterable[Iterable[Any]], numbers: Ints) -> int:
        """Number the rows' labels, and return their count, or one more than there is room for.

        The labels' own methods can do anything. They cannot reach `held`, which keeps the batch's
        labels alive until they are looked up. A small int is not held, since its token spells it.
        """
        held: list[Any] = []
        done = bound = pending = 0
        room = len(numbers)
        if room >= FEWEST_DIRECT:
            bound = 2 * room
            self.direct = np.zeros(bound, np.int32).data  # only the pages in use cost memory
        try:
            for row in rows:
                for label in row:
                    if done == room:
                        return done + 1
                    token = objects.token(label)
                    hashed = token >> 1
                    if not token & 1:
                        self.are_plain &= type(label) is str
                        hashed = hash(label)
                        held.append(label)
                    self.words[pending] = hashed
                    self.words[pending + 1] = token
                    self.words[pending + 2] = tag = tag_of(hashed)
                    self.words[pending + 3] = done
                    if token & 1 and hashed < bound:
                        intrinsics.prefetch(self.direct, hashed)
                    else:
                        intrinsics.prefetch(self.words, self.home(tag))
                    pending += 4
                    done += 1
                    if pending == PENDING:
                        full, held, pending = held, [], 0
                        self.look_up(full, self.sift(PENDING, numbers, bound), numbers, bound)
                        self.grow(len(self.labels) + BATCH)
                        if not done & (BATCH * 8 - 1):
                            gil.check_signals()
        finally:  # also after a fault, so that the caller can tell which one came first
            self.look_up(held, self.sift(pending, numbers, bound), numbers, bound)
        return done

    def sift(self, pending: int, numbers: Ints, bound: int) -> int:
        """Number the labels that `direct` knows. Keep the others, and return their words' count."""
        kept = 0
        for at in range(0, pending, 4):
            token = self.words[at + 1]
            if token & 1 and token >> 1 < bound and self.direct[token >> 1]:
                numbers[self.words[at + 3]] = self.direct[token >> 1] - 1
                continue
            word = self.words[self.home(self.words[at + 2])]
            if word and word != token and not word & 1:
                objects.fetch(word)
            for part in range(4):
                self.words[kept + part] = self.words[at + part]
            kept += 4
        return kept

    def look_up(self, held: list[Any], pending: int, numbers: Ints, bound: int) -> int:
        last_held = -1
        for at in range(0, pending, 4):
            token = self.words[at + 1]
            tag = self.words[at + 2]
            last_held += not token & 1
            slot = self.home(tag)
            while True:
                word = self.words[slot + 1]
                number = (word & 0x7FFFFFFF) - 1
                if word and self.words[slot] == token:
                    break
                if not word or word >> 31 == tag:
                    label = token >> 1 if token & 1 else held[last_held]
                    if not word:
                        number = len(self.labels)
                        self.labels.append(label)
                        self.words[slot] = token
                        self.words[slot + 1] = (tag << 31) | (number + 1)
                        break
                    known = self.labels[number]
                    if hash(known) == self.words[at] and known == label:
                        break
                slot = self.after(slot)
            numbers[self.words[at + 3]] = number
            if token & 1 and token >> 1 < bound:
                self.direct[token >> 1] = number + 1
        return 0

    def grow(self, count: int) -> int:
        """So that `count` labels fill half of the slots at most."""
        size = self.mask + 1
        if 4 * count <= size:
            return 0
        old = self.words
        self.words = np.zeros(PENDING + 2 * size, np.longlong).data
        self.mask = 2 * size - 1
        self.shift -= 1
        for at in range(PENDING, PENDING + size, 2):
            if old[at + 1]:
                slot = self.home(old[at + 1] >> 31)
                while self.words[slot + 1]:
                    slot = self.after(slot)
                self.words[slot] = old[at]
                self.words[slot + 1] = old[at + 1]
        return 0

    def home(self, tag: int) -> int:
        return PENDING + 2 * (tag >> self.shift)

    def after(self, slot: int) -> int:
        return PENDING + ((slot - PENDING + 2) & self.mask)


def tag_of(hashed: int) -> int:
    """32 well mixed bits, of which the highest choose the slot."""
    return intrinsics.scramble(intrinsics.wrap(hashed)) >> 32


def measure(rows: list[Any], starts: Ints) -> tuple[int, int]:
    """The sum of the kinds of row, and that of their lengths. `starts` gets its running total.

    It stops at a row of OTHERS, and gives that alone for the kinds.
    """
    has_sets = has_sequences = has_dicts = False
    total = starts[0] = 0
    for at in range(len(rows)):
        row = rows[at]
        if type(row) is set or type(row) is frozenset:
            has_sets = True
        elif type(row) is list or type(row) is tuple:
            has_sequences = True
        elif type(row) is dict:
            has_dicts = True
        else:
            return OTHERS, total
        total += len(row)
        starts[at + 1] = total & 0x7FFFFFFF  # the caller refuses a greater total
    return SETS * has_sets + SEQUENCES * has_sequences + DICTS * has_dicts, total


def are_pairs(pairs: list[Any]) -> bool:
    for pair in pairs:
        if not (type(pair) is tuple or type(pair) is list) or len(pair) != 2:
            return False
    return True


def find_ones(rows: list[Any], width: int, starts: memoryview, columns: memoryview) -> bool:
    """List the ones, and say whether each list or tuple is `width` plain zeros and ones."""
    found = starts[0] = 0
    for at in range(len(rows)):
        column = 0
        for cell in rows[at]:
            value = objects.bit(cell)
            if value > 1 or column == width:
                return False
            columns[found] = column  # kept only if it is a 1, which spares a branch
            found += value
            column += 1
        if column != width:
            return False
        starts[at + 1] = found
        gil.check_signals()
    return True
