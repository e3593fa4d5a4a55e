"""Every cost of an order, every bound on it and every count of ties, against brute force."""

import json
import random
import tracemalloc
from itertools import combinations, permutations

import numpy as np
import pytest

import oracles
import seriatim
from generators import random_matrix, random_rows, some_weights
from seriatim import Matrix
from seriatim.certificates import costs as records
from seriatim.repair.bounds import branch_and_cut
from seriatim.repair.ordering import stretch_bounds
from seriatim.repair.ordering.local_search import annealing_of, sliding_of
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.ordering.ties import find_ties
from seriatim.repair.pieces import Piece
from seriatim.repair.search import Search
from seriatim.repair.weights import Weights

COSTS = ["rows", "flips", "gaps", "swaps", "triples"]


def one_way(orders):
    return {min(order, order[::-1]) for order in orders}


@pytest.fixture
def no_exact_search(monkeypatch):
    monkeypatch.setattr(Ordering, "is_small", False)
    monkeypatch.setattr("seriatim.repair.bounds.exhaustion.most_columns", lambda _: 0)


@pytest.mark.parametrize("by", COSTS)
@pytest.mark.parametrize("trials", [pytest.param(2, marks=pytest.mark.quick), 40])
def test_costs_proofs_and_ties(by, trials):
    rng = random.Random(f"{by}{trials}")
    for _ in range(trials):
        (rows, matrix), weights = random_matrix(rng, 8, 6), some_weights(rng, 8)
        orders = one_way(permutations(range(6)))
        costs = {order: oracles.order_cost(rows, weights or [1] * 8, order, by) for order in orders}
        best = min(costs.values())
        result = seriatim.repair_consecutive_ones(matrix, by, weights, prove=True, ties=360)
        assert result.optimal and result.all_ties
        assert result.cost == result.proved_bound == pytest.approx(float(best), rel=1e-15, abs=0)
        # Costs that a float cannot tell apart may count as ties.
        surely = {order for order, cost in costs.items() if cost == best}
        possibly = {order for order, cost in costs.items() if cost <= best * (1 + 1e-15)}
        assert surely <= one_way(result.ties) <= possibly
        assert (result.ties[0], len(one_way(result.ties))) == (result.order, len(result.ties))
        assert seriatim.from_dict(json.loads(json.dumps(result.to_dict())), matrix) == result
        if len(surely) > 2:
            few = seriatim.repair_consecutive_ones(matrix, by, weights, ties=2)
            assert (len(few.ties), few.all_ties) == (2, False)


def test_ties_among_the_columns_that_remain():
    rng = random.Random(5)
    for _ in range(20):
        rows, matrix = random_matrix(rng, 7, 6)
        result = seriatim.repair_consecutive_ones(matrix, "columns", ties=1000)
        seriatim.verify(matrix, result)
        subsets = combinations(range(6), 6 - result.cost)
        wanted = [order for kept in subsets for order in oracles.all_orders(rows, kept)]
        assert (one_way(result.ties), result.all_ties) == (one_way(wanted), True)


@pytest.mark.parametrize("by", COSTS)
def test_some_ties_among_many_columns(by):
    rows = [{0, 1}, {1, 2}, {0, 2}, *({k, k + 1} for k in range(3, 40, 2))]
    result = seriatim.repair_consecutive_ones(rows, by, ties=7)
    seriatim.verify(rows, result)
    assert (result.cost, len(one_way(result.ties)), result.all_ties) == (1, 7, False)


@pytest.mark.quick
@pytest.mark.parametrize("by", COSTS)
def test_a_huge_weight_does_not_hide_the_small_ones(by):
    rows = [set(row) for row in ("abd", "ade", "cdef", "bdef")]
    result = seriatim.repair_consecutive_ones(rows, by, weights := [2, 1e18, 1, 1])
    best = min(oracles.order_cost(rows, weights, order, by) for order in permutations("abcdef"))
    assert (result.cost, result.optimal) == (best, True)


def test_flips_are_listed_and_made():
    rng = random.Random(6)
    for _ in range(20):
        rows, matrix = random_matrix(rng, 8, 7)
        result = seriatim.repair_consecutive_ones(matrix, "flips")
        mended = [row ^ {c for r, c in result.flips if r == k} for k, row in enumerate(rows)]
        assert len(result.flips) == result.cost
        assert all(oracles.is_consecutive(row, result.order) for row in mended)
        assert result.repaired().ones == sum(map(len, mended))


