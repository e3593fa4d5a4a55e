"""One tree of bags, from a completion and from a yes."""

import json
import pickle

import networkx as nx
import pytest

import seriatim
from seriatim import InputError

GRAPHS = [
    nx.empty_graph(0),
    nx.empty_graph(3),
    nx.complete_graph(3),
    nx.disjoint_union_all([nx.complete_graph(3), nx.cycle_graph(5), nx.empty_graph(1)]),
    nx.grid_2d_graph(3, 4),
    *(nx.gnp_random_graph(11, 0.08 + seed / 60, seed) for seed in range(20)),
]


def assert_decomposes(tree, graph):
    assert nx.is_tree(tree)
    assert {type(bag) for bag in tree} == {frozenset}
    assert set().union(*tree) == set(graph)
    assert all(any({*edge} <= bag for bag in tree) for edge in graph.edges)
    for vertex in graph:
        assert nx.is_connected(tree.subgraph(bag for bag in tree if vertex in bag))


@pytest.mark.parametrize("name", ["chordal", "interval"])
@pytest.mark.parametrize("graph", GRAPHS)
def test_completions_and_their_yes(name, graph):
    result = getattr(seriatim, f"repair_{name}")(graph, by="edges")
    whole = result.repaired().to_networkx()
    yes = getattr(seriatim, f"check_{name}")(whole)
    stored = json.loads(json.dumps(result.to_dict()))
    loaded = seriatim.from_dict(stored, graph), pickle.loads(pickle.dumps(result))
    for each in (result, *loaded, yes, yes.including("clique_tree")):
        assert_decomposes(tree := each.tree_decomposition(), graph)
        assert set(tree) == (set(map(frozenset, nx.find_cliques(whole))) or {frozenset()})
        assert max(map(len, tree)) == result.clique_size


def test_stored_cliques_in_another_order():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (5, 6)])
    stored = seriatim.check_chordal(graph).including("maximal_cliques").to_dict()
    stored["maximal_cliques"].reverse()
    loaded = seriatim.from_dict(stored, graph)
    assert_decomposes(loaded.tree_decomposition(), graph)
    seriatim.verify(graph, loaded.including("clique_tree"))


def test_only_a_completion_has_one():
    for result in (seriatim.repair_chordal(nx.cycle_graph(4)), seriatim.seriate([[1]])):
        with pytest.raises(InputError, match='by="edges"'):
            result.tree_decomposition()


def test_a_directed_graph_is_told_of_moralising():
    network = nx.DiGraph([("rain", "wet"), ("hose", "wet")])
    with pytest.raises(InputError, match=r"to_undirected.*moral_graph"):
        seriatim.repair_chordal(network, by="edges")
    tree = seriatim.repair_chordal(nx.moral_graph(network), by="edges").tree_decomposition()
    assert list(tree) == [frozenset(network)]
