"""The result of a repair."""

import builtins
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, cast

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.csr import count_up, flagged, flags
from seriatim._native.intervals import row_spans, rows_by_span, within_spans
from seriatim._native.memory import Flags, Floats, Ints
from seriatim.certificates import derived
from seriatim.certificates.base import Certificate, FrozenDict
from seriatim.certificates.costs import COSTS, Cost
from seriatim.certificates.fields import copied, stored
from seriatim.certificates.graphs import ForbiddenSubgraph
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.data.graph import Graph
from seriatim.data.labels import Selection
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, MatrixLike, matrix_of_levels
from seriatim.data.members import Member
from seriatim.data.missing import Missing
from seriatim.data.selecting import completed, flipped, subgraph, submatrix

if TYPE_CHECKING:  # the default lets a program say `Repair` alone; Python has one from 3.13
    from typing_extensions import TypeVar

    Repaired = TypeVar("Repaired", bound=Matrix | Graph, covariant=True, default=Matrix | Graph)
else:
    from typing import TypeVar

    Repaired = TypeVar("Repaired", covariant=True)

_PROOFS = ("order", "intervals", "arcs")


@dataclass(frozen=True, eq=False, repr=False)
class Repair(Certificate, Generic[Repaired]):
    """What to delete or add so that a property holds, or the column order nearest to having it.

    **A Repair is true only if nothing needed repair.** `if result:` asks whether the input had the
    property already, and not whether the repair worked: every result has a valid repair.

    `verify` checks the answer, its cost, `proved_bound`, and that a repair was needed. `unchecked`
    lists what it takes on trust.

    Attributes
    ----------
    by : {"rows", "whole-rows", "columns", "flips", "gaps", "swaps", "triples", "vertices", "edges"}
        What is paid for; see `repair_consecutive_ones` and `repair_chordal`.
    cost : float
        The total weight of that.
    lower_bound : float
        No repair costs less.
    optimal : bool
        Whether the cost meets the lower bound.
    proved_bound : float or None
        With `prove=True`, the lower bound that `proof` establishes.
    all_ties : bool
        Whether `ties` is known to hold every order of the best cost.
    interrupted : bool
        Whether Ctrl-C ended the search.
    resamples : int
        How many resamples `ranges` rests on.
    clique_size : int or None
        In a repair by edges, the size of the completed graph's largest clique. The input's
        treewidth is less than this; after an interval completion, so is its pathwidth.

    Examples
    --------
    >>> from seriatim import repair_chordal
    >>> result = repair_chordal([(0, 1), (1, 2), (2, 3), (3, 0)], weights=[3, 3, 1, 3])
    >>> result.removed, result.cost, result.optimal
    ((2,), 1, True)
    """

    _holds: bool
    by: str
    cost: float
    lower_bound: float
    optimal: bool
    _removed: Selection
    _proof: Any  # the yes for the repaired input; in a repair that only orders, the order found
    _weights: Floats | None  # those that the caller gave, in the input's order
    interrupted: bool = False
    proved_bound: float | None = None
    _evidence: Any = None  # the proof of that bound, in its stored form
    _flips: tuple[Selection, Selection] | None = None  # the cells' rows, and their columns
    _ties: tuple[Selection, ...] | None = None
    all_ties: bool = False
    _obstruction: Any = None  # a no about the input itself
    _before: tuple[Selection, Selection] | None = None  # each pair's earlier column, and its later
    _unknowns: int = 0  # how many of the input's cells it takes to be unknown
    _seriated: str | None = None  # from `seriate`: "shares", "counts" or "presence"
    _ranges: Ints | None = None  # the lowest and highest place of each column of `order`
    resamples: int = 0
    _added: tuple[Selection, Selection] | None = None  # one end of each new edge, and the other
    clique_size: int | None = None
    _missing: Missing | None = None  # from `seriate`: "absent" or "present", if it was told so
    _stood_still: bool = (
        False  # whether the search ended early, since the order had stopped changing
    )

    def __bool__(self) -> bool:
        return self._holds

    @cached_property
    def removed(self) -> tuple[Any, ...]:
        """The rows, columns or vertices to delete; none in a repair that only orders."""
        return tuple(self._removed.names())

    @cached_property
    def added(self) -> tuple[tuple[Any, Any], ...]:
        """In a repair by edges, each new edge as a pair of vertices."""
        return _pairs(self._added)

    @builtins.property
    def transpose(self) -> bool:
        """Whether the input's rows and columns were exchanged first."""
        return getattr(self._proof, "transpose", False)

    @builtins.property
    def order(self) -> tuple[Any, ...]:
        """The remaining columns in order; for a chordal graph, a perfect elimination order."""
        order: tuple[Any, ...] = self._proof.order
        return order

    @builtins.property
    def intervals(self) -> Any:
        """For an interval graph, `{vertex: (left, right)}` of the vertices that remain."""
        return self._proof.intervals

    @builtins.property
    def arcs(self) -> Any:
        """For a circular-arc graph, `{vertex: (start, end)}` of the vertices that remain."""
        return self._proof.arcs

    @builtins.property
    def circumference(self) -> int:
        """Of the circle on which `arcs` lie."""
        size: int = self._proof.circumference
        return size

    @cached_property
    def gaps(self) -> Any:
        """`{row: count}` for each row that has gaps in `order`."""
        if self._by.deletes or self._added:
            return FrozenDict()
        matrix = self._input()
        if isinstance(matrix, Levels):
            levels = matrix.listed()
            counts = levels.gaps(self._columns(matrix))
            rows = flagged(counts > 0)
            return FrozenDict(zip(levels.take(rows).labels(), counts[rows].tolist(), strict=True))
        spans = row_spans(matrix._csr, order := self._columns(matrix))
        counts = spans.lengths() - matrix._csr.lengths()
        if matrix._unknown is not None:
            counts -= within_spans(matrix._unknown, spans, order).lengths()
        rows = flagged(counts > 0)
        return FrozenDict(
            zip(Selection(matrix.row_labels, rows).names(), counts[rows].tolist(), strict=True)
        )

    @cached_property
    def flips(self) -> tuple[tuple[Any, Any], ...]:
        """In a repair by flips, each cell to change from 0 to 1 or back, as (row, column)."""
        return _pairs(self._flips)

    @cached_property
    def ties(self) -> tuple[tuple[Any, ...], ...]:
        """`order`, and with `ties=N` up to N - 1 others of the same cost; a mirror is left out."""
        return tuple(tuple(each.names()) for each in self._ties or ()) or (self.order,)

    @cached_property
    def before(self) -> tuple[tuple[Any, Any], ...]:
        """The pairs `(a, b)` that were to be kept with a before b."""
        return _pairs(self._before)

    @cached_property
    def ranges(self) -> Any:
        """After resampling, `{row: (lowest, highest)}`: places in `order`, counted from 0.

        The row stood within them in 90% of the resamples. That is an estimate, and no proof.
        Without resamples this is None.
        """
        if self._ranges is None:
            return None
        return FrozenDict(zip(self.order, map(tuple, self._ranges.tolist()), strict=True))

    @builtins.property
    def proof(self) -> list[dict[str, Any]] | None:
        """With `prove=True`, a copy of the proof of `proved_bound`, as it is stored."""
        parts: list[dict[str, Any]] | None = copied(self._evidence, "proof")
        return parts

    @builtins.property
    def unchecked(self) -> tuple[str, ...]:
        """The keys of `to_dict()` whose claims come with no proof, so that `verify` trusts them.

        They are among "holds", "lower_bound", "optimal", "all_ties", "weights", "before" and
        "ranges".
        """
        proved = self.proved_bound or 0
        claims = {
            "holds": not (self.holds or proved or self._obstruction is not None),
            "lower_bound": self.lower_bound > proved,
            "optimal": self.optimal and self.cost > proved,
            "all_ties": self.all_ties,
            "weights": self._weights is not None,
            "before": self._before is not None,
            "ranges": self._ranges is not None,
        }
        return tuple(key for key, is_unchecked in claims.items() if is_unchecked)

    def repaired(self) -> Repaired:
        """Build the repaired input.

        Returns
        -------
        Matrix or Graph
            A matrix has its columns in `order`, its rows by where they begin, and any `flips` made.
            For a table of counts it is the matrix of its levels, which can be large.
            A graph is without the `removed` vertices, and with the `added` edges.
        """
        return cast("Repaired", self._repaired())

    def _repaired(self) -> Matrix | Graph:
        data = self._input()
        if isinstance(data, Levels):
            data = matrix_of_levels(data)
        if self._added is not None:
            return completed(data, self._added_ends(data))
        if isinstance(data, Graph):
            return subgraph(data, self._kept(data))
        rows, columns = flagged(~self._rows_gone(data)), self._columns(data)
        if self._flips is not None:
            data = flipped(data, *self._flipped_cells(data))
        remaining = data._csr.take(rows).restrict(columns)
        return submatrix(data, rows[rows_by_span(remaining, count_up(len(columns)))], columns)

    def tree_decomposition(self) -> Any:
        """Build the tree decomposition of the input that a completion gives: its junction tree.

        Its width is `clique_size` - 1. It has the form of NetworkX's own, as from
        `treewidth_min_degree`.

        Returns
        -------
        networkx.Graph
            One tree, whose nodes are frozensets of vertices: the completed graph's maximal cliques.
            Those that hold any one vertex form a subtree.

        Raises
        ------
        InputError
            If this is not a repair by edges.
        MissingDependency
            If NetworkX is not installed.
        """
        if self._added is None:
            raise InputError(
                f"a repair by {self.by} gives no tree decomposition of its input; "
                'repair_chordal(graph, by="edges") does'
            )
        return replace(self._proof, _source=self.repaired()).tree_decomposition()

    def cost_of(self, order: Iterable[Any]) -> float:
        """Work out what any other order costs, such as a published one.

        The question is this result's own: the same cost, weights, use of counts and unknown cells.
        An order that breaks `before` has a cost too.

        Parameters
        ----------
        order : iterable
            The labels of `self.order`, each once.

        Returns
        -------
        float
            The cost, as an int if it is whole. By rows, each row with a gap pays.

        Raises
        ------
        InputError
            If the order is not valid; or if this repairs a graph or circular ones, or deletes
            columns, so that an order does not fix the cost.
        """
        cost: float = derived.cost_of(self, order)
        return cost

    def reorder(self, data: MatrixLike, *, both: bool = False) -> Any:
        """Put the columns of `data` in `order`; its rows, if the repair was transposed.

        Nothing is deleted or changed. Any that the repair took out of the order come last.

        Parameters
        ----------
        data : MatrixLike
            The matrix as it was repaired, or the table whose levels were.
        both : bool, default False
            Also sort the other side, by its mean place in `order`, so that the diagonal shows. The
            picture and the report have this same order, in which what is deleted comes last.

        Returns
        -------
        MatrixLike
            A `Table`, an array, a sparse matrix, a frame or lists come back as such, with their
            values. Anything else comes back as a `Matrix`.

        Raises
        ------
        InputError
            If `data` has a different number of columns to order, or this is a repair of a graph.
        """
        if self._by.weighs is Member.VERTEX:
            raise InputError("a repair of a graph has no table to reorder")
        return derived.reordered(self, data, bool(both))

    def explain(self, member: Any) -> TuckerSubmatrix | ForbiddenSubgraph | None:
        """Find the obstruction that one of `removed` would bring back.

        Parameters
        ----------
        member : label
            A removed row, column or vertex.

        Returns
        -------
        TuckerSubmatrix or ForbiddenSubgraph or None
            None if it brings back none. That can be when a search for columns or vertices was cut
            short, or when only unknown cells or a known order are in the way. An obstruction has no
            unknown cell. One is sure to be found if those cells lie in at most 12 rows or 12
            columns, and at most 5,000 cells are ones or unknown; beyond that it can be missed.

        Raises
        ------
        InputError
            If `member` was not removed.
        """
        if member not in self.removed:
            raise InputError(f"{brief(member)} was not removed")
        data = self._input()
        back = self._removed.within(self._by.weighs.labels(data))[self.removed.index(member)]
        kept = np.append(self._kept(data), back)
        order = self._columns(data) if self._unknowns else None
        found = derived.answer(self.property, self._by.weighs.remainder(data, kept), order)
        if isinstance(found, TuckerSubmatrix):
            return replace(found, transpose=self.transpose)
        return found if isinstance(found, ForbiddenSubgraph) else None

    if not TYPE_CHECKING:  # so that type checkers still report a misspelt name

        def __getattr__(self, name: str) -> object:
            if name.startswith("_"):
                raise AttributeError(name)
            proof = next(each for each in _PROOFS if hasattr(self._proof, each))
            offered = [proof, self._by.change.value, "cost", "repaired()"]
            raise AttributeError(
                f"this {self.property} repair by {self.by} has no {name}; "
                f"it has {', '.join(offered)}"
            )

    @builtins.property
    def _by(self) -> Cost:
        return COSTS[self.by]

    @builtins.property
    def _prices_orders(self) -> bool:
        """Whether every order of the columns has a cost."""
        return self.property == "consecutive-ones" and self._by.weighs.is_row

    @builtins.property
    def _order(self) -> Selection:
        """Every column: those in `order`, and then those removed."""
        order: Selection = self._proof._order
        if self._by.deletes is Member.COLUMN:
            return Selection.of(order.names() + self._removed.names())
        return order

    def _kept(self, data: Matrix | Graph) -> Ints:
        labels = self._by.weighs.labels(data)
        return flagged(~flags(self._removed.within(labels), len(labels)))

    def _rows_gone(self, matrix: Matrix) -> Flags:
        """Flags for the matrix's rows. In a matrix of levels, a whole row takes all its levels."""
        if not self._by.deletes_rows:
            return np.zeros(matrix.shape[0], np.bool_)
        labels = self._by.weighs.labels(matrix)
        return flags(self._removed.within(labels), len(labels))[self._by.weighs.of_rows(matrix)]

    def _added_ends(self, graph: Graph) -> Ints:
        assert self._added is not None
        return np.column_stack([side.within(graph.vertices) for side in self._added])

    def _flipped_cells(self, matrix: Matrix) -> tuple[Ints, Ints]:
        assert self._flips is not None
        return self._flips[0].within(matrix.row_labels), self._flips[1].within(matrix.column_labels)

    def _columns(self, matrix: Matrix | Levels) -> Ints:
        order: Selection = self._proof._order
        return order.within(matrix.column_labels)

    def _body(self) -> dict[str, Any]:
        body = {
            "by": self.by,
            "cost": self.cost,
            "lower_bound": self.lower_bound,
            "optimal": self.optimal,
            "removed": stored(self._removed),
            **self._proof._body(),
            **({} if self._weights is None else {"weights": self._weights.tolist()}),
        }
        if self._obstruction is not None:
            body["obstruction"] = embedded(self._obstruction)
        for key, sides in (
            ("flips", self._flips),
            ("added", self._added),
            ("before", self._before),
        ):
            if sides is not None:
                body[key] = list(map(list, zip(*map(stored, sides), strict=True)))
        if self.clique_size is not None:
            body["clique_size"] = self.clique_size
        if self._unknowns:
            body["unknown_cells"] = self._unknowns
        if self._seriated is not None:
            body["seriated"] = self._seriated
        if self._missing is not None:
            body["missing"] = self._missing
        if self._ranges is not None:
            body |= {"ranges": self._ranges.tolist(), "resamples": self.resamples}
        if self._ties is not None:
            body |= {"ties": list(map(stored, self._ties)), "all_ties": self.all_ties}
        if self.proved_bound is not None:
            body |= {"proved_bound": self.proved_bound, "proof": self.proof}
        return body

    def _summary(self) -> str:
        standing = "optimal" if self.optimal else f"lower bound {self.lower_bound:.10g}"
        if self._stood_still:
            standing += "; a time_limit searches on"
        cells = f" of {self._seriated}" if self._seriated else ""
        return f"{self.property} by {self.by}{cells}, cost {self.cost:.10g}, {standing}"


def _pairs(sides: tuple[Selection, Selection] | None) -> tuple[tuple[Any, Any], ...]:
    return tuple(zip(*(each.names() for each in sides or ()), strict=True))


def embedded(no: Certificate) -> dict[str, Any]:
    """The keys of a no within a repair, which itself says whether the input was transposed."""
    return {key: value for key, value in no._body().items() if key != "transpose"}
