"""What was checked of a result and what was not, in words. Every view of a result uses these."""

from collections.abc import Iterator
from decimal import ROUND_FLOOR, ROUND_HALF_EVEN, Context, Decimal

from seriatim._errors import counted
from seriatim.view.view import View

_DIGITS = 4
_CELLS_USED = {
    "shares": "the counts, as shares of their {}'s sum",
    "counts": "the counts as they are",
    "presence": "presence and absence only",
    "similarities": "similarities, of which the greater is the nearer",
}


def amount(value: float, rounding: str = ROUND_HALF_EVEN) -> str:
    """A cost for a person: four digits, or all those before the point. JSON keeps the rest."""
    if isinstance(value, int) and value < 2**53:
        return str(value)
    exact = Decimal(f"{value:.15g}")
    digits = max(_DIGITS, exact.adjusted() + 1) if value < 1e15 else _DIGITS
    return f"{float(Context(digits, rounding).plus(exact)):.{digits}g}"


def bound_on(cost: float, bound: float) -> str:
    """A lower bound is rounded down, so that it still holds; unless it is the cost itself."""
    return amount(cost) if bound >= cost else amount(bound, ROUND_FLOOR)


def checks(view: View) -> Iterator[str]:
    """For a result that `verify` has accepted."""
    yield from conditions(view)
    if (result := view.repair) is not None and not result:
        done = ["the repair works", "its cost adds up"]
        if "holds" not in result.unchecked:
            done.insert(0, "a repair is needed")
        if view.added_edges and result.property == "chordal":
            done.append("no added edge can be left out")
        if result.proved_bound:
            done.append(f"none costs less than {bound_on(result.cost, result.proved_bound)}")
        if view.conditions.known_pairs:
            done.insert(-1, "it keeps the known order")
        yield f"checked: {', '.join(done[:-1])}, and {done[-1]}"
    yield from caveats(view)


def conditions(view: View) -> Iterator[str]:
    """How the question differs from the plain one about 0 and 1."""
    given = view.conditions
    if given.cells in _CELLS_USED:
        yield f"using: {_CELLS_USED[given.cells].format(view.terms.column)}"
    if given.missing is not None:
        yield f"taking: any missing cell as {given.missing}"
    if given.unknowns:
        yield f"allowing for: {counted(given.unknowns, 'unknown cell')}, never taken for a gap"
    if given.known_pairs:
        yield f"keeping: a known order of {counted(given.known_pairs, 'pair')}"


def caveats(view: View) -> Iterator[str]:
    """What `verify` would take on trust."""
    if (result := view.repair) is None:
        return
    unchecked = result.unchecked
    proving = "--prove, or prove=True, looks for a proof"
    if result.proved_bound is not None:
        proving = "--prove found no proof of that"
    least = bound_on(result.cost, result.lower_bound)
    bound = f"the search's claim that no repair costs less than {least}"
    sentences = {
        "holds": "the claim that a repair is needed; no obstruction is stored",
        "lower_bound": f"{bound}; {proving}",
        "optimal": f"the search's claim that this cost is optimal; {proving}",
        "all_ties": "the search's claim that no other order has this cost",
        "weights": "the certificate's own weights, which replace the input's",
        "before": "the certificate's own known order, which is no part of the input",
        "ranges": f"the ranges, which are an estimate from {counted(result.resamples, 'resample')} "
        "and no proof",
    }
    if view.conditions.has_no_weight:
        sentences["weights"] += " and are all 0"
    for key in unchecked:
        if not (key == "lower_bound" and "optimal" in unchecked):  # which says the same
            yield f"not checked: {sentences[key]}"
    if view.conditions.stood_still:
        advice = "--time-limit 60, or time_limit=60, searches on"
        yield f"stopped early: the order had long stood still; {advice}"


def unverified(view: View) -> Iterator[str]:
    """For a result that `verify` may never have seen."""
    yield from conditions(view)
    if view.repair is not None and view.asked is None:
        yield "not checked: any of this, since it was loaded without its input"
    else:
        yield from caveats(view)
