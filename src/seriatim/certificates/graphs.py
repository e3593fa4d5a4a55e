"""Answers about graphs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Literal

import numpy as np

from seriatim._errors import counted
from seriatim._native.csr import Csr
from seriatim._native.memory import Integers, without_collection
from seriatim.certificates.asteroidal_triple import AsteroidalTriple, asteroidal_triple
from seriatim.certificates.base import Certificate, FrozenDict, preview
from seriatim.certificates.chordal import ChordalCertificate
from seriatim.certificates.families import graph_template
from seriatim.certificates.fields import stored
from seriatim.data.graph import Graph, trusted_graph
from seriatim.data.labels import Selection


@dataclass(frozen=True, eq=False, repr=False)
class EliminationOrder(ChordalCertificate):
    """Yes, chordal: an order in which each vertex's later neighbours are pairwise adjacent.

    A graph has such a *perfect elimination order* exactly if it is chordal.

    References
    ----------
    D. R. Fulkerson and O. A. Gross, Incidence Matrices and Interval Graphs, 1965.

    Examples
    --------
    >>> from seriatim import check_chordal
    >>> check_chordal([("a", "b"), ("b", "c")]).order[0] in ("a", "c")
    True
    """

    _order: Selection

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """Every vertex's label, once, the first to be eliminated first."""
        return tuple(self._order.names())

    def _body(self) -> dict[str, Any]:
        return {"order": stored(self._order)}

    def _summary(self) -> str:
        vertices = counted(self._order.size, "vertex", "vertices")
        return f"{self.property}, {vertices} {preview(self._order)}"


@dataclass(frozen=True, eq=False, repr=False)
class IntervalModel(ChordalCertificate):
    """Yes: a closed integer interval for each vertex. Two meet exactly if they are adjacent.

    Examples
    --------
    >>> from seriatim import check_interval
    >>> check_interval([("a", "b"), ("b", "c")]).intervals
    {'a': (0, 0), 'b': (0, 1), 'c': (1, 1)}
    """

    _vertices: Selection
    _left: Integers
    _right: Integers

    @cached_property
    def vertices(self) -> tuple[Any, ...]:
        """Every vertex's label, once."""
        return tuple(self._vertices.names())

    @cached_property
    def intervals(self) -> Mapping[Any, tuple[int, int]]:
        """`{vertex: (left, right)}`, both ends included."""
        ends = zip(self._left.tolist(), self._right.tolist(), strict=True)
        with without_collection():
            return FrozenDict(zip(self.vertices, ends, strict=True))

    def _body(self) -> dict[str, Any]:
        with without_collection():
            intervals = np.column_stack((self._left, self._right)).tolist()
        return {"vertices": stored(self._vertices), "intervals": intervals}

    def _summary(self) -> str:
        return f"{self.property}, {counted(self._vertices.size, 'interval')}"


@dataclass(frozen=True, eq=False, repr=False)
class ForbiddenSubgraph(Certificate):
    """No: vertices that induce a forbidden graph, in its family's canonical order.

    The subgraph that vertices *induce* has all the edges among them. A *forbidden* graph lacks the
    property, but gains it when any vertex is deleted.

    Attributes
    ----------
    family : str
        "G_I" (long claw), "G_II" (umbrella), "G_III" (hole: a chordless cycle of four or more),
        "G_IV" (net), "G_V" (tent) or, for unit interval graphs, "claw". The circular-arc classes
        have more, which the manual lists under Certificates.

    References
    ----------
    C. G. Lekkerkerker and J. C. Boland, Representation of a Finite Graph by a Set of Intervals on
    the Real Line, 1962.

    Examples
    --------
    >>> from seriatim import check_interval
    >>> result = check_interval([(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)])
    >>> result.family, sorted(result.vertices)
    ('G_III', [0, 1, 2, 3])
    """

    _offers: ClassVar[tuple[str, ...]] = ("asteroidal_triple",)
    family: str
    _vertices: Selection

    def __bool__(self) -> Literal[False]:
        return False

    @cached_property
    def vertices(self) -> tuple[Any, ...]:
        """The labels of its vertices, in the family's canonical order."""
        return tuple(self._vertices.names())

    @cached_property
    def asteroidal_triple(self) -> AsteroidalTriple | None:
        """An `AsteroidalTriple` among its vertices; None but for G_I, G_II, G_IV and G_V."""
        if given := self._extras.get("asteroidal_triple"):
            return AsteroidalTriple(tuple(given["vertices"]), tuple(map(tuple, given["paths"])))
        return asteroidal_triple(self.family, self._vertices)

    def to_graph(self) -> Graph:
        """Build the induced subgraph.

        Returns
        -------
        Graph
            It has the input's labels.
        """
        return trusted_graph(self._pattern(), self.vertices)

    def to_networkx(self) -> Any:
        """Convert to a NetworkX graph.

        Returns
        -------
        networkx.Graph
            The same vertices and edges, under their labels.
        """
        return self.to_graph().to_networkx()

    def _pattern(self) -> Csr:
        return graph_template(self.family, self._vertices.size)

    def _body(self) -> dict[str, Any]:
        return {"family": self.family, "vertices": stored(self._vertices)}

    def _summary(self) -> str:
        return f"not {self.property}, {self.family} on {preview(self._vertices, 7)}"
