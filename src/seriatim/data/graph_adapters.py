"""Read the Python objects that can stand for a graph."""

import os
from array import array
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import Csr, group, inverse
from seriatim._native.numbering import DICTS, OTHERS, SEQUENCES, SETS
from seriatim.data.arrays import CellRule, is_array, is_instance, is_number, raw_pattern
from seriatim.data.frames import frame_parts, is_frame, pairs_of_frame
from seriatim.data.labels import (
    Labels,
    as_labels,
    changed_input,
    hashed,
    listed,
    number,
    sorted_with_ranks,
)
from seriatim.data.matrix_adapters import are_positive, checked_pairs, whole_pairs
from seriatim.data.networkx_views import (
    has_arcs,
    is_edge_view,
    is_networkx,
    shown_neighbours,
    shown_pairs,
)
from seriatim.data.numbered import Numbered, Rows, keeping_size
from seriatim.data.patterns import check_size, clean_graph, graph_of_edges, without_loops

_MANY_NEIGHBOURS = 4  # on average; set by the benchmark


class GraphParts(NamedTuple):
    pattern: Csr
    vertices: Labels


def graph_parts(data: Any, rule: CellRule) -> GraphParts:
    if is_instance(data, "networkx", "Graph"):
        rule.check_no_cells("a graph object")
        return _parts_of_networkx(data)
    if is_array(data):
        return _parts_of_adjacency_matrix(data, rule)
    if is_frame(data):
        return _parts_of_adjacency_frame(data, rule)
    if isinstance(data, Mapping) and not is_networkx(data):
        return _parts_of_mapping(data, rule)
    rule.check_no_cells(f"a {type(data).__name__}")
    if is_networkx(data):
        refuse_directed(is_edge_view(data) and has_arcs(data), "graph.to_undirected()")
        return parts_of_edges(data, None)
    if is_instance(data, "igraph", "Graph"):
        return _parts_of_igraph(data)
    if is_instance(data, "rustworkx", "PyGraph") or is_instance(data, "rustworkx", "PyDiGraph"):
        refuse_directed(is_instance(data, "rustworkx", "PyDiGraph"), "graph.to_undirected()")
        return _parts_of_rustworkx(data)
    if is_instance(data, "sage.graphs.generic_graph", "GenericGraph"):
        refuse_directed(data.is_directed(), "graph.to_undirected()")
        return parts_of_edges(data.edge_iterator(labels=False), data.vertex_iterator())
    if isinstance(data, str | bytes | os.PathLike):
        raise InputError(f"{brief(data)} is not a graph; to read a file, use read_graph(path)")
    if not isinstance(data, Iterable):
        raise InputError(
            f"a {type(data).__name__} is not a graph: pass a graph object, an adjacency matrix, "
            "a mapping from vertex to neighbours, or pairs of vertices"
        )
    return parts_of_edges(data, None)


@keeping_size
def parts_of_edges(edges: Any, vertices: Iterable[Any] | None) -> GraphParts:
    if is_networkx(edges):
        if is_instance(edges, "networkx", "Graph"):
            refuse_directed(edges.is_directed(), "graph.to_undirected()")
            edges = edges.adj
        if not is_edge_view(edges):
            known = shown_neighbours(edges)
            ends = [
                end for vertex, near in known.items() for each in near for end in (vertex, each)
            ]
            return _parts_of_ends([ends], len(ends), known if vertices is None else vertices)
        edges = shown_pairs(edges, "a collection of edges")
    elif is_frame(edges):
        edges = pairs_of_frame(edges)
    if isinstance(edges, np.ndarray):
        if edges.size and (edges.ndim != 2 or edges.shape[1] != 2):
            raise InputError(f"an array of edges has the shape (m, 2), not {edges.shape}")
        edges = whole_pairs(edges, "edge")
        if edges.dtype.kind in "iu" and edges.size and (parts := _numbered(edges, vertices)):
            return parts
        if edges.dtype.kind == "f" and np.isnan(edges).any():
            raise InputError(f"edge {np.argwhere(np.isnan(edges))[0][0]} has NaN for a vertex")
        # As Python objects, times may become integers.
        ends = list(edges.ravel()) if edges.dtype.kind in "mM" else edges.ravel().tolist()
        return _parts_of_ends([ends], len(ends), vertices)
    pairs = checked_pairs(edges, "edge", "; pass an adjacency matrix as numpy.array(rows)")
    return _parts_of_ends(pairs, 2 * len(pairs), vertices)


