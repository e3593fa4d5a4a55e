"""Random objects, and what each converts to. With a release installed, this prints its record."""

import datetime
import hashlib
import random
import re
import warnings
from collections import OrderedDict, defaultdict, deque, namedtuple
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import rustworkx

from seriatim import Graph, InputError, Matrix

CASES = 6000
Pair = namedtuple("Pair", "tail head")
SMALL, TEXT = list(range(8)), [*"abcdef", "", "é", "a\0", "abcdefghi", "abcdefghj"]
EQUAL = [
    True,
    1,
    1.0,
    np.int64(1),
    np.float32(1),
    Fraction(1),
    False,
    0,
    -0.0,
    np.bool_(0),
]
HUGE = [-1, -2, 2**31, 2**40, 2**61 - 1, 2**61 + 4, 5, 2**63, 2**64, 10**30, 2.0**40, 0]
OTHER = [1.5, "1", b"1", None, (1, 2), (1.0, 2), (), np.str_("a"), "a", np.float64(1.5), 1, 2j]
OTHER += [frozenset({1}), datetime.date(2020, 1, 1), np.uint8(3), np.datetime64("2020-01-02")]
FAULTY = [float("nan"), np.float64("nan"), [1], {}]


def labels(rng):
    pool = rng.choice([SMALL, SMALL, TEXT, TEXT, SMALL + EQUAL, HUGE, OTHER, SMALL + TEXT])
    faulty = rng.choice(FAULTY) if rng.random() < 0.08 else None
    return lambda: faulty if faulty is not None and rng.random() < 0.1 else rng.choice(pool)


def collection(rng, members, kind):
    if kind in (set, frozenset, dict, "counts", "attributes"):
        members = [each for each in members if each.__hash__]
    if kind == "counts":
        values = rng.choice(
            [[1], [1, 2, 0.5, True], [0, 1, 2], [1, -1], [1, float("nan")], [1, None]]
        )
        return {member: rng.choice(values) for member in members}
    if kind == "attributes":
        return {member: {} for member in members}
    return dict.fromkeys(members).keys() if kind is dict else kind(members)


def rows(rng, label):
    kinds = [set, frozenset, list, tuple, dict, deque, iter, "counts", "attributes", str]
    kinds = rng.choice([[set], [set], [list], [tuple], ["counts"], rng.sample(kinds, 2)])
    return [
        collection(rng, [label() for _ in range(rng.randrange(5))], rng.choice(kinds))
        for _ in range(rng.randrange(7))
    ]


def mapping(rng, label):
    named = {key: row for row in rows(rng, label) if (key := label()).__hash__}
    return rng.choice([dict, dict, OrderedDict, lambda each: defaultdict(list, each)])(named)


def pairs(rng, label):
    kinds = rng.choice(
        [[tuple], [tuple], [list], [tuple, list, set, lambda each: Pair(*each[:2]), str]]
    )
    sizes = [2] * 20 + [3] * rng.randrange(2)
    found = [
        collection(rng, [label() for _ in range(rng.choice(sizes))], rng.choice(kinds))
        for _ in range(rng.randrange(8))
    ]
    return rng.choice([list, list, tuple, iter])(found)


def bits(rng):
    cells = rng.choice(
        [
            [0, 1],
            [0, 1],
            [False, True],
            [0.0, 1.0],
            EQUAL,
            [0, 1] * 9 + [2, -1, "1", None, 0.5, 256],
        ]
    )
    width, kind = rng.randrange(5), rng.choice([list, list, tuple])
    return [
        kind(rng.choice(cells) for _ in range(width + (rng.random() < 0.03)))
        for _ in range(rng.randrange(6))
    ]


def frame(rng):
    kinds = rng.sample(["int64", "float32", "float64", "bool", "uint8"], rng.choice([1, 1, 2]))
    size, columns = rng.randrange(5), {}
    for name in "abcd"[:size]:
        kind = rng.choice(kinds)
        odd = [-1, 0.1, np.nan] if "float" in kind and rng.random() < 0.3 else []
        columns[name] = np.array(rng.choices([0, 0, 1, 2, *odd], k=size), kind)
    return rng.choice([pd.DataFrame, pl.DataFrame])(columns)


def edge_frame(rng):
    pool = rng.choice([SMALL, TEXT[:6], [-1, 5, 10**12], [0.5, 1.0], [*TEXT[:6], None]])
    return rng.choice([pd.DataFrame, pl.DataFrame])({side: rng.choices(pool, k=5) for side in "ab"})


def networkx_graph(rng, label):
    graph = rng.choice([nx.Graph, nx.MultiGraph])()
    ends = [each for each in (label() for _ in range(12)) if each.__hash__ and each is not None]
    graph.add_nodes_from(ends[:3])
    graph.add_edges_from(zip(ends[3::2], ends[4::2], strict=False))
    return rng.choice([graph, graph, graph.edges, graph.adj])


def rustworkx_graph(rng):
    graph = rustworkx.PyGraph()
    graph.add_nodes_from(range(6))
    graph.add_edges_from_no_data(
        [(rng.randrange(6), rng.randrange(6)) for _ in range(rng.randrange(8))]
    )
    graph.remove_nodes_from(rng.sample(range(6), rng.choice([0, 0, 2, 6])))
    return graph


def call_of(seed):
    rng = random.Random(seed)
    label, above = labels(rng), rng.choice([None] * 6 + [0.1])
    given = rng.choice([None, None, [label() for _ in range(30)]])
    return rng.choice([
        lambda: Matrix(rows(rng, label), above=above),
        lambda: Matrix(mapping(rng, label), above=above),
        lambda: Matrix.from_sets(rows(rng, label), given),
        lambda: Matrix.from_pairs(pairs(rng, label)),
        lambda: Matrix(bits(rng), above=above),
        lambda: Matrix(frame(rng), above=above),
        lambda: Matrix.from_pairs(edge_frame(rng)),
        lambda: Graph(mapping(rng, label), above=above),
        lambda: Graph(mapping(rng, label)),
        lambda: Graph(pairs(rng, label)),
        lambda: Graph.from_edges(pairs(rng, label), given),
        lambda: Graph.from_edges(edge_frame(rng), given),
        lambda: Graph(networkx_graph(rng, label)),
        lambda: Graph(rustworkx_graph(rng)),
    ])  # fmt: skip


def outcome(seed):
    """Without what depends on the order within a set, or on an address."""
    try:
        with warnings.catch_warnings(action="ignore"):
            data = call_of(seed)()
    except InputError as error:
        return re.sub(r"^.*(?= is not among)|\{.*(?=, which)|0x\w+", "", str(error))
    if isinstance(data, Graph):
        return repr((data.vertices, data.indptr.tolist(), data.indices.tolist(), data.notes))
    return repr((data.row_labels, data.column_labels, data.to_numpy().tolist(), data.notes))


def digest(seed):
    return hashlib.sha256(outcome(seed).encode()).hexdigest()[:6]


if __name__ == "__main__":
    for first in range(0, CASES, 12):
        print(*map(digest, range(first, first + 12)))
