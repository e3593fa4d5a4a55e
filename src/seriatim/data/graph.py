"""The validated form of an undirected graph."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

from numpy.typing import NDArray

from seriatim._errors import InputError, counted
from seriatim._native.csr import Csr
from seriatim._native.memory import without_collection
from seriatim._optional import require
from seriatim.data.arrays import CellRule
from seriatim.data.graph_adapters import graph_parts, parts_of_edges
from seriatim.data.labelled import Labelled, warned
from seriatim.data.labels import Labels, as_labels, pick
from seriatim.data.models import parts_of_arcs, parts_of_intervals
from seriatim.data.protocols import Frame, LibraryGraph, SparseArray


class Graph(Labelled):
    """An immutable, labelled, simple undirected graph in compressed sparse rows.

    Every function converts its input to this. Convert once to ask several questions.

    Parameters
    ----------
    data : GraphLike
        A graph object, a symmetric NumPy or SciPy adjacency matrix, a mapping from vertex to
        neighbours, or an iterable of pairs. Loops and repeated edges are ignored.
    labels : iterable, optional
        Names for the vertices, in order, in place of those in `data`.
    above : float, optional
        A cell of an adjacency matrix is an edge if it is greater than this. Without it, negative
        cells are edges, with a `ReadingWarning`.

    Raises
    ------
    InputError
        If the data or the labels are not valid. The message says where and why.

    Examples
    --------
    >>> Graph.from_edges([("a", "b"), ("b", "c")], vertices="a b c d".split())
    <Graph: 4 vertices, 2 edges>
    """

    __slots__ = ("_vertices",)
    _vertices: Labels

    def __init__(
        self, data: GraphLike, *, labels: Iterable[Any] | None = None, above: float | None = None
    ) -> None:
        source = as_graph(data, above)
        self._csr, self._vertices, self._notes = source._csr, source._vertices, source._notes
        if labels is not None:
            self._vertices = as_labels(labels, self._csr.height, "vertex")

    @staticmethod
    def from_edges(
        edges: Iterable[Iterable[Any]] | NDArray[Any] | Frame, vertices: Iterable[Any] | None = None
    ) -> Graph:
        """Build a graph from its edges.

        Parameters
        ----------
        edges : iterable or array
            Pairs of vertex labels, or an array of shape (m, 2).
        vertices : iterable, optional
            All the vertex labels in order, those without an edge too.

        Returns
        -------
        Graph
            Loops and repeated edges are left out.
        """
        return trusted_graph(*parts_of_edges(edges, vertices))

    @staticmethod
    def from_intervals(
        intervals: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]] | NDArray[Any],
    ) -> Graph:
        """Build the graph in which two vertices are adjacent if their intervals meet.

        After one sort, this takes time linear in the size of the graph.

        Parameters
        ----------
        intervals : mapping or iterable or array
            `{vertex: (left, right)}`, such as a result's `intervals`; or pairs, or an array of
            shape (n, 2), for vertices numbered from 0. The ends are real numbers, which are
            compared exactly, and may be infinite.

        Returns
        -------
        Graph
            Its vertices are in the given order. Intervals are closed, so those that touch meet.

        Raises
        ------
        InputError
            If an interval is not two numbers in order, or the edges would be too many to hold.

        See Also
        --------
        from_arcs : The same on a circle.

        Examples
        --------
        >>> Graph.from_intervals({"a": (0, 2), "b": (2, 3.5), "c": (4, 5)}).edges()
        [('a', 'b')]
        """
        return trusted_graph(*parts_of_intervals(intervals))

    @staticmethod
    def from_arcs(
        arcs: Mapping[Any, Iterable[Any]] | Iterable[Iterable[Any]] | NDArray[Any],
        circumference: float,
    ) -> Graph:
        """Build the graph in which two vertices are adjacent if their arcs of a circle meet.

        After one sort, this takes time linear in the size of the graph.

        Parameters
        ----------
        arcs : mapping or iterable or array
            `{vertex: (start, end)}`, such as a result's `arcs`; or pairs, or an array of shape
            (n, 2), for vertices numbered from 0. An arc runs clockwise, through 0 if its end is
            less than its start. If the two are equal, it is a point.
        circumference : float
            The length of the circle. Every end is a real number from 0 to below this.

        Returns
        -------
        Graph
            Its vertices are in the given order. Arcs are closed, so those that touch meet.

        Raises
        ------
        InputError
            If an arc is not two numbers on the circle, or the edges would be too many to hold.

        See Also
        --------
        from_intervals : The same on a line.

        Examples
        --------
        >>> Graph.from_arcs({"night": (22, 6), "early": (6, 14), "late": (15, 21)}, 24).edges()
        [('night', 'early')]
        """
        return trusted_graph(*parts_of_arcs(arcs, circumference))

    @property
    def vertices(self) -> Labels:
        """The names of the vertices, in order."""
        return self._vertices

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return self._csr.height

    @property
    def edge_count(self) -> int:
        """The number of edges, each counted once."""
        return len(self._csr.indices) // 2

    def edges(self) -> list[tuple[Any, Any]]:
        """List the edges.

        Returns
        -------
        list of tuple
            Each edge once, as a pair of labels.
        """
        tails, heads = self._csr.entry_rows(), self._csr.indices
        forward = tails < heads
        ends = pick(self._vertices, tails[forward]), pick(self._vertices, heads[forward])
        with without_collection():
            return list(zip(*ends, strict=True))

    def to_networkx(self) -> Any:
        """Convert to a NetworkX graph.

        Returns
        -------
        networkx.Graph
            The same vertices and edges, under their labels.
        """
        graph = require("networkx").Graph()
        with without_collection():
            graph.add_nodes_from(self._vertices)
            graph.add_edges_from(self.edges())
        return graph

    def __repr__(self) -> str:
        return f"<Graph: {describe_graph(self)}>"


GraphLike: TypeAlias = (
    Graph
    | LibraryGraph
    | NDArray[Any]
    | SparseArray
    | Frame
    | Mapping[Any, Iterable[Any]]
    | Iterable[Iterable[Any]]
)


def describe_graph(graph: Graph) -> str:
    return (
        f"{counted(graph.vertex_count, 'vertex', 'vertices')}, {counted(graph.edge_count, 'edge')}"
    )


def trusted_graph(pattern: Csr, vertices: Labels, notes: tuple[str, ...] = ()) -> Graph:
    """A Graph from parts that are valid already."""
    graph = object.__new__(Graph)
    graph._csr, graph._vertices, graph._notes = pattern, vertices, notes
    return graph


def as_graph(data: Any, above: float | None = None) -> Graph:
    rule = CellRule(above)
    if isinstance(data, Graph):
        rule.check_no_cells("a Graph")
        return data
    if isinstance(data, Labelled):
        kind = type(data).__name__
        raise InputError(f"expected a graph, got a {kind}; for its graph, pass its to_scipy()")
    pattern, vertices = graph_parts(data, rule)
    return trusted_graph(pattern, vertices, warned(rule) if rule.negatives else ())
