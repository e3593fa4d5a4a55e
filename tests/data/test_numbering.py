"""The one pass over a user's labels gives what the several passes of 0.3.0 gave."""

import signal
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import conversions
from seriatim import Graph, InputError, Matrix
from seriatim.data import frames

RECORD = (Path(__file__).parent / "conversions-0.3.0.txt").read_text().split()


@pytest.mark.parametrize("first", range(0, conversions.CASES, 1000))
def test_random_objects_convert_as_they_did(monkeypatch, first):
    if first % 2000:
        monkeypatch.setattr(frames, "_FEWEST_COLUMNS", 1)
    seeds = range(first, first + 1000)
    assert {
        seed: conversions.outcome(seed)
        for seed in seeds
        if conversions.digest(seed) != RECORD[seed]
    } == {}


@pytest.mark.quick
@pytest.mark.parametrize(
    "spelt",
    [
        int,
        str,
        float,
        lambda k: k << 32,
        lambda k: k * (2**61 - 1),
        lambda k: (k, "a"),
        np.int64,
        lambda k: k // 2 if k % 3 else float(k // 2),
        lambda k: (k, k * 1000, -k)[k % 3],
    ],
)
def test_many_labels_are_numbered_as_by_a_dict(spelt):
    """They span many batches, are equal without being one object, and may all have one hash."""
    numbers = np.random.default_rng(0).integers(300, size=(700, 2)).tolist()
    pairs = [(spelt(tail), spelt(head)) for tail, head in numbers]
    graph = Graph(pairs)
    assert graph.vertices == tuple(dict.fromkeys(end for pair in pairs for end in pair))
    assert set(map(frozenset, graph.edges())) == {
        frozenset(pair) for pair in pairs if pair[0] != pair[1]
    }
    matrix = Matrix(list(map(set, pairs)))
    assert matrix.column_labels == tuple(sorted(graph.vertices))


class Meddler:
    """Its hash, or its comparison, does something once it is armed."""

    def __init__(self, method):
        self.method, self.act = method, None

    def __hash__(self):
        if self.act and self.method == "hash":
            self.act()
        return hash(7)

    def __eq__(self, other):
        if self.act and self.method == "eq":
            self.act()
        return self is other


def inputs(label):
    """Each with a part that is read before the label, and one that is read long after it."""
    rows = [[7, 1], [label, 2], *([k, k + 1] for k in range(1000))]
    yield Graph, rows, rows[-1]
    yield Matrix.from_sets, (own := [list(row) for row in rows]), own[0]
    yield Matrix, (sets := list(map(set, rows))), sets[-1]
    yield Matrix, (named := dict(enumerate(map(set, rows)))), named[0]
    yield Graph, (near := dict(enumerate(map(list, rows)))), near[0]
    graph = nx.Graph(list(map(tuple, rows)))
    yield Graph, graph, graph._adj[999]


@pytest.mark.quick
@pytest.mark.parametrize("method", ["hash", "eq"])
@pytest.mark.parametrize("place", range(6))
@pytest.mark.parametrize("change", ["whole", "part", "raise"])
def test_a_label_that_meddles_causes_an_exception(method, place, change):
    def fail():
        raise ZeroDivisionError

    label = Meddler(method)
    convert, data, part = list(inputs(label))[place]
    label.act = {"whole": data.clear, "part": part.clear, "raise": fail}[change]
    with pytest.raises(ZeroDivisionError if change == "raise" else (InputError, RuntimeError)):
        convert(data)


def test_a_row_that_grows_for_ever_is_refused():
    row = [label := Meddler("hash")] * 1000
    label.act = lambda: row.append(label)
    with pytest.raises(InputError, match="changed while"):
        Matrix.from_sets([row])


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs POSIX timers")
def test_ctrl_c_ends_the_pass():
    """Each label takes long to hash, but within C, where the interpreter sees no signal."""
    rows = [[tuple(range(2000))] * 1000] * 100_000
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        with pytest.raises(KeyboardInterrupt):
            Matrix.from_sets(rows)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
