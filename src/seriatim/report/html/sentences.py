"""What the page says to a reader who has not seen the manual."""

from collections.abc import Iterator

from seriatim._errors import counted
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.repairs import Repair
from seriatim.data.graph import describe_graph
from seriatim.report.html import grids
from seriatim.report.html.grids import MOST_SHOWN, Panel
from seriatim.report.text import as_it_came
from seriatim.report.wording import size_of, width_bound, words_of
from seriatim.view.view import View


def reading(view: View) -> Iterator[str]:
    if view.is_distances:
        yield size_of(view.asked)
    elif view.is_graph:
        yield f"a graph of {describe_graph(view.asked)}, shown as a table with a mark for each edge"
    else:
        height, width = view.terms.as_given(*view.shape)
        filled = counted(len(view.cells.values), "cell")
        row, column = view.terms.as_given(view.terms.curve, view.terms.column)
        yield f"{counted(height, row)} x {counted(width, column)}, with {filled} filled"
        yield f"the question is about the order of the {view.terms.column}s"
    if view.terms.are_rankings:
        yield f"a top set is the {view.terms.column}s that one ballot ranks at or above some place"
    elif view.has_counts and not view.conditions.cells:
        yield f"a level is the cells of one {view.terms.curve} that reach some value"
    if view.are_shares:
        whole = view.terms.column if view.estimate else "row"
        yield f"the numbers shown are shares of their {whole}'s sum"
    yield from view.notes


def meaning(view: View) -> Iterator[str]:
    result = view.result
    if isinstance(result, Repair) and not result:
        yield _remedy(view, result)
    elif isinstance(result, Conflicts) and not result:
        yield (
            f"The search found {counted(len(result.submatrices), 'conflict')}: parts of the table "
            f"that no order fits. At least {counted(len(result.disjoint), view.terms.row)} must "
            "go before one does."
        )
    elif not result:
        yield "The obstruction below is the reason: that part of the input fails by itself."
    elif not view.is_graph:
        yield f"In the order below, {_goal(view)}."
        if not getattr(result, "before", ()):
            yield "Its reverse fits as well."
    if isinstance(result, Repair):
        yield from (f"{line.capitalize()}." for line in as_it_came(view))
    if getattr(result, "interrupted", False):
        yield "The search was interrupted."


def _goal(view: View) -> str:
    if view.is_graph:
        return words_of(view).yes.removeprefix("this ").removeprefix("the graph ")
    if view.is_distances:
        return view.terms.filled("no {falling}")
    around = ", around a circle" * (view.result.property == "circular-ones")
    if view.has_counts:
        return f"the numbers of each {view.terms.curve} rise and then fall{around}"
    return f"the filled cells of each {view.terms.curve} lie together{around}"


def _remedy(view: View, repair: Repair) -> str:
    goal = _goal(view)
    assert view.by is not None
    if view.added_edges:
        added = counted(view.added_edges[0].size, "edge")
        return f"With {added} added, the graph {goal}; {width_bound(repair)}."
    if count := view.removed.size:
        if view.is_graph:
            return f"Without {counted(count, 'vertex', 'vertices')}, the rest {goal}."
        noun = view.terms.nouns(view.by.weighs)[0]
        return f"Without {counted(count, noun)}, there is an order in which {goal}."
    paid = view.by.adds_up.format(row=view.terms.row)
    if view.has_counts:
        paid = view.by.adds_up_in_counts or paid
    return (
        f"The order of the {view.terms.column}s below is the nearest found to one in which "
        f"{goal}. Its cost adds up {paid}, with any weights."
    )


def estimate_meaning(view: View) -> str:
    if view.is_distances:
        return (
            "This order puts near points together, and far ones apart, as well as the search could."
        )
    return (
        f"Each {view.terms.column} has a place and a range. On real tables with known dates, such "
        "ranges held about nine in ten of the true places on average, and two in three on the "
        "worst."
    )


def checking(has_certificate: bool) -> str:
    """It follows the program's name."""
    done = "verified this answer against the input, but for anything listed above as not checked."
    if not has_certificate:
        return f"{done} There is no certificate to save, since JSON cannot hold some of the labels."
    return f'{done} To check it again, give the certificate and the input to "seriatim verify".'


def legend(view: View, panels: list[Panel]) -> Iterator[tuple[str, str]]:
    """A style and its meaning, for each kind of mark that the panels use."""
    if view.is_distances:
        if panels[0]["merged"]:
            yield "filled", f"Beyond {MOST_SHOWN} points, a cell shows the mean of a block"
        return
    if any(panel["merged"] for panel in panels):
        blocks = "darker where it holds more; single cells, gaps and deletions are not marked"
        yield "filled", f"Beyond {MOST_SHOWN} rows or columns, a mark sums a block, {blocks}"
        return
    letters = "".join(panel["cells"] for panel in panels)
    dip = f"a dip, where a {view.terms.curve} is higher on both sides"
    lower, higher = ("to lower", "to raise") if view.has_counts else ("to empty", "to fill")
    are_lowered = view.kept == view.shape
    filled = "an edge" if view.is_graph else "a number" if view.has_counts else "a filled cell"
    for letter, style, text in (
        (grids.FILLED, "filled", filled),
        (grids.GAP, "gap", dip if view.has_counts else "a gap"),
        (grids.UNKNOWN, "unknown", "an unknown cell"),
        (grids.ADDED, "added", "an added edge" if view.is_graph else f"a cell {higher}"),
        (grids.DELETED, "deleted", f"a cell {lower}" if are_lowered else "deleted, and put last"),
    ):
        if chr(letter) in letters:
            yield style, text


def invitation(view: View, offered: int) -> str:
    if view.by is None:
        total, text = len(view.result.submatrices), "Choose a conflict to see where it lies."
    else:
        total, noun = view.removed.size, view.terms.nouns(view.by.weighs)[0]
        text = f"Choose a deleted {noun} to see the obstruction it would bring back."
    rest = f" These are the first {offered} of {total}; the certificate has them all."
    return text + rest * (offered < total)
