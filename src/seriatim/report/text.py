"""A result as text for a person."""

from collections.abc import Iterator
from functools import singledispatch
from typing import Any

from seriatim._errors import counted
from seriatim._text import printable
from seriatim.certificates import derived
from seriatim.certificates.arcs import ArcModel
from seriatim.certificates.base import Certificate
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.costs import Change
from seriatim.certificates.graphs import EliminationOrder, ForbiddenSubgraph, IntervalModel
from seriatim.certificates.matrices import ColumnOrder, TuckerSubmatrix
from seriatim.certificates.repairs import Repair
from seriatim.data.labels import Selection
from seriatim.data.members import Member
from seriatim.report import matrices, wording
from seriatim.report.blocks import blocks_report
from seriatim.report.estimates import estimate_lines
from seriatim.report.extras import extras_report
from seriatim.report.listing import Listing
from seriatim.report.trust import amount, unverified
from seriatim.view.view import View

_BAR_WIDTH = 50


def proof(view: View, listing: Listing) -> Iterator[str]:
    yield from _body(view.result, view, listing)
    yield from extras_report(view, listing)


def explanations(view: View, listing: Listing) -> Iterator[str]:
    """What each deleted member would bring back."""
    for member in view.result.removed:
        found = view.result.explain(member)
        yield ""
        name = _removed_name(view, member, listing)
        if found is None:
            yield f"no obstruction was found that {name} would bring back"
        else:
            yield f"{name} would bring back this:"
            yield from proof(view.about(found), listing)


def as_it_came(view: View) -> Iterator[str]:
    """The cost of the input's own order, where the repair has a cost for every order."""
    if view.cost_as_it_came is not None:
        cost, keeps_known_order = view.cost_as_it_came
        breach = "" if keeps_known_order else ", and breaks the known order"
        yield f"the order as it came costs {amount(cost)}{breach}"


@derived.html.supplied_by
def _notebook_html(result: object) -> str:
    """Inside <pre>, no label is taken for markup or mathematics."""
    from html import escape

    view = View(result)
    if view.estimate:
        heading, *body = estimate_lines(view, Listing(short=True))
    else:
        heading = wording.verdict(view, is_checked=view.asked is not None)
        body = [*unverified(view), *proof(view, Listing(short=True))]
    lines = escape("\n".join(body))
    return f'<pre style="white-space: pre-wrap"><b>{heading}</b>\n{lines}</pre>'


@singledispatch
def _body(result: Certificate, view: View, listing: Listing) -> Iterator[str]:
    raise NotImplementedError(f"there is no text for a {type(result).__name__}")


@_body.register
def _order(result: ColumnOrder | EliminationOrder, view: View, listing: Listing) -> Iterator[str]:
    if listing.both and not (view.is_graph or view.is_distances):
        yield from matrices.other_side(view, listing)
    if view.ranges is None:
        yield f"{wording.words_of(view).heading}:"
        yield from listing.names(view.order)
    else:
        yield "order, with the places that each takes in 90% of the resamples:"
        yield from matrices.range_lines(view, listing)
    if result.property == "consecutive-ones":
        yield from blocks_report(view)


@_body.register
def _model(_: IntervalModel | ArcModel, view: View, listing: Listing) -> Iterator[str]:
    assert view.model is not None
    vertices, starts, ends, circumference = view.model
    circle = "" if circumference is None else f", clockwise on a circle of {circumference}"
    yield f"{wording.words_of(view).heading}{circle}:"
    drawn = circumference is None and bool(ends.max(initial=0) < _BAR_WIDTH)
    yield from listing.spans(vertices, starts, ends, drawn)


@_body.register
def _submatrix(_: TuckerSubmatrix, view: View, listing: Listing) -> Iterator[str]:
    if view.has_counts:
        yield from matrices.blame_lines(view, listing)
    yield f"{wording.submatrix_name(view)}:"
    yield from matrices.tucker_lines(view, listing)
    yield printable(wording.submatrix_reason(view))


@_body.register
def _forbidden(_: ForbiddenSubgraph, view: View, listing: Listing) -> Iterator[str]:
    vertices, pattern = view.obstruction.rows, view.obstruction.pattern
    forward = pattern.entry_rows() < pattern.indices
    ends = vertices.take(pattern.entry_rows()[forward]), vertices.take(pattern.indices[forward])
    yield f"{wording.subgraph_name(view)}:"
    yield f"  vertices: {listing.inline(vertices)}"
    yield "  edges:"
    yield from (f"  {line}" for line in _edges(*ends, listing))
    yield printable(wording.subgraph_reason(view))


@_body.register
def _repair(repair: Repair, view: View, listing: Listing) -> Iterator[str]:
    assert view.by is not None
    removed = view.removed
    yield from as_it_came(view)
    if view.has_counts and view.by.deletes is Member.ROW and removed.size:
        row, curve = view.terms.row, view.terms.curve
        yield f"this deletes {row}s; --by whole-rows deletes {curve}s, with all their {row}s"
    if removed.size:
        yield f"delete {removed.size}:"
        yield from listing.lines(
            removed.size,
            lambda part: [_removed_name(view, each, listing) for each in removed.names(part)],
        )
    elif view.added_edges:
        if count := view.added_edges[0].size:
            yield f"add {counted(count, 'edge')}:"
            yield from _edges(*view.added_edges, listing)
        yield wording.width_bound(repair)
    elif repair.flips:
        yield from matrices.flip_lines(view, listing)
    elif view.asked is not None and view.by.change is Change.FILLS:
        yield from matrices.gap_lines(view, listing)
    yield from _body(view.proof, view, listing)
    if (ties := view.ties) is not None:
        extent = "" if repair.all_ties else ", and perhaps others"
        mirrors = "" if repair.before else ", mirrors aside"
        yield f"{counted(len(ties), 'order')} of this cost{mirrors}{extent}:"
        yield from listing.lines(len(ties), lambda part: list(map(listing.inline, ties[part])))


@_body.register
def _conflicts(conflicts: Conflicts, view: View, listing: Listing) -> Iterator[str]:
    if not conflicts:
        yield from matrices.conflict_lines(view, listing)


def _removed_name(view: View, member: Any, listing: Listing) -> str:
    is_row = view.by and view.by.deletes is Member.ROW
    return view.terms.row_name(member, listing.label) if is_row else listing.label(member)


def _edges(tails: Selection, heads: Selection, listing: Listing) -> Iterator[str]:
    def lines(part: slice) -> list[str]:
        ends = (listing.labels(side.names(part)) for side in (tails, heads))
        return list(map(" -- ".join, zip(*ends, strict=True)))

    return listing.lines(tails.size, lines)
