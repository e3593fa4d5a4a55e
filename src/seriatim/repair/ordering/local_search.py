"""Ways to find good orders: annealing for gaps, and sliding columns for the other costs."""

from collections.abc import Generator
from itertools import chain, count
from operator import itemgetter

import numpy as np

from seriatim._native.csr import Csr, count_up
from seriatim._native.memory import Ints, unpack
from seriatim.certificates.costs import Change, Cost
from seriatim.repair.ordering.annealing import Annealing
from seriatim.repair.ordering.costs import known_places
from seriatim.repair.ordering.guided_starts import cells_of, guided_orders
from seriatim.repair.ordering.precedence import partners
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.ordering.sliding import Sliding
from seriatim.repair.ordering.stretches import move_stretches
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Steps
from seriatim.repair.search import ENTRY, SLICE, STEP
from seriatim.repair.spectral.starts import axis_order, starting_orders

# A heat is a temperature in units of the median row's weight.
# These were set on the benchmark's tables.
_COLD = 0.1  # at which a run ends
_COOL, _WARM = 0.2, 0.3  # the least at which a run begins, on a large table and on another
_LEAST_HOT = 2  # so that even a sparse table gets runs that leave a local optimum
_HOTTEST = 1e300  # so that a heat is finite, however far apart the weights are
# A sweep is one move for each column. Runs begin short, so that a short search gains from them.
_FEWEST_SWEEPS, _OPENING_SWEEPS, _FIRST_SWEEPS = 3, 10, 300
_LONG_SWEEPS, _MOST_SWEEPS = 2500, 10_000
_LONGEST_RUN = 3.0  # seconds of work, so that a minute allows for several
_RACE_ROUNDS = 3  # before a start is dropped; on the Zuni and Ythan tables the cheapest one loses
_AGREEMENTS = 12  # after so many long runs end at the best cost, another is unlikely to help
_STRETCH_SHARE = 0.2  # of a run's work, spent after it on moving stretches
_REACH = 12  # of a slide; twice that was no better in the same time
# Estimates of work, in steps: of an annealing move and of a swap, each alone and for each 1 in its
# column; and the factor on a swap for each 1 in a row, where rows are recounted.
_ANNEALING_STEPS, _STEPS_A_ONE = 150, 5
_SWAP_STEPS, _SWAP_STEPS_A_ONE = 12, 6
_RECOUNT = 1 / 3
_PASSED = 64  # for each unknown cell, which is looked at by every move that could pass it


def open_with_starts(problem: Ordering) -> Steps:
    """Offer each start as it is found, and then smooth the cheapest."""
    table = problem.table or cells_of(problem.piece)
    if problem.is_small:
        problem.offer(axis_order(table, problem.search))
        return
    starts = []
    for order in starting_orders(table, problem.search):
        starts.append((problem.offer(order), order))
        yield
    if len(problem.piece.before):
        for order in guided_orders(problem, *min(starts, key=itemgetter(0))):
            starts.append((problem.offer(order), order))
            yield
    cost, order = min(starts, key=itemgetter(0))
    if cost > problem.cost:
        # By flips, the order that fits some rows exactly can be cheaper than any start, though it
        # is nearly random and anneals to a higher cost. So the start is kept, and both are tried.
        problem.rival = rival = Ordering(problem.piece, problem.by, order, problem.search)
        yield from _offering(problem, rival, _anneal(rival, _COLD, _OPENING_SWEEPS))
        if problem.cost == rival.cost:
            return
    yield from _anneal(problem, _COLD, _OPENING_SWEEPS)


def improve(problem: Ordering) -> Steps:
    """Anneal the best order for longer and longer, and move its stretches in between."""
    piece, search = problem.piece, problem.search
    if not problem.is_large and not problem.is_small:
        starts = starting_orders(problem.table or cells_of(piece), search)
        rivals = [Ordering(piece, problem.by, order, search) for order in starts]
        yield from _race(problem, rivals, _RACE_ROUNDS)
    elif problem.rival is not None and problem.rival.cost > problem.cost:
        leader = Ordering(piece, problem.by, problem.order, search)
        yield from _race(problem, [problem.rival, leader], 0)
    yield from polish(problem)
    agreements = 0
    for turn in count(2):
        sweeps, before = _sweeps(turn), problem.cost
        ends_at_best = yield from _round(problem, heat := _some_heat(problem), sweeps)
        is_long = heat > 1 and sweeps > _LONG_SWEEPS
        agreements = 0 if problem.cost < before else agreements + (is_long and ends_at_best)
        if agreements == _AGREEMENTS:
            return


def polish(problem: Ordering) -> Steps:
    """One short run from the best order. Unlike the starts, it needs no connected table."""
    yield from _anneal(problem, _WARM, _FIRST_SWEEPS)


def _race(problem: Ordering, rivals: list[Ordering], rounds: int) -> Steps:
    """The cheapest start need not end the cheapest. Improve all, and drop the worst in turn."""
    for turn in count():
        for rival in rivals:
            heat = _some_heat(problem) if turn % 2 else _WARM
            yield from _offering(problem, rival, _round(rival, heat, _sweeps(turn)))
        if turn >= rounds:
            rivals = sorted(rivals, key=lambda rival: rival.cost)[:-1]
        if len(rivals) <= 1:
            return


def _offering(problem: Ordering, rival: Ordering, steps: Steps) -> Steps:
    """Take `steps`, which improve `rival`, and offer its order whenever that is the cheaper."""
    for _ in chain(steps, [None]):
        if rival.cost < problem.cost:
            problem.offer(rival.order)
        yield


