import random
from collections import Counter
from itertools import permutations, product
from unittest import mock

import numpy as np
import pytest

import generators
import oracles
import seriatim
from seriatim._native.csr import count_up
from seriatim.kernels.pq_tree import ordering
from seriatim.kernels.tucker import small_matrices
from seriatim.kernels.tucker.tucker_submatrix import tucker_submatrix


def check(rows, width):
    """Check the rows, and hold the whole answer against the oracles."""
    matrix = seriatim.Matrix.from_sets(rows, range(width))
    for most_ones in (-1, small_matrices.MOST_ONES):  # as a large input, and in the workspace
        with mock.patch.multiple(small_matrices, TINY=-1, MOST_ONES=most_ones):
            result = seriatim.check_consecutive_ones(matrix)
        seriatim.verify(matrix, result)
        if result:
            assert sorted(result.order) == list(range(width))
            assert all(oracles.is_consecutive(row, result.order) for row in rows)
        else:
            oracles.assert_minimal_tucker(rows, result.family, result.rows, result.columns)
    assert seriatim.is_consecutive_ones(matrix) is bool(result)
    return result


def orders_by_row(width):
    """For each row, as a bit mask, the orders that keep it consecutive, as a bit mask."""
    orders = list(permutations(range(width)))
    rows = [{c for c in range(width) if mask >> c & 1} for mask in range(1 << width)]
    fits = [sum(oracles.is_consecutive(r, o) << i for i, o in enumerate(orders)) for r in rows]
    return {order: 1 << i for i, order in enumerate(orders)}, fits


SMALL_SHAPES = [(h, w, None) for h in range(5) for w in range(6) if (h, w) != (4, 5)]


@pytest.mark.slow
@pytest.mark.parametrize(("height", "width", "top"), SMALL_SHAPES + [(4, 5, t) for t in range(32)])
def test_every_matrix_up_to_4_by_5(monkeypatch, height, width, top):
    """Each no is found in the workspace, with and without narrowing, and by the paper's route.

    Four rows end that route at TuckerRows. Its later steps are tested on the hidden families.
    """
    monkeypatch.setattr(small_matrices, "TINY", tiny := small_matrices.TINY)  # to be restored
    bit_of, fits = orders_by_row(width)
    dense = np.array([[mask >> c & 1 for c in range(width)] for mask in range(1 << width)], bool)
    choices = [range(1 << width)] * height
    if top is not None:
        choices[0] = [top]

    def common(masks):
        orders = -1
        for mask in masks:
            orders &= fits[mask]
        return orders

    for masks in product(*choices):
        matrix = seriatim.Matrix(dense[list(masks)])
        result = seriatim.check_consecutive_ones(matrix)
        if result:
            assert common(masks) & bit_of[result.order]
            continue
        assert not common(masks)
        small_matrices.TINY = -1
        narrowed = seriatim.check_consecutive_ones(matrix)
        small_matrices.TINY = tiny
        name, down, across = tucker_submatrix(matrix._csr, count_up(height), count_up(width))
        papers = name, tuple(down.tolist()), tuple(across.tolist())
        ours = {(r.family, r.rows, r.columns) for r in (result, narrowed)}
        for family, rows, columns in ours | {papers}:
            found = [{i for i, c in enumerate(columns) if masks[r] >> c & 1} for r in rows]
            assert found == oracles.tucker_rows(family, len(rows))
            assert all(common(masks[r] for r in rows if r != spared) for spared in rows)


@pytest.mark.parametrize(("family", "k"), generators.TUCKER_SHAPES)
@pytest.mark.parametrize("trials", [pytest.param(12, marks=pytest.mark.quick), 150])
def test_hidden_families_are_found(family, k, trials):
    rng = random.Random(f"{family}{k}")
    results = [check(*generators.hidden_tucker(rng, family, k)) for _ in range(trials)]
    assert not any(results)
    assert (family, k) in {(result.family, len(result.rows)) for result in results}