def refuse_directed(is_directed: bool, remedy: str) -> None:
    if is_directed:
        raise InputError(
            f"the graph is directed; pass {remedy} to ignore the directions. For the junction tree "
            "of a Bayesian network, moralise it instead, as networkx.moral_graph does"
        )


def _numbered(edges: Any, vertices: Iterable[Any] | None) -> GraphParts | None:
    """Small non-negative integers need no dictionary. None if the vertices are not such."""
    if edges.min() < 0:
        return None
    bound = int(edges.max()) + 1
    if isinstance(vertices, range) and vertices == range(len(vertices)) and bound <= len(vertices):
        return GraphParts(graph_of_edges(edges, len(vertices)), vertices)
    if vertices is not None or bound > 4 * edges.size:
        return None
    present = np.zeros(bound, np.bool_)
    present[edges] = True
    labels = range(bound) if present.all() else tuple(present.nonzero()[0].tolist())
    ends = (np.cumsum(present, dtype=np.int32) - 1)[edges]
    return GraphParts(graph_of_edges(ends, len(labels)), labels)


def _parts_of_ends(
    ends: Iterable[Iterable[Any]], count: int, vertices: Iterable[Any] | None
) -> GraphParts:
    if vertices is None:
        labels, places, _ = Numbered.of(ends, count)
    else:
        labels, places, _ = Numbered.among(
            tuple(hashed(listed(vertices, "vertices"))), ends, count, "vertices"
        )
    return GraphParts(graph_of_edges(places, len(labels)), labels)


@keeping_size
def _parts_of_mapping(data: Mapping[Any, Any], rule: CellRule) -> GraphParts:
    """The members of a set are taken in sorted order, so that every run gives the same graph."""
    keys, rows = list(data), Rows(list(data.values()))
    is_plain = rows.kinds in (SETS, SEQUENCES) or (rows.kinds == DICTS and _all_join(rows))
    if not is_plain or rule.above is not None:
        rows = _neighbours(keys, rows, rule)
    numbered = Numbered.of([keys, *rows.rows], len(keys) + rows.total)
    labels, pattern = numbered.labels, rows.pattern(numbered)
    tails, heads = numbered.numbers[: len(keys)].repeat(pattern.lengths()), pattern.indices
    if rows.kinds == SETS:
        if len(labels) != len(keys) or set(map(type, labels)) not in ({int}, {str}):
            # One sort of all the labels may then differ from a sort of each set.
            return _parts_of_mapping(
                dict(zip(keys, _neighbours(keys, rows, rule).rows, strict=True)), rule
            )
        ranks = sorted_with_ranks(labels)[1]
        by_rank = group(ranks[heads], tails, len(labels), len(labels))
        heads = inverse(ranks, len(labels))[by_rank.transposed().indices]
    ends = np.empty(2 * len(heads), np.int32)
    ends[::2], ends[1::2] = tails, heads
    return GraphParts(graph_of_edges(ends, len(labels)), labels)


def _all_join(rows: Rows) -> bool:
    """Whether the dicts hold only attributes, or only numbers that are plainly edges."""
    return set(map(type, rows.values())) == {dict} or are_positive(rows.values())


def _neighbours(keys: list[Any], rows: Rows, rule: CellRule) -> Rows:
    lists = []
    for vertex, neighbours in zip(keys, rows.rows, strict=True):
        if isinstance(neighbours, Mapping):  # of attributes, or of an adjacency table's cells
            rule.check_sparse(len(neighbours) - (vertex in neighbours) < len(keys) - 1)
            neighbours = [
                key for key, cell in neighbours.items() if _joins(vertex, key, cell, rule)
            ]
        else:
            rule.check_no_cells("a collection of neighbours")
        lists.append(listed(neighbours, f"the neighbours of {brief(vertex)}"))
    return Rows(lists)


