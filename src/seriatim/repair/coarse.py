"""Seriate a large table of counts on a few of its levels.

A column with k different values has about k**2 / 2 ones in its levels. So a large table is searched
on a few levels of each column, which stand for those around them. That gives no lower bound. The
cost is then worked out from the cells.
"""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from seriatim._native.csr import count_up, flagged
from seriatim._native.memory import Flags, Integers, Longs
from seriatim.certificates.costs import GAPS, Cost
from seriatim.certificates.repairs import Repair
from seriatim.data.counts import Counts
from seriatim.data.labels import Selection
from seriatim.data.levels import LevelList, Levels
from seriatim.data.matrix import Matrix, matrix_of_listed
from seriatim.data.weights import exact_total
from seriatim.repair.decomposition import repair
from seriatim.repair.ordering.plans import ANSWERING, PlannedOrdering
from seriatim.repair.pieces import Piece
from seriatim.repair.search import Search
from seriatim.repair.spectral.cells import Cells
from seriatim.repair.splitting import local_rows

# Both were set on planted tables, in searches of 5 s.
_STEPS = 16  # levels of a column; half as many cost 2% more, and twice as many 0.7% less
_ALWAYS_EXACT = 2_000_000  # ones; all levels gave the cheaper order at 1.5 million, but not at 3.6


def is_large(levels: LevelList) -> bool:
    """Whether all its levels would take more room than the coarse ones ever can."""
    cells = len(levels.cells.values) + (len(levels.unknown.indices) if levels.unknown else 0)
    return levels.count_ones() + levels.count_unknown() > max(_ALWAYS_EXACT, _STEPS * cells)


class Coarse(NamedTuple):
    """Some of a table's levels. Each weighs the steps of all those that it stands for."""

    every: LevelList
    is_chosen: Flags

    @staticmethod
    def of(every: LevelList) -> "Coarse":
        """Each curve's lowest level, which keeps the table connected, and one for each even step.

        The steps go up to the second highest cell, since a level of one cell has no gap.
        """
        values, is_shared = every.values(), every.sizes() > 1
        tops = np.zeros(every.cells.pattern.height)
        np.maximum.at(tops, every.curves[is_shared], values[is_shared])
        with np.errstate(divide="ignore"):
            steps = np.floor(np.minimum(_STEPS * (values / tops[every.curves]), _STEPS - 1))
        is_first = (np.diff(every.curves, prepend=-1) > 0) | (np.diff(steps, prepend=-1) > 0)
        return Coarse(every, is_first)

    def levels(self) -> LevelList:
        chosen = flagged(self.is_chosen)
        steps = np.where(self.every.sizes() > 1, self.every.steps, 0)
        weights = np.maximum(np.add.reduceat(steps, chosen), self.every.steps[chosen])
        return self.every.take(chosen)._replace(steps=weights)

    def with_one_more(self, gaps: Longs, rng: np.random.Generator) -> "Coarse":
        """For each curve, a random one of its levels that have `gaps`."""
        faulty = rng.permutation(flagged(gaps > 0))
        is_chosen = self.is_chosen.copy()
        is_chosen[faulty[np.unique(self.every.curves[faulty], return_index=True)[1]]] = True
        return Coarse(self.every, is_chosen)


def seriate_coarsely(
    asked: Levels, every: LevelList, search: Search, ties: int | None, before: Any
) -> Repair[Matrix]:
    """If the coarse levels fit an order that others do not, add some of those and search again.

    So a table that needs no repair is found to need none, as it would be from all its levels.
    """
    coarse, prove, progress = Coarse.of(every), search.prove, search.progress
    search.prove = False
    search.progress = progress and (lambda cost, _: progress(cost, 0))
    ordering = partial(_CoarseOrdering, asked.counts)
    while True:
        matrix = matrix_of_listed(coarse.levels()).transpose()
        found = repair(
            "consecutive-ones", matrix, GAPS.name, None, search, True, ties, before, ordering
        )
        orders = found._ties or (found._order,)
        gaps = every.gaps(found._order.positions)
        faults = sum((every.gaps(each.positions) for each in orders[1:] if not found.cost), gaps)
        if found.cost or not faults.any() or search.interrupted:
            break
        coarse = coarse.with_one_more(faults, search.rng)
        before = found.before  # what was given may be an iterator
    cost = exact_total(every.steps, gaps)
    equals = (
        each for each in orders[1:] if exact_total(every.steps, every.gaps(each.positions)) == cost
    )
    return replace(
        found,
        cost=cost,
        lower_bound=0,
        optimal=not cost,
        all_ties=found.all_ties and not faults.any(),
        proved_bound=0 if prove else None,
        _holds=not cost,
        _removed=Selection.of([]),
        _evidence=[] if prove else None,
        _ties=found._ties and (orders[0], *equals),
        _unknowns=asked.table.unknowns,
    )


class _CoarseOrdering(PlannedOrdering):
    """It seeks no bound, and takes its starts from the table's own cells."""

    methods = ANSWERING

    def __init__(
        self, counts: Counts, piece: Piece, by: Cost, order: Integers, search: Search
    ) -> None:
        super().__init__(piece, by, order, search)
        if not len(piece.before):  # a known order may be all that connects the piece
            own = counts.take(piece.columns)
            pattern, types = local_rows(own.pattern, count_up(self.width))
            by_type = Counts(pattern, own.values, own.rows, range(len(types))).transposed()
            self.table = Cells.of_values(by_type.pattern, by_type.values, piece.widths)
