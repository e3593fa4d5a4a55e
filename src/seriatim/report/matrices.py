"""Rows, columns and cells as text, the way round that the table came."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from seriatim._errors import counted
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.data.labels import Selection, pick
from seriatim.report.listing import Listing, aligned
from seriatim.view.terms import Terms
from seriatim.view.view import View

GRID_COLUMNS = 16  # a wider matrix would wrap on a screen, so its rows are listed as sets


def grid_lines(grid: Sequence[Sequence[str]], terms: Terms) -> list[str]:
    return aligned(list(zip(*grid, strict=True)) if terms.transpose else grid)


def row_names(rows: Selection, listing: Listing, terms: Terms) -> str:
    return listing.inline(rows, lambda row: terms.row_name(row, listing.label))


def set_name(row: Any, listing: Listing, terms: Terms) -> str:
    """The name before a list of what a row holds. It says so if that is a column of the table."""
    return "column " * (terms.row == "column") + terms.row_name(row, listing.label)


def tucker_lines(view: View, listing: Listing) -> Iterator[str]:
    result, terms, (rows, columns, template, _) = view.result, view.terms, view.obstruction

    def grid(_: slice) -> list[str]:
        cells = [["", *map(listing.label, result.columns)]]
        for row, name in enumerate(result.rows):
            marks = ["1" if place in template.row(row) else "." for place in range(template.width)]
            cells.append([terms.row_name(name, listing.label), *marks])
        return grid_lines(cells, terms)

    def row_sets(part: slice) -> list[str]:
        return [
            f"{set_name(rows.name(row), listing, terms)}: "
            + listing.inline(columns.take(template.row(row)))
            for row in range(template.height)[part]
        ]

    return listing.lines(template.height, grid if template.width <= GRID_COLUMNS else row_sets)


def blame_lines(view: View, listing: Listing) -> Iterator[str]:
    """The table's own rows that the levels come from, with their numbers if there is room."""
    result, terms = view.result, view.terms
    curves = Selection.of(list(dict.fromkeys(curve for curve, _ in result.rows)))
    columns = Selection.of([*result.columns, *[result.pivot] * view.obstruction.is_cut])
    yield f"to blame, as no order of these {terms.column}s lets these {terms.curve}s rise and fall:"
    if columns.size > GRID_COLUMNS:
        yield f"  {terms.curve}s: {listing.inline(curves)}"
        yield f"  {terms.column}s: {listing.inline(columns)}"
        return
    pattern, values, curve_labels, column_labels = view.cells
    places = columns.within(column_labels).tolist()
    cells = [["", *map(listing.label, columns.names())]]
    for name, curve in zip(curves.names(), curves.within(curve_labels).tolist(), strict=True):
        own = values[pattern.indptr[curve] : pattern.indptr[curve + 1]]
        held = dict(zip(pattern.row(curve).tolist(), own.tolist(), strict=True))
        cells.append([listing.label(name), *_numbers([held.get(place, 0) for place in places])])
    yield from (f"  {line}" for line in grid_lines(cells, terms))


def _numbers(values: list[float]) -> list[str]:
    """Three digits, or as many more as keep different numbers apart."""
    for digits in range(3, 18):
        texts = [f"{value:.{digits}g}" if value % 1 else f"{value:.15g}" for value in values]
        if len(set(texts)) == len(set(values)):
            break
    return texts


def flip_lines(view: View, listing: Listing) -> Iterator[str]:
    repair, terms = view.result, view.terms

    def lines(part: slice) -> list[str]:
        return aligned(
            [
                terms.as_given(terms.row_name(row, listing.label), listing.label(column))
                for row, column in repair.flips[part]
            ]
        )

    nouns = " and ".join(terms.as_given(terms.row, terms.column))
    yield f"change {counted(len(repair.flips), 'cell')}, by {nouns}:"
    yield from listing.lines(len(repair.flips), lines)


def gap_lines(view: View, listing: Listing) -> Iterator[str]:
    """The curves that have gaps, the worst first."""
    amounts = np.bincount(view.changes.curves, view.changes.totals(), view.shape[0])
    ranked = np.argsort(-amounts, kind="stable")[: np.count_nonzero(amounts)]
    if not len(ranked):
        return

    def lines(part: slice) -> list[str]:
        names = listing.labels(pick(view.cells.rows, ranked[part]))
        # A sum of shares may miss a whole number by its last digit.
        numbers = (_numbers([float(f"{each:.15g}")])[0] for each in amounts[ranked[part]].tolist())
        return aligned(list(zip(names, numbers, strict=True)))

    if view.has_counts:
        yield f"to add, so that each {view.terms.curve} rises and then falls:"
    else:
        yield f"gaps by {view.terms.row}:"
    yield from listing.lines(len(ranked), lines)


def other_side(view: View, listing: Listing) -> Iterator[str]:
    yield f"{view.terms.curve}s by their mean place:"
    yield f"  {listing.inline(Selection(view.cells.rows, view.curves))}"


def range_lines(view: View, listing: Listing) -> Iterator[str]:
    """The order, with places counted from 1."""
    assert view.ranges is not None
    named = zip(listing.labels(view.order.names()), view.ranges.tolist(), strict=True)
    rows = [
        (str(place), name, f"{low + 1} to {high + 1}")
        for place, (name, (low, high)) in enumerate(named, 1)
    ]
    return listing.lines(len(rows), lambda part: aligned(rows[part]))


def conflict_lines(view: View, listing: Listing) -> Iterator[str]:
    conflicts, terms = view.result, view.terms
    ranking, apart, row = conflicts.ranking, conflicts.disjoint, terms.row

    def members(each: TuckerSubmatrix) -> str:
        found = view.about(each).obstruction
        rows = f"{row}s {row_names(found.rows, listing, terms)}"
        return "; ".join(terms.as_given(rows, f"{terms.column}s {listing.inline(found.columns)}"))

    yield f"{row}s by how many of {counted(len(conflicts.submatrices), 'conflict')} they are in:"
    yield from listing.lines(
        len(ranking),
        lambda part: aligned(
            [(terms.row_name(name, listing.label), str(count)) for name, count in ranking[part]]
        ),
    )
    yield f"conflicts that share no {row}, so that at least {counted(len(apart), row)} must go:"
    yield from listing.lines(
        len(apart), lambda part: [f"{each.family}: {members(each)}" for each in apart[part]]
    )