@pytest.mark.parametrize(("family", "k"), generators.TUCKER_SHAPES)
@pytest.mark.parametrize("trials", [pytest.param(12, marks=pytest.mark.quick), 150])
def test_the_papers_route_without_narrowing(family, k, trials):
    rng = random.Random(f"paper{family}{k}")
    found = Counter()
    for _ in range(trials):
        rows, width = generators.hidden_tucker(rng, family, k)
        csr = seriatim.Matrix.from_sets(rows, range(width))._csr
        tucker = tucker_submatrix(csr, count_up(len(rows)), count_up(width))
        oracles.assert_minimal_tucker(
            rows, tucker.family, tucker.rows.tolist(), tucker.columns.tolist()
        )
        found[tucker.family, len(tucker.rows)] += 1
    assert found[family, k]


@pytest.mark.parametrize(("family", "k"), generators.TUCKER_SHAPES)
def test_each_row_of_a_family_can_come_last(family, k):
    rows = oracles.tucker_rows(family, k)
    for last in range(k):
        result = check([*rows[:last], *rows[last + 1 :], rows[last]], k + 2)
        assert (result.family, len(result.rows)) == (family, k)


@pytest.mark.parametrize("seed", range(4))
def test_interval_rows_with_one_fault(seed):
    rng = random.Random(seed)
    verdicts = Counter()
    for _ in range(400):
        width = rng.randint(2, 16)
        rows = generators.interval_rows(rng, rng.randint(1, 25), width, rng.choice([2, 3, 5, 16]))
        assert check(rows, width)
        rows.append(rng.choice([*rows, set()]) ^ set(rng.sample(range(width), 2)))
        verdicts[bool(check(rows, width))] += 1
    assert min(verdicts[True], verdicts[False]) > 50


@pytest.mark.quick
def test_tucker_rows_needs_its_fifth_round():
    rows = [{4, 5}, {1, 2}, {0, 1}, {2, 3}, {0, 3}]
    csr = seriatim.Matrix.from_sets(rows, range(6))._csr
    assert sorted(tucker_submatrix(csr, count_up(5), count_up(6)).rows) == [1, 2, 3, 4]


@pytest.mark.quick
def test_consecutive_prefix_counts_the_rows_that_fit():
    rng = random.Random(5)
    for _ in range(100):
        rows = generators.random_rows(rng, 8, 6)
        expected = max(k for k in range(9) if oracles.has_order(rows[:k]))
        assert seriatim.consecutive_prefix(rows) == expected


def test_an_order_that_already_works_is_kept():
    rng = random.Random(6)
    for _ in range(100):
        rows = [range(start := rng.randrange(20), rng.randint(start, 20)) for _ in range(12)]
        assert check(rows, 20).order == tuple(range(20))


def test_transpose_is_recorded():
    matrix = {"x": ["a", "b", "c"], "y": ["a"], "z": ["b"], "w": ["c"]}
    assert seriatim.check_consecutive_ones(matrix)
    result = seriatim.check_consecutive_ones(matrix, transpose=True)
    assert (result.family, sorted(result.rows)) == ("M_III", ["a", "b", "c"])
    seriatim.verify(matrix, result.to_dict())


@pytest.mark.quick
@pytest.mark.parametrize("seed", range(8))
def test_shortened_rows_give_the_same_answer(seed, monkeypatch):
    monkeypatch.setattr(small_matrices, "MOST_ONES", -1)
    rng = random.Random(seed)
    for _ in range(25):
        width = rng.choice([8, 15, 40])
        rows = generators.interval_rows(rng, 60, width, rng.choice([4, width]))
        for _ in range(rng.randrange(3)):
            rng.choice(rows).symmetric_difference_update({rng.randrange(width)})
        plain = seriatim.check_consecutive_ones(rows), seriatim.consecutive_prefix(rows)
        with mock.patch.multiple(ordering, ONES_A_COLUMN=0, FEWEST_ONES=rng.randint(1, 20)):
            result = seriatim.check_consecutive_ones(rows)
            assert seriatim.consecutive_prefix(rows) == plain[1]
        seriatim.verify(rows, result)
        assert result == plain[0] or not (result or plain[0])
