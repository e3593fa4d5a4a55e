"""Break each kind of repair into problems, and put their answers together again."""

from dataclasses import replace
from typing import Any

import numpy as np

from seriatim._errors import InputError
from seriatim._native.csr import Csr, flagged, flags, with_loops
from seriatim._native.memory import Flags, Ints
from seriatim._native.twins import equal_rows
from seriatim._optional import require
from seriatim.certificates.costs import COSTS, Change, Cost
from seriatim.certificates.matrices import ColumnOrder
from seriatim.certificates.repairs import Repair
from seriatim.data.arrays import whole_number
from seriatim.data.graph import as_graph
from seriatim.data.known_order import NO_PAIRS, known_pairs
from seriatim.data.labels import Selection
from seriatim.data.matrix import Matrix, as_matrix, converted, ordered_noun
from seriatim.data.members import Member
from seriatim.data.protocols import WeightsLike
from seriatim.data.selecting import completed, subgraph
from seriatim.kernels.circular.cutting import cut_open
from seriatim.properties.record import Property
from seriatim.properties.registry import PROPERTIES
from seriatim.repair.completion.chordal import ChordalPieces
from seriatim.repair.completion.interval import IntervalPieces
from seriatim.repair.completion.problem import Completion
from seriatim.repair.deletion.greedy import refused_rows
from seriatim.repair.deletion.members import ColumnDeletion, VertexDeletion
from seriatim.repair.deletion.problem import Deletion
from seriatim.repair.deletion.rows import RowDeletion
from seriatim.repair.ordering.arrangement import Arrangement, OrderingOf
from seriatim.repair.ordering.costs import flipped_cells, payments
from seriatim.repair.ordering.plans import PlannedOrdering, needs_bounds
from seriatim.repair.ordering.ties import find_ties
from seriatim.repair.pieces import Piece, faulty_components
from seriatim.repair.request import Request
from seriatim.repair.scheduler import solve
from seriatim.repair.search import Search

_TIES_SHARE = 0.1  # of the time limit, kept back for listing them
_COMPLETING = 4.5e-7  # the seconds for each edge of a completed graph, to build it and its proof


def repair(
    name: str,
    data: Any,
    by: str,
    weights: WeightsLike | None,
    search: Search,
    transpose: bool = False,
    ties: int | None = None,
    before: Any = None,
    ordering: OrderingOf = PlannedOrdering,
) -> Repair[Any]:
    asked = PROPERTIES[name]
    cost = asked.cost_named(by)
    ties = None if ties is None else whole_number(ties, "ties", 1)
    if ties is not None and name != "consecutive-ones":
        raise InputError(f"ties are listed for consecutive-ones, not for {name}")
    if cost.change is Change.ADDS and weights is not None:
        raise InputError("a repair by edges takes no weights: each added edge costs 1")
    data, pairs = _subject(asked, cost, data, bool(transpose), before)
    request, deadline = Request(asked, data, cost, weights, search, pairs), search.deadline
    if ties is not None and np.isfinite(deadline):
        search.reserve(_TIES_SHARE * search.remaining())
    if cost.change is Change.ADDS:
        return _complete(request)
    if cost.deletes and request.is_plain:
        result = _delete(request, bool(transpose))
    else:
        result = _order(request, bool(transpose), ordering)
    if ties is None:
        return result
    search.deadline = deadline
    best = result._columns(data)
    orders, are_all = find_ties(request.piece(), cost, best, result.optimal, ties, search)
    listed = tuple(Selection(data.column_labels, order) for order in orders)
    return replace(result, _ties=listed, all_ties=are_all, interrupted=search.interrupted)


def _subject(
    asked: Property, by: Cost, data: Any, transpose: bool, before: Any
) -> tuple[Any, Ints]:
    """The Matrix or Graph to repair, and the pairs of its columns whose order is known."""
    if not asked.is_circular and by.weighs.is_row:
        matrix = converted(data).transpose() if transpose else converted(data)
        what = ordered_noun(matrix, transpose)
        return matrix, known_pairs(() if before is None else before, matrix.column_labels, what)
    if before is not None or (isinstance(data, Matrix) and data.unknowns):
        fitting = ", ".join(each.name for each in COSTS.values() if each.weighs.is_row)
        raise InputError(
            f"{'unknown cells need' if before is None else 'a known order needs'} a repair of "
            f"consecutive-ones by one of {fitting}; not of {asked.name} by {by.name}"
        )
    return as_graph(data) if asked.kind == "graph" else as_matrix(data, transpose), NO_PAIRS


