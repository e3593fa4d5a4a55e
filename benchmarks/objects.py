"""The whole check from the objects that people hold, beside a loop that only numbers the labels."""

from functools import partial
from itertools import pairwise

import networkx as nx
import numpy as np
import scipy.sparse as sp

import peers
import seriatim
import shapes
from measure import best_times, timed


def number_labels(collections):
    place = {}
    for collection in collections:
        for label in collection:
            place.setdefault(label, len(place))


def visit_labels(collections):
    """The least that any reader does. Its growth shows what the machine's caches add."""
    for collection in collections:
        for _ in collection:
            pass


def _rows(array, names):
    members = [names[at] for at in array.indices.tolist()]
    return [members[start:stop] for start, stop in pairwise(array.indptr.tolist())]


def graphs(edges):
    """Each input's name, the object, and the collections of its labels."""
    rng = np.random.default_rng(0)
    array = sp.csr_array(shapes.shuffled_graph(rng, *shapes.interval_edges(rng, edges // 10)))
    upper = sp.triu(array).tocoo()
    ends = np.column_stack((upper.row, upper.col))[rng.permutation(upper.nnz)].tolist()
    numbers = list(range(array.shape[0]))
    for kind, names in (("integers", numbers), ("text", [f"v{each}" for each in numbers])):
        pairs = [(names[tail], names[head]) for tail, head in ends]
        yield f"pairs of {kind}", pairs, pairs
        graph = nx.empty_graph(names)
        graph.add_edges_from(pairs)
        del pairs
        yield f"a NetworkX graph of {kind}", graph, [near for _, near in graph.adjacency()]
        del graph
    mapping = dict(enumerate(_rows(array, numbers)))
    yield "a mapping of neighbours", mapping, mapping.values()


def matrices(ones):
    rng = np.random.default_rng(0)
    array = shapes.shuffled_matrix(rng, *shapes.interval_entries(rng, "medium", ones))
    numbers = list(range(array.shape[1]))
    texts = [f"c{each}" for each in numbers]
    for kind, names in (("integers", numbers), ("text", texts)):
        sets = list(map(set, _rows(array, names)))
        yield f"sets of {kind}", sets, sets
    del sets
    mapping = {f"r{place}": row for place, row in enumerate(_rows(array, texts))}
    yield "a mapping of rows", mapping, mapping.values()
    dense = shapes.shuffled_matrix(rng, *shapes.interval_entries(rng, "long", min(ones, 10**6)))
    lists = np.tile(dense.toarray(), (max(ones // 10**6, 1), 1)).tolist()  # a square would not fit
    yield "lists of 0 and 1", lists, lists


def objects(sizes=(10**3, 10**6, 10**7)):
    rows = []
    for size in sizes:
        for inputs, check in (
            (graphs, seriatim.check_interval),
            (matrices, seriatim.check_consecutive_ones),
        ):
            for name, data, collections in inputs(size):
                seriatim.verify(data, result := check(data))
                assert result
                loops = (partial(loop, collections) for loop in (number_labels, visit_labels))
                ours, loop, visit = best_times(
                    partial(check, data), *loops, least=5 if size < 10**7 else 2
                )
                row = {"input": name, "size": size, "seconds": ours, "loop": loop, "visit": visit}
                print(row, flush=True)
                rows.append(row)
    return rows


def beside_peers():
    """NetworkX takes quadratic time, so its graph is small. OGDF gets its input ready built."""
    rows = []
    for name, graph, _ in graphs(10**4):
        if isinstance(graph, nx.Graph):
            ours, theirs = best_times(
                partial(seriatim.check_interval, graph), partial(nx.is_chordal, graph), least=1
            )
            rows.append(
                (
                    f"`check_interval` of a NetworkX graph, 1e4 edges: {name}",
                    ours,
                    "`nx.is_chordal`",
                    theirs,
                )
            )
    for name, sets, _ in matrices(10**6):
        if name.startswith("sets"):
            check, array = (
                partial(seriatim.check_consecutive_ones, sets),
                seriatim.Matrix(sets).to_scipy(),
            )
            attempts = peers.ogdf(array, check())
            ours, theirs = np.min(
                [(timed(check)[0], next(attempts)) for _ in range(7)], axis=0
            ).tolist()
            rows.append(
                (f"`check_consecutive_ones` of sets, 1e6 ones: {name}", ours, "OGDF", theirs)
            )
    return rows
