"""An estimate in words. Nothing here says that anything was checked or is best."""

from collections.abc import Iterator

from seriatim._errors import counted
from seriatim.report import matrices
from seriatim.report.listing import Listing
from seriatim.report.trust import amount, conditions
from seriatim.view.view import View


def estimate_heading(view: View) -> str:
    return f"estimated order of {counted(view.order.size, view.terms.column)}"


def estimate_lines(view: View, listing: Listing) -> Iterator[str]:
    if view.is_distances:
        yield f"{estimate_heading(view)}:"
        yield from listing.names(view.order)
        yield from [*findings(view), *conditions(view)]
        return
    yield f"{estimate_heading(view)}, each with its range of places:"
    yield from matrices.range_lines(view, listing)
    yield from findings(view)
    yield from conditions(view)
    yield from (f"warning: {each}" for each in view.result.warnings)
    if listing.both:
        yield from matrices.other_side(view, listing)


def findings(view: View) -> Iterator[str]:
    """How far the order can be trusted."""
    estimate = view.result
    if view.is_distances:
        yield from _fit_of_a_line(view)
        return
    if estimate.scores is None:
        yield "correspondence analysis did not converge, so there is no axis to compare"
    elif estimate.agreement is None:
        yield "correspondence analysis finds no axis to compare"
    else:
        yield f"agreement with correspondence analysis: Kendall's tau {estimate.agreement:.2f}"
    if estimate.fits_exactly:
        yield f"no {view.terms.curve} has a gap in this order"
    if not view.conditions.known_pairs:
        yield "the table cannot say which end is the earlier; --before, or before=, does"


def _fit_of_a_line(view: View) -> Iterator[str]:
    estimate = view.result
    if estimate.fits_exactly:
        yield view.terms.filled(
            "no triple is out of order: this is a Robinson order, in which no {falling}"
        )
        return
    share = f"{100 * estimate.out_of_order:.3g}%"
    yield f"{share} of the triples are out of order; a line has none, and noise up to 67%"
    yield f"spread {amount(estimate.spread)}, with {counted(estimate.events, 'event')}"
