"""Orders that keep the pairs of columns whose order is known."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from seriatim._native.csr import Csr, count_up, flagged, group, inverse, pairs_as_rows
from seriatim._native.memory import Integers, Ints
from seriatim.kernels.pq_tree.flat_tree import FlatTree
from seriatim.kernels.pq_tree.ordering import order_prefix
from seriatim.kernels.pq_tree.reduction import Reduction


def keeps(order: Integers, before: Ints) -> bool:
    if not len(before):
        return True
    first, second = inverse(order, len(order))[before].T
    return bool((first < second).all())


def nearest_keeping(order: Integers, before: Ints, loose: Sequence[int] = ()) -> Integers:
    """An order near `order` that keeps the pairs in `before`.

    For a column, `latest` is the last place among it and all that must precede it, and `earliest`
    is the first place among it and all that must follow it. Neither falls from the first column of
    a pair to its second, so sorting by their sum keeps every pair. Ties are broken by the length of
    the longest chain before a column, which rises along every pair. The place of a `loose` column
    in `order` means nothing, so it moves no other column.
    """
    if keeps(order, before) and not loose:
        return order
    place, pairs = inverse(order, len(order)).tolist(), before.tolist()
    latest, earliest, depth = list(place), list(place), [0] * len(place)
    for column in loose:
        latest[column], earliest[column] = -1, len(place)
    for first, second in pairs:
        latest[second] = max(latest[second], latest[first])
        depth[second] = max(depth[second], depth[first] + 1)
    for first, second in reversed(pairs):
        earliest[first] = min(earliest[first], earliest[second])
    return np.lexsort((np.array(depth), np.add(latest, earliest)))


def consecutive_order(matrix: Csr, before: Ints) -> Ints:
    """For rows that have the consecutive-ones property. It keeps `before` if any such order does.

    A pair's order is decided at the lowest node of the PQ-tree that is above both its columns.
    So each node's children can be arranged without regard to the other nodes.
    """
    if not len(before):
        return order_prefix(matrix).order
    reduction = Reduction(matrix.width)
    reduction.add_rows(matrix.indptr.data, matrix.indices.data)
    tree = FlatTree(reduction.tree)
    parent, children = tree.parent, tree.children.indices
    pairs = flagged(tree.is_leaf)[tree.position[before]]
    apart = count_up(len(pairs))
    while len(apart := apart[parent[pairs[apart, 0]] != parent[pairs[apart, 1]]]):
        depths = tree.depth[nodes := pairs[apart]]
        pairs[apart] = np.where(depths >= depths[:, ::-1], parent[nodes], nodes)
    first, second = pairs.T
    votes = np.bincount(parent[first], np.sign(second - first), len(parent))
    along = np.where(votes[parent[children]] < 0, -children, children)
    rank = _topological_ranks(pairs[~tree.is_q[parent[first]]], len(parent))
    key = np.where(tree.is_q[parent[children]], along, rank[children])
    return tree.arranged(children[np.lexsort((key, parent[children]))])


def lined_up(order: Ints, component: Ints, before: Ints) -> Ints:
    """Turn and move the components, each a stretch of `order`, to keep `before` if that can."""
    # A row for each two neighbours leaves a component only its order and the mirror of that.
    firsts = flagged(np.diff(component[order]) == 0)
    neighbours = np.column_stack((order[firsts], order[firsts + 1]))
    return consecutive_order(pairs_as_rows(neighbours, len(order)), before)


def _topological_ranks(pairs: Ints, count: int) -> Ints:
    """By depth-first search, which ignores the pair that closes a cycle. Other nodes get 0."""
    earlier = defaultdict[int, list[int]](list)
    for first, second in pairs.tolist():
        earlier[second].append(first)
    rank, seen, finished = np.zeros(count, np.int32), set[int](), 0
    stack = [(node, False) for node in earlier]
    while stack:
        node, is_finished = stack.pop()
        if is_finished:
            rank[node] = finished = finished + 1
        elif node not in seen:
            seen.add(node)
            stack += [(node, True), *((each, False) for each in earlier.get(node, ()))]
    return rank


def partners(before: Ints, width: int) -> Csr:
    """For each column, those that it may not pass."""
    return group(before.ravel(), before.ravel(), width, width, flip=1)