def _sweeps(turn: int) -> int:
    """Twice as many at every other turn."""
    return min(_FIRST_SWEEPS << min(turn // 2, _MOST_SWEEPS.bit_length()), _MOST_SWEEPS)


def _round(problem: Ordering, heat: float, sweeps: int) -> Generator[None, None, bool]:
    _, work = _length(problem, sweeps)
    ends_at_best = yield from _anneal(problem, heat, sweeps)
    yield from move_stretches(problem, _STRETCH_SHARE * work)
    return ends_at_best


def _some_heat(problem: Ordering) -> float:
    """A random heat at which to begin a run.

    The greatest is the total weight of the rows that hold an average column. Moving a column one
    place changes the cost by about that much, so at that heat columns move almost freely.
    """
    (matrix, weights, widths, *_), rng = problem.piece, problem.search.rng
    load = (weights.values[matrix.entry_rows()] * widths[matrix.indices]).sum() / widths.sum()
    heat: float = max(load / max(np.median(weights.values), load / _HOTTEST), _LEAST_HOT)
    heat *= rng.uniform(_WARM, 1)
    # A hot run shuffles a long order more than its moves can undo, so low heats are favoured there.
    if problem.is_large:
        heat = _COOL * (heat / _COOL) ** rng.random() ** 2
    return heat


def _anneal(problem: Ordering, heat: float, sweeps: int) -> Generator[None, None, bool]:
    """One run from the best order. Return whether it ends at the best cost."""
    return (_anneal_gaps if problem.by.counts_gaps else _slide)(problem, heat, sweeps)


def _anneal_gaps(problem: Ordering, heat: float, sweeps: int) -> Generator[None, None, bool]:
    kernel = annealing_of(problem.piece, problem.search.state())
    kernel.start(problem.order.data, float(problem.cost))
    for _ in _cool(problem, kernel, heat, sweeps):
        kernel.keep_if_best()
        if kernel.best_cost < problem.cost:
            problem.offer(unpack(kernel.best_order))
        yield
    return problem.offer(unpack(kernel.order)) == problem.cost


def _slide(problem: Ordering, heat: float, sweeps: int) -> Generator[None, None, bool]:
    matrix, start = problem.piece.matrix, problem.order
    kernel = sliding_of(problem.piece, start, problem.by, problem.search.state())
    kernel.reach, scale = _REACH, problem.by.typical_step(len(matrix.indices) / matrix.height)
    least = 0.0
    for _ in _cool(problem, kernel, heat * scale, sweeps):
        if kernel.best_cost < least:
            least = kernel.best_cost
            problem.offer(start[unpack(kernel.best_order)])
        yield
    return problem.offer(start[unpack(kernel.order)]) == problem.cost


def annealing_of(piece: Piece, state: int) -> Annealing:
    weights, barriers = piece.weights.values.data, partners(piece.before, piece.matrix.width)
    return Annealing(piece.matrix, weights, piece.widths.data, _unknown(piece), barriers, state)


def sliding_of(piece: Piece, start: Ints, by: Cost, state: int) -> Sliding:
    whole_rows = count_up(piece.matrix.height) if piece.whole_rows is None else piece.whole_rows
    return Sliding(
        piece.matrix.transposed().take(start),
        known_places(piece, start),
        _unknown(piece).take(start),
        partners(piece.before, len(start)).induced(start),
        whole_rows.data,
        piece.weights.values.data,
        by.charging,
        state,
    )


def _unknown(piece: Piece) -> Csr:
    """By column."""
    if piece.unknown is None:
        return Csr(np.zeros(piece.matrix.width + 1, np.int32), count_up(0), piece.matrix.height)
    return piece.unknown.transposed()


def _length(problem: Ordering, sweeps: int) -> tuple[int, float]:
    """The moves of a run, and their work. A large table gets fewer sweeps than were asked for."""
    matrix = problem.piece.matrix
    ones = len(matrix.indices)
    unknown = len(problem.piece.unknown.indices) if problem.piece.unknown else 0
    passed = min(matrix.width, _PASSED) * unknown
    steps = _ANNEALING_STEPS + (_STEPS_A_ONE * ones + passed) / matrix.width
    if not problem.by.counts_gaps:
        steps = _REACH * (_SWAP_STEPS + _SWAP_STEPS_A_ONE * (ones + unknown) / matrix.width)
    if problem.by.change is Change.FLIPS:  # each swap recounts its rows
        steps *= _RECOUNT * ones / matrix.height
    affordable = int(_LONGEST_RUN * sweeps / _MOST_SWEEPS / (steps * STEP))
    moves = max(min(sweeps * matrix.width, affordable), _FEWEST_SWEEPS * matrix.width)
    return moves, moves * steps * STEP


def _cool(problem: Ordering, kernel: Annealing | Sliding, heat: float, sweeps: int) -> Steps:
    """From `heat` to nearly nothing, in slices."""
    moves, work = _length(problem, sweeps)
    kernel.temperature = heat * float(np.median(problem.weights.values))
    kernel.cooling = min(_COLD / heat, 1) ** (1 / moves)
    # Each slice may end in an offer, which must not take longer than the slice did.
    a_slice = max(int(max(SLICE, ENTRY * len(problem.piece.matrix.indices)) * moves / work), 1)
    for done in range(0, moves, a_slice):
        kernel.moves = min(a_slice, moves - done)
        problem.search.tick(work * kernel.moves / moves)
        kernel.run()
        yield
