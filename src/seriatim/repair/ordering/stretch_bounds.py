"""Bounds from stretches of the best order.

Leaving columns out of an order raises no cost. So the least cost of a stretch's columns alone is a
bound on what their cells cost in any order. Stretches share no cell, so their bounds add up.
"""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import count, islice

import numpy as np

from seriatim._native.csr import count_up
from seriatim.repair.bounds.branch_and_cut import BranchAndCut
from seriatim.repair.bounds.branching_tree import BranchingTree
from seriatim.repair.bounds.triples import MOST_TIPS, TripleProgramme
from seriatim.repair.ordering.problem import Ordering
from seriatim.repair.pieces import Piece
from seriatim.repair.problem import Steps
from seriatim.repair.search import CALL, ENTRY
from seriatim.repair.splitting import among, local_rows

# The most that one programme takes, so that a search for its clauses lasts a second or so.
_MOST_COLUMNS, _MOST_ONES, _MOST_CELLS = 500, 20_000, 400_000
_NARROWEST, _WIDEST = 16, MOST_TIPS  # columns; narrow ones give a first bound soonest
_FIRST_TURNS = 6  # for each stretch, by when its bound is mostly there
_FIRST_EXACT = 6  # columns, which the exact search solves at once
_WIDENINGS = (_WIDEST // _NARROWEST).bit_length() - 1


def bound_by_triples(problem: Ordering) -> Steps:
    matrix = problem.piece.matrix
    if matrix.width > _MOST_COLUMNS or _chunks(problem.piece) > 1:
        yield from _by_stretches(problem)
        return
    for tree in _evidence(problem):
        problem.submit([tree])
        yield


def bound_by_exact_stretches(problem: Ordering) -> Steps:
    """Solve ever longer stretches exactly."""
    for size in count(_FIRST_EXACT, 2):
        total = Fraction(0)
        merged = (each.with_rows_merged()[0] for each in _stretches(problem, size))
        for stretch in _faulty(problem, merged):
            if not stretch.is_small:
                return
            yield from stretch.solve_exactly()
            total += stretch.bound
            problem.raise_bound(total)
            yield
        if size >= problem.width:
            return


def _evidence(problem: Ordering) -> Iterator[BranchingTree]:
    programme = TripleProgramme(problem.piece, lambda: problem.cost, problem.offer, problem.search)
    return BranchAndCut(programme, problem.search, is_dense=True).evidence()


def _by_stretches(problem: Ordering) -> Steps:
    """Pass after pass, with wider stretches and then with more turns for each.

    Only one stretch's clauses are held at a time, and for a proof the others' multipliers.
    """
    for passes in count():
        size, turns = (
            min(_NARROWEST << passes, _WIDEST),
            _FIRST_TURNS << max(passes - _WIDENINGS, 0),
        )
        total, trees, is_open = Fraction(0), [], size < _WIDEST
        for stretch in _faulty(problem, _in_chunks(_stretches(problem, size))):
            best = None
            for turn, best in enumerate(islice(_evidence(stretch), turns), 1):
                problem.raise_bound(total + best.value)
                is_open |= turn == turns
                yield
            total += best.value if best else 0
            trees += [best] if best and problem.search.prove else []
            if problem.search.prove and total > problem.proved:
                problem.submit([*trees])
        if not is_open:
            return


def _stretches(problem: Ordering, size: int) -> Iterator[Piece]:
    """Of the best order, each with its columns in that order, and free of any known order."""
    piece, columns = problem.piece, problem.piece.matrix.transposed()
    unknown = piece.unknown and piece.unknown.transposed()
    for stretch in np.array_split(problem.order, -(-problem.width // size)):
        by_column, rows = local_rows(columns, stretch)
        problem.search.tick(CALL + ENTRY * len(by_column.indices))
        parts = (
            piece.weights.take(rows),
            piece.widths[stretch],
            piece.rows[rows],
            piece.columns[stretch],
        )
        cells = unknown and among(unknown.take(stretch), rows).transposed()
        yield Piece(by_column.transposed(), *parts, cells).payable()


def _faulty(problem: Ordering, pieces: Iterable[Piece]) -> Iterator[Ordering]:
    for piece in pieces:
        found = Ordering(piece, problem.by, count_up(piece.matrix.width), problem.search)
        if found.cost:
            yield found


def _in_chunks(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """A tall piece as several sets of rows."""
    for piece in pieces:
        yield from map(
            piece.with_rows, np.array_split(count_up(piece.matrix.height), _chunks(piece))
        )


def _chunks(piece: Piece) -> int:
    indptr, indices, width = piece.matrix
    return 1 + max(len(indices) // _MOST_ONES, (len(indptr) - 1) * width // _MOST_CELLS)
