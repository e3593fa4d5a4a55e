"""Sample orders near a start, under a model in which each level has its own rate of gaps."""

from collections.abc import Iterator

import numpy as np

from seriatim._native.csr import Csr, cell_keys, count_up, flagged, group, runs
from seriatim._native.memory import Integers, Ints, unpack
from seriatim.certificates.costs import GAPS
from seriatim.data.counts import Counts
from seriatim.estimation.blocks import Block
from seriatim.repair.ordering.costs import payments
from seriatim.repair.ordering.local_search import annealing_of
from seriatim.repair.pieces import Piece
from seriatim.repair.search import CALL, ENTRY, STEP, Search
from seriatim.repair.weights import Weights

CHAINS, MOST_ROUNDS, _FEWEST_ROUNDS = 4, 100, 2
_DROPPED = 0.2  # of each chain's rounds, at its start
_SWEEPS = 2  # in a round
_LEVEL_STEP = 0.05  # between the thresholds on the root of a share
_MEAN_WIDTH = 100  # the kernel takes whole widths
# For presence and for counts: the power of a row's number of levels that gives its width, and
# the factor on the log odds. The levels of one type repeat each other, so counts get less of both.
_POWER, _FACTOR = {False: 1.0, True: 0.5}, {False: 0.5, True: 0.25}
# Estimates of work, in steps: of a move, and of an unknown cell, for each sweep.
_MOVE_STEPS, _PASSED = 300, 64


def levels_of(block: Block, roots: Counts, has_counts: bool) -> Piece:
    """A row for each level that some order could give a gap, and a column for each of the rows.

    A row that holds few levels is narrow, so that a gap at it costs less.
    """
    height, width = roots.pattern.height, roots.pattern.width
    most = round(1 / _LEVEL_STEP) if has_counts else 1
    depths = np.clip(np.ceil(roots.values / _LEVEL_STEP), 1, most).astype(np.int32)
    if block.unknown is not None:  # their likely values are in no level
        depths[np.isin(cell_keys(roots.pattern), cell_keys(block.unknown))] = 0
    ones = runs(roots.pattern.indices * most, depths, width * most).indices
    levels = group(ones, roots.pattern.entry_rows().repeat(depths), width * most, height)
    types, unknown = count_up(width).repeat(most), block.unknown and block.unknown.transposed()
    known = height - unknown.lengths()[types] if unknown else height
    kept = flagged((levels.lengths() > 1) & (levels.lengths() < known))
    levels = levels.take(kept)
    sizes = np.maximum(np.bincount(levels.indices, minlength=height), 1) ** _POWER[has_counts]
    widths = np.maximum(np.round(_MEAN_WIDTH * sizes / sizes.mean()), 1).astype(np.int32)
    piece = Piece.whole(levels, Weights.of(np.ones(len(kept))))
    cells: Csr | None = unknown and unknown.take(types[kept])
    return piece._replace(widths=widths, unknown=cells, before=block.before)


def count_rounds(levels: Piece, work: float) -> int:
    """Of each chain, so that all take about so much work."""
    matrix, unknown = levels.matrix, len(levels.unknown.indices) if levels.unknown else 0
    steps = _MOVE_STEPS * matrix.width + min(matrix.width, _PASSED) * unknown
    a_round = CALL + _SWEEPS * (STEP * steps + ENTRY * len(matrix.indices))
    return int(np.clip(work / (CHAINS * a_round), _FEWEST_ROUNDS, MOST_ROUNDS))


def chain_orders(
    levels: Piece, start: Integers, rounds: int, has_counts: bool, search: Search
) -> Iterator[Ints | None]:
    """The order after each round of each chain, or None if it is one of the first.

    A cell within a level's span is a gap with a chance q, which is unknown. A round draws each q
    from the level's present ones and gaps, and then moves the rows, at the cost -log q for a gap.
    So a type that is often missing says less about the order than one that seldom is.
    """
    matrix, weights = levels.matrix, levels.weights.values  # the kernel reads these in place
    held = np.bincount(matrix.entry_rows(), levels.widths[matrix.indices]) / _MEAN_WIDTH
    kernel = annealing_of(levels, search.state())
    kernel.moves = _SWEEPS * matrix.width
    for _ in range(CHAINS):
        order = start.astype(np.int32)
        for done in range(rounds):
            gaps = payments(levels, order, GAPS) / _MEAN_WIDTH
            chances = np.maximum(search.rng.beta(gaps + 1, held + 1), np.finfo(np.float64).tiny)
            weights[:] = -_FACTOR[has_counts] * np.log(chances) / _MEAN_WIDTH
            kernel.start(order.data, 0.0)
            kernel.run()
            order = unpack(kernel.order).copy()
            yield order if done >= _DROPPED * rounds else None
