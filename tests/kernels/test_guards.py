"""Each faster route is taken only by some inputs. Both sides of its guard must be right."""

import random
import subprocess
import sys
from collections import Counter
from unittest import mock

import igraph
import networkx as nx
import numpy as np
import pytest
import scipy.sparse as sp

import generators
import oracles
import seriatim
import shapes
from seriatim.kernels.pq_tree import regrouping
from seriatim.kernels.tucker import small_matrices


def route(matrix):
    _, _, rows, columns = regrouping.order_regrouped(seriatim.Matrix(matrix)._csr)
    return "as given" if rows is None else "longest first" if columns is None else "by component"


def nested_rows(rng):
    return [set(range(rng.randint(5, 12))) for _ in range(14)], 12


def long_rows(rng):
    return [set(range(start := rng.randint(0, 5), start + 7)) for _ in range(14)], 12


def components(rng):
    blocks = [generators.interval_rows(rng, 3, 3) for _ in range(10)]
    return [{3 * k + c for c in row} for k, block in enumerate(blocks) for row in block], 30


def one_path(_):
    return [{c, c + 1} for c in range(11)], 12


@pytest.mark.parametrize(
    ("build", "usual"),
    [
        (nested_rows, "longest first"),
        (long_rows, "as given"),
        (components, "by component"),
        (one_path, "as given"),
    ],
)
def test_regrouping_against_the_oracle(build, usual, monkeypatch):
    monkeypatch.setattr(small_matrices, "MOST_ONES", -1)
    rng, seen = random.Random(usual), Counter()
    for _ in range(150):
        rows, width = build(rng)
        rows = generators.shuffled(rng, rows, width)
        near = sorted(set().union(*rng.sample(rows, 2)) | {0, 1})
        rows += [set(rng.sample(near, 2)) for _ in range(rng.choice([0, 3]))]
        matrix = seriatim.Matrix.from_sets(rows, range(width))
        plain = seriatim.check_consecutive_ones(matrix)
        with mock.patch.multiple(
            regrouping, NESTED_ONES=0, SCATTERED_ONES=8, CACHED_COLUMNS=0, SPARSE=4, DENSE=4
        ):
            result = seriatim.check_consecutive_ones(matrix)
            seen[route(matrix), bool(result)] += 1
            assert result == seriatim.check_consecutive_ones(matrix)
            fitting = seriatim.consecutive_prefix(matrix)
        assert oracles.has_order(rows[:fitting])
        if result:
            assert result == plain
            assert all(oracles.is_consecutive(row, result.order) for row in rows)
        else:
            assert not oracles.has_order(rows[: fitting + 1])
            oracles.assert_minimal_tucker(rows, result.family, result.rows, result.columns)
    assert seen[usual, True] > 20
    assert seen[usual, False] > 2


def test_the_guards_let_through_only_what_gains():
    rng, ones = np.random.default_rng(0), 10**6
    short = shapes.interval_entries(rng, "short", ones)
    assert route(shapes.shuffled_matrix(rng, *short)) == "by component"
    in_order = sp.csr_array((np.ones(len(short[0])), short))
    assert route(in_order[np.argsort(in_order.indices[in_order.indptr[:-1]])]) == "as given"
    for shape, wanted in ("path", "as given"), ("mixed", "as given"), ("nested", "longest first"):
        assert route(shapes.shuffled_matrix(rng, *shapes.matrix_entries(shape, ones))) == wanted


@pytest.mark.parametrize("length", [7, 8, 9, 10, 14])
def test_rows_whose_leaves_are_siblings(length):
    """Rows of more than 8 ones under one P-node skip the general steps."""
    rng = random.Random(length)
    for _ in range(60):
        rows = [set(range(length + extra)) for extra in rng.choices(range(4), k=4)]
        rows += [set(rng.sample(range(length + 4), rng.choice([2, length]))) for _ in range(2)]
        rng.shuffle(rows)
        fitting = max(k for k in range(7) if oracles.has_order(rows[:k]))
        assert seriatim.consecutive_prefix(rows) == fitting


@pytest.mark.parametrize("long_rows", [0, 1, 2])
def test_rows_of_two_leaves(long_rows):
    """A pair that joins the ends of two chains skips the general steps."""
    rng = random.Random(long_rows)
    for _ in range(40):
        lengths = rng.choices([3, 4, 5], k=long_rows) + [2] * 8
        tree, orders = seriatim.PQTree(6), oracles.all_orders([], range(6))
        for row in (set(rng.sample(range(6), length)) for length in lengths):
            left = [order for order in orders if oracles.is_consecutive(row, order)]
            assert (tree.explain(row) is None) == tree.add(row) == bool(left)
            orders = left or orders
            assert sorted(tree.orders()) == orders


@pytest.mark.parametrize("beyond", [0, 1])
@pytest.mark.parametrize("is_ring", [False, True])
def test_the_largest_matrix_in_the_workspace_and_the_next(beyond, is_ring):
    width = small_matrices.MOST_EACH_WAY + beyond
    rows = oracles.tucker_rows("M_I", width)[: width - (not is_ring)]
    matrix = seriatim.Matrix.from_sets(rows, range(width))
    assert small_matrices.fits(matrix._csr) == (not beyond)
    result = seriatim.check_consecutive_ones(matrix)
    if is_ring:
        assert (result.family, len(result.rows)) == ("M_I", width)
        seriatim.verify(matrix, result)
    else:
        assert result.order == tuple(range(width))


@pytest.mark.parametrize("reach", [5, 40, 150])
def test_sparse_and_dense_graphs(reach):
    """The densest is searched without queues, and tested for symmetry by random vectors."""
    rng = random.Random(reach)
    for _ in range(4):
        starts = rng.choices(range(300), k=270)
        graph = seriatim.Graph.from_intervals([(at, at + rng.randint(0, reach)) for at in starts])
        dense, graph = graph.to_numpy().astype(bool), graph.to_networkx()
        oracles.assert_models(graph, seriatim.check_interval(dense).intervals)
        one, other = rng.choice(sorted(nx.non_edges(graph)))
        dense[one, other] = True
        with pytest.raises(seriatim.InputError, match="not symmetric"):
            seriatim.check_interval(dense)
        dense[other, one] = True
        graph.add_edge(one, other)
        if result := seriatim.check_interval(dense):
            oracles.assert_models(graph, result.intervals)
        else:
            oracles.assert_induces(graph, result.family, result.vertices)


@pytest.mark.parametrize("edges", [10, 39, 40, 200])
def test_igraph_objects_of_low_and_high_degree(edges):
    rng = random.Random(edges)
    pairs = [(rng.randrange(20), rng.randrange(20)) for _ in range(edges)]
    graph = seriatim.Graph(igraph.Graph(20, pairs))
    assert graph.vertex_count == 20
    assert sorted(graph.edges()) == sorted({(min(p), max(p)) for p in pairs if p[0] != p[1]})


def test_the_library_leaves_the_collector_and_blas_to_its_caller():
    program = (
        "import gc, os, sys; before = dict(os.environ); sys.argv[1:] = ['check']; import seriatim;"
        "seriatim.check_interval([(0, 1)]); print(gc.isenabled(), dict(os.environ) == before)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "True True\n"
