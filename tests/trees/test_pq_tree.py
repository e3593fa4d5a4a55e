import copy
import math
import pickle
import random
from collections import Counter
from itertools import combinations, islice, permutations

import networkx as nx
import numpy as np
import pytest

import generators
import oracles
import seriatim
import shapes
from seriatim import InputError, InvalidCertificate, PQTree


@pytest.mark.parametrize("trials", [pytest.param(15, marks=pytest.mark.quick), 250])
def test_the_tree_against_all_permutations(trials):
    rng = random.Random(trials)
    for _ in range(trials):
        width = rng.randint(0, 6)
        tree, kept, orders = PQTree(width), [], set(permutations(range(width)))
        for row in generators.random_rows(rng, 6, width):
            fitting = {order for order in orders if oracles.is_consecutive(row, order)}
            before, why = str(tree), tree.explain(row)
            assert (why is None) == bool(fitting)
            assert str(tree.copy()) == before
            assert tree.add(row) is bool(fitting)
            if fitting:
                orders = fitting
                kept.append(row)
            else:
                assert str(tree) == before
                oracles.assert_minimal_tucker([*kept, row], why.family, why.rows, why.columns)
        assert sorted(tree.orders()) == sorted(orders)
        assert tree.count() == len(orders)
        assert {tree.order(), tree.sample(1), tree.sample(2)} <= orders
        again = PQTree(width)
        assert all(again.add(row) for row in reversed(kept))
        assert str(again) == str(tree)


def example():
    tree = PQTree([*"abcde", "f g"])
    assert all(tree.add(set(row), name=row) for row in ("abc", "cd", "de"))
    return tree


def test_text_and_walk():
    tree = example()
    assert str(tree) == '([(a b) c d e] "f g")'
    assert [node.kind for node in tree.root.walk()][:4] == ["P", "Q", "P", "leaf"]
    assert [node.columns for node in tree.root.children] == [tuple("abcde"), ("f g",)]
    assert str(tree.root.children[0].children[0]) == "(a b)"
    assert set(tree.explain({"a", "e"}, name="new").rows) == {"abc", "cd", "de", "new"}


def test_samples_are_uniform_and_seeded():
    tree = example()
    rng = np.random.default_rng(0)
    counts = Counter(tree.sample(rng) for _ in range(4000))
    assert len(counts) == tree.count() == 8
    assert all(420 < count < 580 for count in counts.values())
    assert len(Counter(PQTree(3).sample(seed) for seed in range(60))) == 6
    assert tree.sample(5) == tree.sample(5)


@pytest.mark.parametrize(
    "clone", [PQTree.copy, copy.copy, copy.deepcopy, lambda t: pickle.loads(pickle.dumps(t))]
)
def test_copies_are_independent(clone):
    tree = example()
    other, root = clone(tree), tree.root
    assert other.add({"e", "f g"})
    assert (tree.count(), other.count()) == (8, 4)
    assert tree.add({"b", "c"})
    assert "(a b)" in str(root)
    assert other.to_matrix().row_labels == ("abc", "cd", "de", 3)


def test_bad_use():
    for make in (
        lambda: PQTree(-1),
        lambda: PQTree(3).add(np.array([True, False, True])),
        lambda: PQTree("ab"),
        lambda: PQTree([1, 1]),
        lambda: PQTree(2).add([2]),
        lambda: PQTree.from_matrix([{0, 1}, {1, 2}, {0, 2}]),
        lambda: seriatim.overlap_components([{0, 1}, {1, 2}, {0, 2}]),
    ):
        with pytest.raises(InputError):
            make()


def test_a_deep_tree_needs_no_recursion():
    matrix = shapes.shuffled_matrix(
        np.random.default_rng(0), *shapes.matrix_entries("nested", 10**6)
    )
    result = seriatim.check_consecutive_ones(matrix)
    tree, width = pickle.loads(pickle.dumps(result.tree)), matrix.shape[1]
    assert tree.count() == 2 ** (width - 1)
    assert str(tree).count("(") == width - 1
    assert sum(1 for _ in tree.root.walk()) == 2 * width - 1
    for order in (tree.sample(0), *islice(tree.orders(), 3)):
        seriatim.verify(matrix, {**result.to_dict(), "order": order})
    seriatim.verify(matrix, result.including("tree", "components"))


def test_a_million_ones():
    rng = np.random.default_rng(0)
    matrix = shapes.shuffled_matrix(rng, *shapes.interval_entries(rng, "medium", 10**6))
    result = seriatim.check_consecutive_ones(matrix)
    seriatim.verify(matrix, result.including("tree", "components"))
    tree = result.tree
    seriatim.verify(matrix, {**result.to_dict(), "order": tree.sample(3)})
    stray = {result.order[100], result.order[-100]}
    assert not tree.add(stray)
    assert matrix.shape[0] in tree.explain(stray).rows
    assert PQTree(3000).count() == math.factorial(3000)


