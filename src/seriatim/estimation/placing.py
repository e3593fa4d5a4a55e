"""The place and the range of each row of one block."""

from typing import NamedTuple

import numpy as np

from seriatim._native.csr import count_up, inverse
from seriatim._native.memory import Floats, Integers, Ints
from seriatim._native.watch import notify
from seriatim.data.counts import Counts
from seriatim.estimation.axis import cells_of, row_scores
from seriatim.estimation.blocks import Block
from seriatim.estimation.chains import CHAINS, MOST_ROUNDS, chain_orders, count_rounds, levels_of
from seriatim.estimation.resamples import resampled_order, roots_of
from seriatim.estimation.unknown_cells import likely_cells
from seriatim.repair.ordering.arrangement import along_input
from seriatim.repair.ordering.costs import known_places
from seriatim.repair.ordering.precedence import nearest_keeping
from seriatim.repair.pieces import Piece
from seriatim.repair.search import Search
from seriatim.repair.spectral.starts import starting_orders

# The axis is folded if the multilevel start has under so much of its gaps, or of its log steps.
# On the dated tables those were at least 0.9 and 0.79. Folded axes had 0.26 to 0.74 in steps.
_FOLDED = np.array([0.7, 0.75])
_CHAIN_WORK, _RESAMPLE_WORK = 2.0, 2.0  # seconds for a whole table; real ones need less
_MOST_RESAMPLES, _FEWEST_RESAMPLES = 40, 8
_ENDS = 0.05, 0.95
_WIDENING = 0.05  # of the rows, at each end; it brought the ranges to 90% on real tables
_FEWEST_WIDENED = 10  # rows; among fewer, one more place at each end would leave little of a range
_LEAST_SHARE = 0.001  # of the table; so small a block gets only the axis, and no ranges within it


class Placing(NamedTuple):
    places: Ints
    ranges: Ints


def placing_of(block: Block, has_counts: bool, share: float, search: Search) -> Placing:
    """`share` is the block's part of the table's rows, and so of the work."""
    height, likely = len(block.rows), likely_cells(block, has_counts, search)
    roots = roots_of(block.table, has_counts, likely)
    if height == 2 or share < _LEAST_SHARE:
        scores = row_scores(roots, count_up(height), search) if height > 2 else None
        order: Integers = count_up(height) if scores is None else np.argsort(scores, kind="stable")
        whole = np.tile(np.array([0, height - 1], np.int32), (height, 1))
        return Placing(inverse(_directed(order, block.before), height), whole)
    notify("finding the first axis")
    levels = levels_of(block, roots, has_counts)
    order, by_axis = _start(roots, levels, search)
    order = _directed(order, block.before)
    start = inverse(order, height)
    rounds = count_rounds(levels, _CHAIN_WORK * share)
    sampled = _sampled_places(levels, order, has_counts, rounds, search)
    resampled = _resampled_places(
        block, has_counts, likely, start, by_axis, _RESAMPLE_WORK * share, search
    )
    # Alone, the chains did less well than with their start. Short ones are noisy, and count less.
    # Strays that fold the axis mislead the chains too, which then serve only for the ranges.
    votes = start + (rounds / MOST_ROUNDS if by_axis else 0) * np.mean(sampled, axis=0)
    places = inverse(np.lexsort((start, votes)), height)
    pooled = np.array(sampled + resampled * max(len(sampled) // len(resampled), 1))
    low, high = np.quantile(pooled, _ENDS, axis=0)
    widening = np.ceil(_WIDENING * height) if height >= _FEWEST_WIDENED else 0
    ends = np.column_stack((low - widening, high + widening))
    return Placing(places, np.clip(np.round(ends), 0, height - 1).astype(np.int32))


def _start(roots: Counts, levels: Piece, search: Search) -> tuple[Integers, bool]:
    """By the first axis, unless stray finds have folded it; and whether it is."""
    robust = next(starting_orders(cells_of(roots.transposed()), search))
    scores = row_scores(roots, inverse(robust, len(robust)), search)
    if scores is None:
        return robust, False
    axis = np.argsort(scores, kind="stable")
    is_folded = (_scatter(levels, robust) < _FOLDED * _scatter(levels, axis)).any()
    return (robust, False) if is_folded else (axis, True)


def _scatter(levels: Piece, order: Integers) -> Floats:
    """The gaps; and the sum of the logarithms of the steps from each 1 to the next.

    Where strays are many, their gaps outnumber all others in any order. In logarithms they do not.
    """
    placed = known_places(levels, order)
    steps = np.diff(placed.indices)[np.diff(placed.entry_rows()) == 0]
    return np.array([(steps - 1).sum(dtype=np.int64), np.log(steps).sum()])


def _directed(order: Integers, before: Ints) -> Integers:
    """The way round that suits the known pairs, and changed to keep them."""
    if not len(before):
        return along_input(order.astype(np.int32))
    first, second = inverse(order, len(order))[before].T
    is_forward = (second - first).sum(dtype=np.int64) >= 0
    return nearest_keeping(order if is_forward else order[::-1], before)


def _sampled_places(
    levels: Piece, start: Integers, has_counts: bool, rounds: int, search: Search
) -> list[Ints]:
    height, samples = len(start), []
    if not levels.matrix.height:
        return [inverse(start, height)]
    centred = inverse(start, height) - (height - 1) / 2
    for done, order in enumerate(chain_orders(levels, start, rounds, has_counts, search), 1):
        notify(f"sampling orders: {done} of {CHAINS * rounds}")
        if order is not None:
            places = inverse(order, height)
            is_mirrored = not len(levels.before) and (places * centred).sum() < 0
            samples.append(height - 1 - places if is_mirrored else places)
    return samples


def _resampled_places(
    block: Block,
    has_counts: bool,
    likely: Counts | None,
    start: Ints,
    by_axis: bool,
    work: float,
    search: Search,
) -> list[Ints]:
    samples, stop = list[Ints](), search.work + work
    while len(samples) < (_MOST_RESAMPLES if search.work < stop else _FEWEST_RESAMPLES):
        notify(f"resample {len(samples) + 1}")
        order = resampled_order(block.table, has_counts, likely, start, by_axis, search)
        samples.append(inverse(nearest_keeping(order, block.before), len(start)))
    return samples
