"""Local search for any cost of an order. annealing.py is the much faster one for gaps."""

import numpy as np

from seriatim._native import intrinsics
from seriatim._native.csr import Csr, count_up, group
from seriatim._native.kernel import Kernel
from seriatim._native.memory import filled
from seriatim.certificates.costs import Charging
from seriatim.repair.ordering.row_costs import RowCosts

NONE = -1
ANY_GAP = int(Charging.ANY_GAP)
FEWEST_FLIPS = int(Charging.FEWEST_FLIPS)
DISCOUNT = 4  # the most that noise takes off a place's cost, in temperatures


class Sliding(Kernel):
    """Slide a random column up to `reach` places, and leave it where cost plus noise is least.

    `columns` has a row for each column, in the order to start from; `order` is in those numbers,
    and `cost` is the change since. In the same numbers, `unknown` has the rows that each column is
    unknown in, and `partners` the columns that it may not pass. `known` has the places of each
    row's ones among its known cells. Where rows are deleted, those of a whole row pay as one.
    """

    def __init__(
        self,
        columns: Csr,
        known: Csr,
        unknown: Csr,
        partners: Csr,
        whole_rows: memoryview,
        weights: memoryview,
        kind: int,
        state: int,
    ) -> None:
        super().__init__()
        entries = group(columns.indices, count_up(len(columns.indices)), columns.width, 0)
        self.rows = RowCosts(known.indptr.data, known.indices.data, kind)
        self.rows.run()
        self.unknown_starts = unknown.indptr.data
        self.unknown_rows = unknown.indices.data
        self.partner_starts = partners.indptr.data
        self.partners = partners.indices.data
        self.is_unknown = np.zeros(columns.width, np.uint8).data
        self.whole_rows = whole_rows
        self.gapped = np.bincount(whole_rows, np.asarray(self.rows.paid) > 0).astype(np.int32).data
        self.slot = np.argsort(entries.indices).astype(np.int32).data
        self.column_starts = columns.indptr.data
        self.column_rows = columns.indices.data
        self.weights = weights
        self.entry_in = filled(columns.width, NONE)
        self.state = state
        self.reach = self.moves = 1
        self.temperature = self.cooling = 1.0
        self.cost = self.best_cost = 0.0
        self.order = count_up(columns.height).data
        self.best_order = count_up(columns.height).data

    def work(self) -> int:
        """Make `moves` moves, multiplying `temperature` by `cooling` after each."""
        for move in range(self.moves):
            self.move()
            self.temperature *= self.cooling
            if self.cost < self.best_cost and (self.moves - 1 - move) % len(self.order) == 0:
                self.best_cost = self.cost
                for place in range(len(self.order)):
                    self.best_order[place] = self.order[place]
        return 0

    def move(self) -> int:
        place = best = self.below(len(self.order))
        step = 2 * self.below(2) - 1
        goal = min(max(place + step * self.reach, 0), len(self.order) - 1)
        change = 0.0
        least = self.noise()
        while place != goal and self.may_pass(self.order[place], self.order[place + step]):
            change += self.swap(min(place, place + step))
            place += step
            score = change + self.noise()
            if score < least:
                least = score
                best = place
        while place != best:
            change += self.swap(min(place, place - step))
            place -= step
        self.cost += change
        return 0

    def may_pass(self, column: int, other: int) -> bool:
        for entry in range(self.partner_starts[column], self.partner_starts[column + 1]):
            if self.partners[entry] == other:
                return False
        return True

    def mark_unknown(self, column: int, mark: int) -> int:
        for entry in range(self.unknown_starts[column], self.unknown_starts[column + 1]):
            self.is_unknown[self.unknown_rows[entry]] = mark
        return 0

    def swap(self, place: int) -> float:
        """Exchange the columns at `place` and the next, and return the change in cost."""
        left = self.order[place]
        right = self.order[place + 1]
        self.order[place] = right
        self.order[place + 1] = left
        self.mark_unknown(left, 1)
        self.mark_unknown(right, 1)
        change = 0.0
        for entry in range(self.column_starts[left], self.column_starts[left + 1]):
            self.entry_in[self.column_rows[entry]] = entry
        for entry in range(self.column_starts[right], self.column_starts[right + 1]):
            other = self.entry_in[self.column_rows[entry]]
            self.entry_in[self.column_rows[entry]] = NONE
            if other == NONE:
                change += self.shift(entry, -1)
            else:
                self.slot[entry], self.slot[other] = self.slot[other], self.slot[entry]
        for entry in range(self.column_starts[left], self.column_starts[left + 1]):
            if self.entry_in[self.column_rows[entry]] != NONE:
                self.entry_in[self.column_rows[entry]] = NONE
                change += self.shift(entry, 1)
        self.mark_unknown(left, 0)
        self.mark_unknown(right, 0)
        self.spend(self.column_starts[left + 1] - self.column_starts[left] + 1)
        return change

    def shift(self, entry: int, step: int) -> float:
        """Move a 1 past a 0 of its row. For most costs only that 0's charge changes."""
        row = self.column_rows[entry]
        if self.is_unknown[row]:
            return 0.0
        self.rows.places[self.slot[entry]] += step
        if self.rows.kind == ANY_GAP:
            return self.weights[row] * self.recount_whole_row(row)
        before = self.slot[entry] - self.rows.indptr[row]
        after = self.rows.indptr[row + 1] - self.slot[entry] - 1
        if self.rows.kind == FEWEST_FLIPS:
            change = self.rows.fewest_flips(row) - self.rows.paid[row]
        else:
            change = self.rows.gap_charge(before, after + 1) - self.rows.gap_charge(
                before + 1, after
            )
            change *= step
        self.rows.paid[row] += change
        return self.weights[row] * change

    def recount_whole_row(self, row: int) -> int:
        """Return 1 if this level's whole row has got its first gap, and -1 if it lost its last."""
        begin = self.rows.indptr[row]
        end = self.rows.indptr[row + 1]
        has_gap = self.rows.places[end - 1] - self.rows.places[begin] >= end - begin
        before = self.gapped[self.whole_rows[row]]
        self.gapped[self.whole_rows[row]] += has_gap - self.rows.paid[row]
        self.rows.paid[row] = has_gap
        return min(self.gapped[self.whole_rows[row]], 1) - min(before, 1)

    def noise(self) -> float:
        """Mostly near 0, and now and then a discount of several times the temperature."""
        share = self.below(1 << 20) / 1048576.0
        return -DISCOUNT * self.temperature * share * share * share

    def below(self, bound: int) -> int:
        self.state = intrinsics.wrap(self.state + 1)
        return (intrinsics.scramble(self.state) >> 33) * bound >> 31