@pytest.mark.parametrize("simplex_variables", [0, 10**6])
@pytest.mark.parametrize("trials", [pytest.param(1, marks=pytest.mark.quick), 20])
def test_branch_and_cut_proves_the_optimum(request, monkeypatch, simplex_variables, trials):
    rng = random.Random(trials)
    size = 6 if trials == 1 else 10
    cases = [(random_matrix(rng, size, size)[1], some_weights(rng, size)) for _ in range(trials)]
    exact = [seriatim.repair_consecutive_ones(matrix, "gaps", w).cost for matrix, w in cases]
    request.getfixturevalue("no_exact_search")
    monkeypatch.setattr(branch_and_cut, "_SIMPLEX_VARIABLES", simplex_variables)
    for (matrix, weights), best in zip(cases, exact, strict=True):
        result = seriatim.repair_consecutive_ones(matrix, "gaps", weights, None, prove=True)
        seriatim.verify(matrix, result)
        assert result.proved_bound == result.cost == pytest.approx(best, rel=1e-15, abs=0)


@pytest.mark.parametrize("by", COSTS[1:])
def test_the_methods_for_many_columns_find_the_optimum_and_never_pass_it(monkeypatch, by):
    rng = random.Random(by)
    twins = [{0, 11, 12}, {11, 12}]  # equal columns, and a row of nothing else
    matrices = [Matrix(random_rows(rng, 12, 9, 0.35) + twins) for _ in range(2)]
    exact = [seriatim.repair_consecutive_ones(matrix, by).cost for matrix in matrices]
    monkeypatch.setattr(Ordering, "is_small", property(lambda self: self.width <= 6))
    monkeypatch.setattr("seriatim.repair.bounds.exhaustion.most_columns", lambda _: 0)
    monkeypatch.setattr("seriatim.repair.ordering.local_search._AGREEMENTS", 1)
    monkeypatch.setattr(stretch_bounds, "_MOST_COLUMNS", 0)
    monkeypatch.setattr(stretch_bounds, "_NARROWEST", 4)
    monkeypatch.setattr(stretch_bounds, "_WIDEST", 6)
    for matrix, best in zip(matrices, exact, strict=True):
        result = seriatim.repair_consecutive_ones(matrix, by, time_limit=None, prove=True)
        seriatim.verify(matrix, result)
        assert 0 < result.proved_bound <= result.lower_bound <= result.cost == best


@pytest.mark.quick
@pytest.mark.parametrize("by", COSTS[1:])
def test_local_search_tracks_its_cost(by):
    rng = random.Random(2)
    rows = [set(rng.sample(range(20), rng.randint(2, 6))) for _ in range(25)]
    pattern, weights = (
        Matrix.from_sets(rows, range(20))._csr,
        np.array(rng.choices([1.0, 4.0], k=25)),
    )
    widths = np.array(rng.choices([1, 2, 3] if by == "gaps" else [1], k=20), np.int32)

    def cost(order):
        return oracles.order_cost(rows, weights, np.repeat(order, widths[order]), by)

    start = np.arange(20, dtype=np.int32)
    piece = Piece.whole(pattern, Weights.of(weights))._replace(widths=widths)
    if by == "gaps":
        kernel = annealing_of(piece, 0)
        kernel.start(start.data, 0.0)
    else:
        kernel = sliding_of(piece, start, records.COSTS[by], 0)
        kernel.reach = 5
    kernel.moves = 100
    kernel.run()
    assert kernel.cost == cost(np.asarray(kernel.order)) - cost(start) < 0


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("by", COSTS)
@pytest.mark.parametrize("choices", [(5e-324, 1e-323), (1e-300, 1e-300, 1e-300, 1e280)])
def test_weights_at_the_ends_of_the_floats(by, choices):
    rng = random.Random(8)
    rows, weights = random_rows(rng, 10, 5, 0.5), rng.choices(choices, k=10)
    costs = {each: oracles.order_cost(rows, weights, each, by) for each in permutations(range(5))}
    best = min(costs.values())
    matrix = Matrix.from_sets(rows, range(5))
    result = seriatim.repair_consecutive_ones(matrix, by, weights, prove=True, ties=60)
    assert result.all_ties and result.proved_bound == float(best) > 0
    assert one_way(each for each in costs if costs[each] == best) <= one_way(result.ties)


@pytest.mark.filterwarnings("error")
def test_the_relaxation_takes_the_least_weights(no_exact_search):
    result = seriatim.repair_consecutive_ones(
        [{0, 1}, {1, 2}, {0, 2}], "gaps", [5e-324] * 3, prove=True
    )
    assert result.proved_bound == 5e-324


def test_ties_do_not_fill_a_sparse_matrix():
    size = 6000  # every row spans half of the columns
    matrix = Matrix.from_sets([{k, k + size // 2} for k in range(size // 2)], range(size))._csr
    order, weights = np.arange(size, dtype=np.int32), Weights.of(np.ones(matrix.height))
    tracemalloc.start()
    try:
        found = find_ties(
            Piece.whole(matrix, weights), records.GAPS, order, False, 3, Search(None, 0)
        )
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert len(found.orders) == 3 and peak < 10**7
