"""What a result says, in words."""

from seriatim._errors import counted
from seriatim.certificates.asteroidal_triple import tips
from seriatim.certificates.costs import Change
from seriatim.certificates.families import NICKNAMES
from seriatim.certificates.repairs import Repair
from seriatim.data.distances import Distances, describe_distances
from seriatim.data.graph import Graph, describe_graph
from seriatim.data.matrix import Matrix, converted, describe_matrix
from seriatim.data.members import Member
from seriatim.data.table import Table, describe_table
from seriatim.properties.record import Words
from seriatim.properties.registry import PROPERTIES
from seriatim.report.trust import amount
from seriatim.view.view import View

_TUCKER_REASONS = {
    "M_I": "Each {row} needs its two {column}s side by side, which would close them into a ring.",
    "M_II": "The short {row}s fix a chain of {column}s, and the two long {row}s need the last "
    "{column} at opposite ends of it.",
    "M_III": "The short {row}s fix a chain of {column}s, and the last {row} needs the last "
    "{column} beside the chain's inside, where there is no room.",
    "M_IV": "The last {row} needs one {column} of each pair together, which cuts the middle one "
    "off from its partner.",
    "M_V": "The first three {row}s make one block of two pairs, and the last {row} needs the last "
    "{column} inside that block.",
}
_ASTEROID_REASON = (
    "Any two of {}, {} and {} are joined by a path that avoids the third's neighbours, so none of "
    "the three intervals can lie between the other two."
)
_GRAPH_REASONS = {
    "claw": "One interval cannot meet three disjoint ones of its own length.",
    "G_III": "This cycle has no chord, and intervals on a line cannot close a ring without one.",
    **dict.fromkeys(("G_I", "G_II", "G_IV", "G_V"), _ASTEROID_REASON),
}


def words_of(view: View) -> Words:
    words, terms = PROPERTIES[view.result.property].words, view.terms
    yes, no = map(terms.filled, words.of_levels if view.has_counts else (words.yes, words.no))
    return words._replace(yes=yes, no=no, caption=terms.filled(words.caption))


def verdict(view: View, is_checked: bool = True) -> str:
    if view.repair is not None and not view.repair:
        return f"{repair_name(view)}: {standing(view.repair, is_checked)}"
    words = words_of(view)
    return f"yes: {words.yes}" if view.result else f"no: {words.no}"


def repair_name(view: View) -> str:
    """The cost names the result's rows or columns, which need not be the table's."""
    by = view.by
    assert by is not None
    deleted = view.terms.nouns(by.deletes)[1] if by.deletes else by.name
    if by.deletes is Member.WHOLE_ROW:
        deleted = f"whole {deleted}"
    if by.change is Change.ADDS:
        return f"repair by adding {by.name}"
    return f"repair by {by.name if deleted == by.name else f'deleting {deleted}'}"


def standing(repair: Repair, is_checked: bool = True) -> str:
    """It says only what is proved. trust.py has what the search claims besides."""
    cost = f"cost {amount(repair.cost)}"
    if not repair.optimal:
        return f"{cost}, perhaps not the least"
    is_proved = is_checked and repair.cost and "optimal" not in repair.unchecked
    return f"{cost}, proved optimal" if is_proved else cost


def width_bound(repair: Repair) -> str:
    """What the largest clique of a completion says about the input."""
    assert repair.clique_size is not None
    width = "treewidth" if repair.property == "chordal" else "pathwidth"
    return (
        f"the largest clique then has {counted(repair.clique_size, 'vertex', 'vertices')}, so the "
        f"{width} is at most {max(repair.clique_size - 1, 0)}"
    )


def submatrix_name(view: View) -> str:
    height, width = view.terms.as_given(view.obstruction.rows.size, view.obstruction.columns.size)
    return f"Tucker submatrix {view.result.family}, {height} x {width}"


def submatrix_reason(view: View) -> str:
    reason = view.terms.filled(_TUCKER_REASONS[view.result.family])
    if view.is_distances:
        return f"A ball is the points nearest to one point, and must stand together. {reason}"
    if not view.obstruction.is_cut:
        return reason
    return (
        f"{view.terms.row.title()}s that hold {view.result.pivot} are shown complemented, which "
        f"keeps an arc an arc and lets the circle be cut there. {reason}"
    )


def subgraph_name(view: View) -> str:
    name = view.result.family or "subgraph"
    if name in NICKNAMES:
        name = f"{NICKNAMES[name]} ({name})"
    return f"induced {name} on {view.obstruction.rows.size} vertices"


def subgraph_reason(view: View) -> str:
    family, vertices = view.result.family, view.obstruction.rows
    reason = {**_GRAPH_REASONS, **words_of(view).reasons}[family or ""]
    return reason.format(*vertices.names(tips(family, vertices.size)))


def size_of(data: Matrix | Table | Graph | Distances) -> str:
    """As the user's own table has it, even if the matrix holds its levels."""
    if isinstance(data, Graph):
        return describe_graph(data)
    if isinstance(data, Distances):
        return describe_distances(data)
    if isinstance(data, Matrix) and data._levels is None:
        return describe_matrix(data)
    if isinstance(data, Table) and data._counts.are_ones:
        return describe_matrix(converted(data))
    return describe_table(data._as_table())