def test_overlap_components_against_the_overlap_graph():
    rng = random.Random(2)
    for _ in range(200):
        width = rng.randint(1, 12)
        rows = generators.interval_rows(rng, rng.randint(0, 9), width, rng.choice([3, 12]))
        graph = nx.Graph(
            (i, j)
            for i, j in combinations(range(len(rows)), 2)
            if rows[i] & rows[j] and rows[i] - rows[j] and rows[j] - rows[i]
        )
        graph.add_nodes_from(i for i, row in enumerate(rows) if row)
        components = seriatim.overlap_components(rows)
        assert [list(each.rows) for each in components] == sorted(
            map(sorted, nx.connected_components(graph))
        )
        for members, classes in components:
            line = [column for each in classes for column in each]
            assert sorted(line) == sorted(set().union(*(rows[i] for i in members)))
            assert all(oracles.is_consecutive(rows[i], line) for i in members)
            kinds = [
                {tuple(column in rows[i] for i in members) for column in each} for each in classes
            ]
            assert len(set().union(*kinds)) == sum(map(len, kinds)) == len(classes)


def test_verify_accepts_just_the_true_tree_in_any_order():
    rng = random.Random(3)
    for _ in range(100):
        rows = generators.interval_rows(rng, 5, 9, rng.choice([3, 9]))
        result = seriatim.check_consecutive_ones(rows)
        other = {**result.to_dict(), "order": result.tree.sample(0)}
        stored = seriatim.from_dict(other, rows).including("tree", "components").to_dict()
        seriatim.verify(rows, stored)
        for place, (kind, start, stop) in enumerate(stored["tree"]):
            for nodes in (
                [],
                [["PQ"[kind == "P"], start, stop]],
                [[kind, start, stop + 1]],
                [[kind, start, stop]] * 2,
            ):
                with pytest.raises(InvalidCertificate, match="tree"):
                    seriatim.verify(
                        rows,
                        {
                            **stored,
                            "tree": stored["tree"][:place] + nodes + stored["tree"][place + 1 :],
                        },
                    )


@pytest.mark.parametrize(
    "components",
    [
        [],
        [{"rows": [0], "classes": [["a", "b"]]}, {"rows": [1], "classes": [["b", "c"]]}],
        [{"rows": [0, 1], "classes": [["b"], ["a"], ["c"]]}],
        [{"rows": [0, 1], "classes": [["a"], ["b"], ["c"]]}] * 2,
    ],
)
def test_false_components_are_rejected(components):
    rows = [{"a", "b"}, {"b", "c"}]
    with pytest.raises(InvalidCertificate):
        seriatim.verify(
            rows, {**seriatim.check_consecutive_ones(rows).to_dict(), "components": components}
        )


def test_a_loaded_result_needs_its_input_for_the_tree():
    stored = seriatim.check_consecutive_ones([{1, 2}]).to_dict()
    with pytest.raises(InputError, match=r"from_dict\(stored, data\)"):
        _ = seriatim.from_dict(stored).tree
    assert seriatim.from_dict(stored, [{1, 2}]).tree.count() == 2


def normal_form(kind, children):
    """Equal for trees that differ only by their own symmetries."""
    if len(children) == 1:
        return children[0]
    if kind == "P" or len(children) == 2:
        return f"({' '.join(sorted(children))})"
    return f"[{' '.join(min(children, children[::-1]))}]"


def test_the_published_monocot_regions(real_data):
    def ours(node):
        return (
            node.columns[0]
            if node.kind == "leaf"
            else normal_form(node.kind, list(map(ours, node.children)))
        )

    stack = [[]]
    for line in (real_data / "genomes/monocots.pqtree").read_text().splitlines():
        for word in line.split() if line.startswith("_") else []:
            if word.startswith("_"):
                stack.append([])
            else:
                node = normal_form(word[0], stack.pop()) if word.endswith("_") else word
                stack[-1].append(node)
    tree = seriatim.check_consecutive_ones(
        seriatim.read_matrix(real_data / "genomes/monocots_kept.acs")
    ).tree
    assert len(stack[0]) == 12
    assert sorted(map(ours, tree.root.children)) == sorted(stack[0])


def test_an_order_is_in_the_tree_if_it_keeps_every_row_together():
    rng = random.Random(0)
    for _ in range(40):
        tree = PQTree(list("abcde"))
        offered = (rng.sample("abcde", rng.randint(0, 4)) for _ in range(3))
        allowed = oracles.all_orders([row for row in offered if tree.add(row)], "abcde")
        assert [order for order in permutations("abcde") if order in tree] == allowed


def test_what_is_no_order_of_the_columns_is_not_in_the_tree():
    tree = PQTree(3)
    assert np.array([2, 0, 1]) in tree
    assert [] in PQTree(0)
    for order in ([0, 1], [0, 1, 1], [0, 1, 3], [0, 1, 2, 2], [0, 1, [2]]):
        assert order not in tree
    for other in ({0, 1, 2}, "012", 1):
        with pytest.raises(InputError, match="the order"):
            tree.__contains__(other)
