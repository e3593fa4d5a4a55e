"""The Robinson check against brute force, and its certificates."""

import json
import pickle
from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

import seriatim
from seriatim import Distances, InvalidCertificate, check_robinson, is_robinson, verify

RING = [[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]]


def is_robinson_in(table, order):
    return all(table[a][c] >= max(table[a][b], table[b][c]) for a, b, c in combinations(order, 3))


def nearly_robinson(rng, size, most):
    """Few different values, so many ties; and perhaps one cell changed."""
    steps = np.triu(rng.random((size, size)) < most / size**2 * 2, 1)
    table = np.triu(steps.cumsum(axis=1)[::-1].cumsum(axis=0)[::-1], 1).astype(float)
    for _ in range(rng.integers(3)):
        table[tuple(np.sort(rng.choice(size, 2, replace=False)))] = rng.integers(most)
    order = rng.permutation(size)
    return (table + table.T)[np.ix_(order, order)]


@pytest.mark.quick
@pytest.mark.parametrize("size", [2, 3, 4, 5, 6])
def test_against_brute_force(size):
    rng, verdicts = np.random.default_rng(size), set()
    for _ in range(60):
        table = nearly_robinson(rng, size, int(rng.integers(2, 9)))
        holds = any(is_robinson_in(table.tolist(), order) for order in permutations(range(size)))
        for data in (table, Distances.from_similarities(0.5 - table)):
            result = check_robinson(data)
            assert bool(result) == is_robinson(data) == holds
            assert not holds or is_robinson_in(table, result.order)
            assert seriatim.from_dict(json.loads(json.dumps(result.to_dict())), data) == result
        verdicts.add(holds)
    assert verdicts == ({True, False} if size > 3 else {True})


@pytest.mark.parametrize("seed", range(20))
def test_larger_tables_are_verified_either_way(seed):
    table = nearly_robinson(np.random.default_rng(seed), 150, 10 ** (1 + seed % 4))
    result = check_robinson(table)
    verify(table, pickle.loads(pickle.dumps(result.including("odd_cycle"))))
    if not result:
        balls = [
            [table[centre, point] <= radius for point in result.columns]
            for centre, radius in result.rows
        ]
        assert np.array_equal(balls, result.to_matrix().to_numpy())


def test_ties_are_exact():
    """Any order fits equal distances. The least change to four of them makes a ring."""
    assert not check_robinson(1 + (np.array(RING) == 2) * 2.0**-52 - np.eye(4))
    assert not check_robinson(
        Distances.from_similarities(np.where(np.array(RING) == 2, 1e-300, 2e-300))
    )


@pytest.mark.parametrize("size", [0, 1])
def test_hardly_any_points(size):
    result = check_robinson(np.zeros((size, size)))
    verify(np.zeros((size, size)), result)
    assert (
        result.order
        == seriatim.estimate_order(Distances(np.zeros((size, size)))).order
        == (0,) * size
    )


def test_both_sides_come_back_in_order():
    places = np.array([[0.0], [9], [4], [1]])
    vector, expected = pdist(places), squareform(pdist(np.sort(places, axis=0)))
    result, square = check_robinson(vector), squareform(vector)
    assert np.array_equal(result.reorder(square), expected)
    assert result.reorder(square.tolist()) == expected.tolist()
    assert np.array_equal(squareform(result.reorder(vector)), expected)
    assert np.array_equal(result.reorder(Distances(vector)), expected)
    frame = pd.DataFrame(square, list("abcd"), list("abcd"))
    assert list(check_robinson(frame).reorder(frame.iloc[::-1, ::-1])) == list("adcb")


@pytest.mark.parametrize("seed", range(10))
def test_a_damaged_order_is_rejected_exactly_if_it_is_wrong(seed):
    rng = np.random.default_rng(seed)
    table = squareform(pdist(rng.integers(5, size=(7, 1))))
    stored = check_robinson(table).to_dict()
    for a, b in combinations(range(7), 2):
        order = list(stored["order"])
        order[a], order[b] = order[b], order[a]
        if is_robinson_in(table, order):
            verify(table, stored | {"order": order})
        else:
            with pytest.raises(InvalidCertificate, match="which stands between them"):
                verify(table, stored | {"order": order})


@pytest.mark.parametrize(
    "ball",
    [[0, 2], [0, 0], [0, -1], [7, 1], [0], [0, "1"], [0, True], [0, float("nan")], [0, 10**400], 0],
)
def test_a_damaged_ball_is_rejected(ball):
    stored = check_robinson(RING).to_dict()
    with pytest.raises(InvalidCertificate):
        verify(RING, stored | {"rows": [ball, *stored["rows"][1:]]})


def test_a_certificate_holds_only_for_its_own_table():
    no, line = check_robinson(RING), squareform(pdist([[0], [1], [2], [3]]))
    for data, stored, message in (
        (line, no.to_dict(), "has a"),
        (line, no.to_dict() | {"holds": True, "order": [0, 1, 2]}, "point 3 is missing"),
        (RING, no.to_dict() | {"rows": no.to_dict()["rows"][:1] * len(no.rows)}, "listed twice"),
        (Distances.from_similarities(-np.array(RING)), no.to_dict(), "is about distances"),
        (Distances(RING), no.to_dict() | {"similarities": True}, "is about similarities"),
    ):
        with pytest.raises(InvalidCertificate, match=message):
            verify(data, stored)
