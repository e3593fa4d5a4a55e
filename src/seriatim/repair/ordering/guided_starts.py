"""Starts that follow the known order, for a table whose rows say little about the order."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from seriatim._native.csr import column_components, inverse
from seriatim._native.memory import Integers, Ints
from seriatim.repair.ordering.precedence import lined_up
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.pieces import Piece, faulty_components
from seriatim.repair.search import Search
from seriatim.repair.spectral.cells import Cells
from seriatim.repair.spectral.starts import starting_orders

# Of a known pair, as multiples of the median row's weight.
# On planted tables each was the better one for some shapes.
_PAIR_WEIGHTS = 1000, 10
_CHEAP_MENDING = Fraction(21, 20)  # a start whose cost grows no more than this suits the pairs


def cells_of(piece: Piece, pair_weight: float = 0) -> Cells:
    """A pair in a known order counts as a row. At weight 0 it only keeps the table connected."""
    weights = piece.weights.values
    pairs = np.full(len(piece.before), pair_weight * np.median(weights))
    return Cells.of(piece.links(), np.append(weights, pairs), piece.widths)


def guided_orders(problem: Ordering, mended_cost: Fraction, start: Integers) -> Iterator[Integers]:
    """More starts, unless the rows are connected and `start` already suits the known order.

    `start` is the best order from the rows alone. It costs `mended_cost` once it has been changed
    to keep the known pairs.
    """
    piece, search = problem.piece, problem.search
    component = column_components(piece.matrix)
    if (component != component[0]).any():
        yield _by_components(piece, component, search)
    elif mended_cost <= _CHEAP_MENDING * problem.cost_of(start):
        return
    for weight in _PAIR_WEIGHTS:
        yield from starting_orders(cells_of(piece, weight), search)


def _by_components(piece: Piece, component: Ints, search: Search) -> Ints:
    """Order each by its own rows; then turn them and line them up, as the known order asks."""
    width = piece.matrix.width
    place = np.zeros(width, np.int32)
    for rows in faulty_components(piece.matrix, np.ones(piece.matrix.height, np.bool_)):
        part, columns = piece.around(rows)
        place[columns] = inverse(next(starting_orders(cells_of(part), search)), len(columns))
    return lined_up(np.lexsort((place, component)).astype(np.int32), component, piece.before)
