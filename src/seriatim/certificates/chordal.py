"""What an elimination order and an interval model both offer, since both graphs are chordal."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, ClassVar, Literal

import numpy as np

from seriatim._native.csr import column_components, pairs_as_rows
from seriatim._optional import require
from seriatim.certificates import derived
from seriatim.certificates.base import Certificate, FrozenDict
from seriatim.certificates.components import labelled_rows
from seriatim.certificates.extras import CHORDAL_EXTRAS
from seriatim.data.labels import pick


@dataclass(frozen=True, eq=False, repr=False)
class ChordalCertificate(Certificate):
    _offers: ClassVar[tuple[str, ...]] = CHORDAL_EXTRAS

    def __bool__(self) -> Literal[True]:
        return True

    @cached_property
    def maximal_cliques(self) -> tuple[tuple[Any, ...], ...]:
        """Every clique (a set of pairwise adjacent vertices) that lies in no larger one."""
        if "maximal_cliques" in self._extras:
            return tuple(map(tuple, self._extras["maximal_cliques"]))
        return labelled_rows(self._structure.maximal_cliques(), self._input().vertices)

    @cached_property
    def clique_tree(self) -> tuple[tuple[int, int], ...]:
        """Edges between places in `maximal_cliques`: a tree for each component of the graph.

        The cliques that hold any one vertex form a subtree.
        """
        if "clique_tree" in self._extras:
            return tuple(map(tuple, self._extras["clique_tree"]))
        edges = self._structure.clique_tree()
        if "maximal_cliques" in self._extras:  # another program may have stored them, in any order
            place = {frozenset(clique): at for at, clique in enumerate(self.maximal_cliques)}
            ours = replace(self, _extras={}).maximal_cliques
            edges = np.array([place[frozenset(clique)] for clique in ours], np.int32)[edges]
        return tuple(map(tuple, edges.tolist()))

    def tree_decomposition(self) -> Any:
        """Build a tree decomposition of least width, which is also a junction tree.

        It has the form that NetworkX's `treewidth_min_degree` gives. The trees of separate
        components are joined, and a graph with no vertex gets one empty node.

        Returns
        -------
        networkx.Graph
            One tree, whose nodes are frozensets of vertices: the maximal cliques.
            Those that hold any one vertex form a subtree.

        Raises
        ------
        MissingDependency
            If NetworkX is not installed.

        Examples
        --------
        >>> from seriatim import check_chordal
        >>> tree = check_chordal([(0, 1), (1, 2), (3, 4)]).tree_decomposition()
        >>> sorted(map(sorted, tree)), len(tree.edges)
        ([[0, 1], [1, 2], [3, 4]], 2)
        """
        networkx = require("networkx")
        bags = list(map(frozenset, self.maximal_cliques)) or [frozenset()]
        tree = networkx.Graph()
        tree.add_nodes_from(bags)
        tree.add_edges_from((bags[one], bags[other]) for one, other in self.clique_tree)
        ends = np.array(self.clique_tree, np.int32).reshape(-1, 2)
        firsts = column_components(pairs_as_rows(ends, len(bags)))
        tree.add_edges_from(pairwise(pick(bags, np.unique(firsts))))
        return tree

    @cached_property
    def maximum_clique(self) -> tuple[Any, ...]:
        """A largest set of pairwise adjacent vertices."""
        return self._vertex_set("maximum_clique")

    @cached_property
    def maximum_independent_set(self) -> tuple[Any, ...]:
        """A largest set of vertices of which no two are adjacent."""
        return self._vertex_set("maximum_independent_set")

    @cached_property
    def colouring(self) -> Mapping[Any, int]:
        """`{vertex: colour}` in which neighbours differ, with the fewest colours, from 0 up."""
        if "colouring" in self._extras:
            classes = enumerate(self._extras["colouring"])
            return FrozenDict((vertex, colour) for colour, members in classes for vertex in members)
        return FrozenDict(
            zip(self._input().vertices, self._structure.colouring().tolist(), strict=True)
        )

    @cached_property
    def _structure(self) -> Any:
        return derived.chordal_structure(self._input()._csr)

    def _vertex_set(self, name: str) -> tuple[Any, ...]:
        if name in self._extras:
            return tuple(self._extras[name])
        return tuple(pick(self._input().vertices, getattr(self._structure, name)()))

    def _extra(self, name: str) -> Any:
        if name != "colouring":
            return super()._extra(name)
        classes: list[list[Any]] = [[] for _ in range(max(self.colouring.values(), default=-1) + 1)]
        for vertex, colour in self.colouring.items():
            classes[colour].append(vertex)
        return classes
