"""The search by prefixes, as a method."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from seriatim._native.csr import Csr, count_up, group
from seriatim._native.memory import Ints, unpack, view
from seriatim.certificates.costs import Charging, Cost
from seriatim.repair.bounds import prefix_search
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Problem, Steps
from seriatim.repair.search import SLICE, STEP, Search

_PAUSED, _FOUND, _FINISHED = range(3)


class Masks(NamedTuple):
    """A piece of few columns, with a bit for each."""

    ones: Ints  # by row
    zeros: Ints  # by row: those that are known
    needs: Ints  # by column: those that must come before it

    @staticmethod
    def of(piece: Piece) -> "Masks":
        ones, width = _bits(piece.matrix), piece.matrix.width
        zeros = (1 << width) - 1 - ones - (0 if piece.unknown is None else _bits(piece.unknown))
        return Masks(
            ones, zeros, _bits(group(piece.before[:, 1], piece.before[:, 0], width, width))
        )


def orders_below(
    piece: Piece, by: Cost, limit: Callable[[], float], search: Search
) -> Iterator[Ints | None]:
    """Each order that costs less than `limit()`, but for mirrors; and None now and then."""
    assert by.charging in (Charging.ANY_GAP, Charging.FEWEST_FLIPS), "the kernel knows no other"
    # The heaviest rows first, so that a prefix reaches the limit after fewer rows.
    piece = piece.with_rows(np.argsort(-piece.weights.values, kind="stable"))
    ones, zeros, needs = Masks.of(piece)
    if not len(piece.before):
        needs[1:2] = 1  # of an order and its mirror, one has column 0 before column 1
    whole_rows = count_up(len(ones)) if piece.whole_rows is None else piece.whole_rows
    kernel = prefix_search.PrefixSearch(
        view(ones),
        view(zeros),
        view(piece.matrix.lengths()),
        view(whole_rows),
        piece.weights.values.data,
        view(needs),
        by.deletes_rows,
    )
    while True:
        kernel.limit, kernel.budget = limit(), (budget := int(SLICE / STEP))
        state = kernel.run()
        search.tick((budget - kernel.budget) * STEP)
        if state == _FINISHED:
            return
        yield unpack(kernel.order).copy() if state == _FOUND else None


def solve_by_prefixes(
    problem: Problem, piece: Piece, by: Cost, offer: Callable[[Ints], object]
) -> Steps:
    for order in orders_below(piece, by, lambda: float(problem.cost), problem.search):
        if order is not None:
            offer(order)
        yield
    problem.raise_bound(problem.cost)


def _bits(matrix: Csr) -> Ints:
    return np.bincount(matrix.entry_rows(), 1 << matrix.indices, matrix.height).astype(np.int32)