def _joins(vertex: Any, neighbour: Any, cell: Any, rule: CellRule) -> bool:
    if not is_number(cell):
        rule.check_no_cells("a mapping of attributes")
        return True
    if cell != cell:
        raise InputError(
            f"the cell at row {brief(vertex)}, column {brief(neighbour)} is NaN: "
            "make it 0 if absent or 1 if present"
        )
    return rule.is_one(cell)


def _parts_of_adjacency_matrix(array: Any, rule: CellRule) -> GraphParts:
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise InputError(
            f"an adjacency matrix is square, but this array's shape is {array.shape}; "
            "for an array of edges, use Graph.from_edges(array)"
        )
    return GraphParts(clean_graph(raw_pattern(array, rule)), range(array.shape[0]))


def _parts_of_adjacency_frame(frame: Any, rule: CellRule) -> GraphParts:
    advice = "for a table of edges, use Graph.from_edges(frame)"
    if frame.shape[1] == 2 and frame.shape[0] != 2:
        raise InputError(f"an adjacency table is square; {advice}")
    pattern, rows, columns = frame_parts(frame, rule)
    if len(rows) != len(columns) or not (rows == range(len(rows)) or set(rows) == set(columns)):
        raise InputError(f"an adjacency table has the same labels on both sides; {advice}")
    if set(rows) == set(columns):
        pattern = pattern.take(number(columns, rows, "rows"))
    return GraphParts(clean_graph(pattern), columns)


def _parts_of_igraph(graph: Any) -> GraphParts:
    refuse_directed(graph.is_directed(), "graph.as_undirected()")
    names = graph.vs["name"] if "name" in graph.vs.attributes() else None
    count, entries = graph.vcount(), 2 * graph.ecount()
    labels = as_labels(names, count, "vertex")
    if entries < _MANY_NEIGHBOURS * count:
        ends = np.fromiter(chain.from_iterable(graph.get_edgelist()), np.int32, entries)
        return GraphParts(graph_of_edges(ends, count), labels)
    # A list for each vertex takes less to build than a tuple for each edge.
    check_size(count, count, entries)
    starts, neighbours = [0], array("I")  # filled faster than a signed array
    for each in map(graph.neighbors, range(count)):
        neighbours.fromlist(each)
        starts.append(len(neighbours))
    rows = Csr(np.array(starts, np.int32), np.frombuffer(neighbours, np.int32), count)
    return GraphParts(without_loops(rows), labels)


def _parts_of_networkx(graph: Any) -> GraphParts:
    refuse_directed(graph.is_directed(), "graph.to_undirected()")
    both = list(chain.from_iterable(graph.adjacency()))  # sooner than a dict, or a list of pairs
    vertices, rows = tuple(both[::2]), Rows(both[1::2])
    if rows.kinds == OTHERS:  # the rows of a view
        rows = Rows(list(map(list, rows.rows)))
    neighbours = Numbered.among(vertices, rows.rows, rows.total, "vertices")
    if not neighbours.are_plain and len(graph) != len(vertices):
        raise changed_input()
    # A filtered view need not be symmetric, and the kernels rely on that.
    return GraphParts(clean_graph(rows.pattern(neighbours), in_place=True), vertices)


def _parts_of_rustworkx(graph: Any) -> GraphParts:
    """Its vertices are rising numbers, with a gap wherever one was removed."""
    vertices, ends = (
        np.asarray(each, np.int32) for each in (graph.node_indices(), graph.edge_list())
    )
    places = inverse(vertices, int(vertices.max(initial=0)) + 1)[ends]
    return GraphParts(graph_of_edges(places, len(vertices)), tuple(vertices.tolist()))
