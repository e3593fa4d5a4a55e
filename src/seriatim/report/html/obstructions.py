"""Obstructions that the reader can choose among: each is drawn, told, and marked in the table."""

from functools import partial

from seriatim._text import printable
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.data.members import Member
from seriatim.report.html.grids import MOST_SHOWN, Panel, tucker_grid
from seriatim.report.listing import Listing
from seriatim.report.text import proof
from seriatim.verify.rules import verify_answer
from seriatim.view.view import View

_MOST_DRAWN = 40  # rows or vertices of an obstruction; a ring of more has no room for names
# Each explanation passes over the input again. So many ones in all take a few seconds.
_MOST_WORK = 30_000_000


def obstruction(view: View) -> Panel:
    found = view.obstruction
    rows, columns = view.terms.as_given(
        view.curves_of(found.rows), found.columns.within(view.place_labels)
    )
    return {
        "text": "\n".join(proof(view, Listing(short=True))),
        "panel": _picture(view) if found.rows.size <= _MOST_DRAWN else None,
        "rows": rows[rows < MOST_SHOWN].tolist(),  # only an axis so short is marked
        "columns": columns[columns < MOST_SHOWN].tolist(),
    }


def deletions(view: View) -> list[Panel]:
    """What each deleted member would bring back, for as many as time allows."""
    if view.by is None or not view.removed.size:
        return []
    size = len(view.asked.indices) + sum(view.shape) + 1
    offered = view.removed.take(slice(min(MOST_SHOWN, max(_MOST_WORK // size, 1))))
    curve_axis, place_axis = view.terms.as_given("row", "column")
    names = list(map(printable, offered.names()))
    if view.by.deletes is Member.ROW:
        axis, ids = curve_axis, view.curves_of(offered)
        names = [view.terms.row_name(row, printable) for row in offered.names()]
    elif view.by.deletes is Member.WHOLE_ROW:
        axis, ids = curve_axis, offered.within(view.cells.rows)
    else:
        axis, ids = place_axis, offered.within(view.place_labels)
    choices = []
    for member, name, position in zip(offered.names(), names, ids.tolist(), strict=True):
        if (found := view.result.explain(member)) is None:
            text = "No obstruction was found that this one alone would bring back."
            told: Panel = {"text": text, "panel": None, "rows": [], "columns": []}
        else:
            verify_answer(view.asked, found)
            told = obstruction(view.about(found))
        choices.append({"name": name, "axis": axis, "id": position, **told})
    return choices


def conflicts(view: View) -> list[Panel]:
    def name(found: TuckerSubmatrix) -> str:
        rows = map(partial(view.terms.row_name, spelt=printable), found.rows[:_MOST_DRAWN])
        return Listing(short=True).label(", ".join(rows))

    return [
        {"name": f"{found.family}: {name(found)}", **obstruction(view.about(found))}
        for found in view.result.submatrices[:MOST_SHOWN]
    ]


def _picture(view: View) -> Panel:
    vertices, _, pattern, is_cut = view.obstruction
    if not view.is_graph:
        heading = "No order fits these cells"
        if is_cut:
            heading += f"; {view.terms.row}s with {printable(view.result.pivot)} are complemented"
        return tucker_grid(view, heading)
    edges = zip(pattern.entry_rows().tolist(), pattern.indices.tolist(), strict=True)
    return {
        "kind": "graph",
        "heading": "These vertices, with every edge among them",
        "names": list(map(printable, vertices.names())),
        "edges": [edge for edge in edges if edge[0] < edge[1]],
    }