def _order(request: Request, transpose: bool, ordering: OrderingOf) -> Repair:
    """Repair by ordering the columns. If rows are deleted, they are those that have a gap."""
    data, by, piece, search = request.data, request.by, request.piece(), request.search
    problems = []
    if isinstance(request.verdict, ColumnOrder) and not len(request.before):
        order = request.verdict._order.positions
    else:
        arrangement = Arrangement(piece, by, search, ordering)
        problems = arrangement.problems
        if search.prove or any(each.cost and needs_bounds(each) for each in problems):
            require("highspy")
        search.follow(problems)
        solve(problems, search)
        order = arrangement.order()
    yes = ColumnOrder(request.asked.name, transpose, Selection(data.column_labels, order))
    paid = payments(piece, order, by)
    if piece.whole_rows is not None:
        paid = flags(piece.whole_rows[paid > 0], len(request.labels)).astype(np.int64)
    result = request.result(problems, yes, paid)
    if by.change is not Change.FLIPS:
        return result
    rows, columns = flipped_cells(piece, order)
    cells = Selection(data.row_labels, rows), Selection(data.column_labels, columns)
    return replace(result, _flips=cells)


def _delete(request: Request, transpose: bool) -> Repair:
    asked, data, members = request.asked, request.data, request.by.weighs
    removed, problems = np.zeros(len(request.labels), np.bool_), list[Deletion]()
    if not request.verdict:
        require("highspy")
        removed, problems = _DELETIONS[members](request)
    kept = flagged(~removed)
    if members is Member.VERTEX:
        yes = request.verdict or asked.check(subgraph(data, kept))
        return request.result(problems, yes, removed)
    are_rows = members.is_row
    order: Any = asked.solve(data._csr.take(kept) if are_rows else data._csr.restrict(kept))
    columns = Selection(data.column_labels, order if are_rows else kept[order])
    return request.result(problems, ColumnOrder(asked.name, transpose, columns), removed)


def _complete(request: Request) -> Repair:
    graph, search = request.data, request.search
    edges, problems = np.zeros((0, 2), np.int32), list[Completion]()
    if not request.verdict:
        require("highspy")
        pieces = _COMPLETIONS[request.asked.name](graph._csr, search)
        problems += pieces.problems
        search.reserve(_COMPLETING * (graph.edge_count + sum(int(each.cost) for each in problems)))
        solve(problems, search)
        edges = pieces.added()
    whole = completed(graph, edges)
    yes: Any = request.asked.check(whole)
    result = request.result(problems, yes, np.bincount(edges[:, 0], minlength=graph.vertex_count))
    ends = (
        Selection(graph.vertices, edges.min(axis=1)),
        Selection(graph.vertices, edges.max(axis=1)),
    )
    return replace(result, _added=ends, clique_size=len(yes.maximum_clique))


def _delete_rows(request: Request) -> tuple[Flags, list[Deletion]]:
    piece, twins = Piece.whole(request.data._csr, request.weights).with_rows_merged()
    is_cut, search = request.asked.is_circular, request.search
    if is_cut:
        piece = piece._replace(matrix=cut_open(piece.matrix)[0])
    removed = refused_rows(piece.matrix, piece.weights.values, search)
    components: list[Ints] = list(faulty_components(piece.matrix, removed))
    problems: list[Deletion] = [
        RowDeletion(piece.around(rows)[0], removed[rows], search, is_cut) for rows in components
    ]
    solve(problems, search)
    for rows, problem in zip(components, problems, strict=True):
        removed[rows] = problem.best
    return removed[twins.group_of], problems


def _delete_columns(request: Request) -> tuple[Flags, list[Deletion]]:
    matrix = request.data._csr
    columns = matrix.take(equal_rows(matrix).firsts).transposed()
    twins = equal_rows(columns)
    parts = request.weights.merged(twins), twins.firsts, request.asked, request.search
    solve([problem := ColumnDeletion(columns.take(twins.firsts), *parts)], request.search)
    return problem.best[twins.group_of], [problem]


def _delete_vertices(request: Request) -> tuple[Flags, list[Deletion]]:
    """Adjacent twins can share an interval or an arc, so they stay or go together."""
    graph: Csr = request.data._csr
    twins = equal_rows(with_loops(graph))
    merged = graph.induced(twins.firsts)
    parts = request.weights.merged(twins), twins.firsts, request.asked, request.search
    solve([problem := VertexDeletion(merged, *parts)], request.search)
    return problem.best[twins.group_of], [problem]


_COMPLETIONS: dict[str, type[ChordalPieces | IntervalPieces]] = {
    "chordal": ChordalPieces,
    "interval": IntervalPieces,
}
_DELETIONS = {
    Member.ROW: _delete_rows,
    Member.WHOLE_ROW: _delete_rows,
    Member.COLUMN: _delete_columns,
    Member.VERTEX: _delete_vertices,
}
