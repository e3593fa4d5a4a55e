"""All that other layers need to know about a property."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, NamedTuple

from seriatim._errors import InputError, brief
from seriatim.certificates.base import Certificate
from seriatim.certificates.costs import Cost
from seriatim.certificates.graphs import ForbiddenSubgraph
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.data.graph import Graph
from seriatim.data.labels import Selection
from seriatim.data.matrix import Matrix
from seriatim.kernels.interval.word_tests import WordTest
from seriatim.kernels.subgraph import Subgraph
from seriatim.kernels.tucker.naming import Tucker


class Words(NamedTuple):
    """What is printed. For a matrix, the user's own nouns replace {row}, {column} and {curve}."""

    yes: str
    no: str
    heading: str  # over the proof of a yes, in text
    caption: str  # likewise, in a picture
    reasons: Mapping[str, str] = {}  # by family, where the usual reason does not suit
    of_levels: tuple[str, str] = ("", "")  # the yes and the no, about a table of counts


class Property(NamedTuple):
    name: str
    kind: Literal["matrix", "graph", "distances"]
    check: Callable[..., Certificate]
    decide: Callable[..., bool]
    solve: Callable[[Any], object]  # on bare numbers; for a Csr, a no is a Tucker or a Subgraph
    words: Words
    extras: tuple[str, ...]  # the names of what its yes or its no can include
    repairs: tuple[Cost, ...]  # the costs that a repair can minimise, the default first
    aliases: tuple[str, ...] = ()
    is_circular: bool = False  # if so, an input can fail although each component passes
    word_test: WordTest | None = None  # decides small graphs within `filter`'s compiled loop
    has_smallest: bool = False  # whether `check` takes `smallest`
    # Where making an obstruction minimal can take long: a `check` that may give a larger one.
    quick_check: Callable[[Any], Certificate] | None = None

    def answer(self, data: Any) -> Certificate:
        """Check a Matrix or a Graph. A no can be verified, but may not be minimal."""
        return (self.quick_check or self.check)(data)

    def cost_named(self, by: object) -> Cost:
        costs = {cost.name: cost for cost in self.repairs}
        if not isinstance(by, str) or by not in costs:
            raise InputError(f"{self.name} is repaired by {', '.join(costs)}, not by {brief(by)}")
        return costs[by]


def labelled_tucker(
    name: str, matrix: Matrix, transpose: bool, found: Tucker, pivot: object = None
) -> TuckerSubmatrix:
    rows = Selection(matrix.row_labels, found.rows)
    columns = Selection(matrix.column_labels, found.columns)
    return TuckerSubmatrix(name, bool(transpose), found.family, rows, columns, pivot)


def labelled_subgraph(name: str, graph: Graph, found: Subgraph) -> ForbiddenSubgraph:
    return ForbiddenSubgraph(name, found.family, Selection(graph.vertices, found.vertices))
