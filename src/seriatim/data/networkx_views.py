"""NetworkX's views, which pass for mappings or lists of pairs but seldom mean what those do."""

from typing import Any

from seriatim._errors import InputError
from seriatim._native.memory import without_collection
from seriatim.data.arrays import is_instance

_REPORTS = "networkx.classes.reportviews"


def is_networkx(data: object) -> bool:
    """A graph, or any view of one."""
    return type(data).__module__.startswith("networkx.classes.") or is_instance(
        data, "networkx", "Graph"
    )


def is_edge_view(data: object) -> bool:
    return any(is_instance(data, _REPORTS, name) for name in ("OutEdgeView", "OutEdgeDataView"))


def has_arcs(edges: object) -> bool:
    return type(edges).__name__.startswith(("In", "Out"))


def shown_pairs(view: Any, wanted: str) -> list[tuple[Any, Any]]:
    """The ends of the edges in a view of edges, without their keys and attributes."""
    if not is_edge_view(view):
        raise InputError(f"a NetworkX {type(view).__name__} is not {wanted}")
    with without_collection():
        return [edge[:2] for edge in view]


def shown_neighbours(view: Any) -> dict[Any, dict[Any, None]]:
    """The adjacency in a view of an undirected graph's neighbours."""
    name = type(view).__name__
    if "Adjacency" not in name:
        raise InputError(f"a NetworkX {name} is not a graph; pass the graph, or graph.edges")
    adjacency = {vertex: dict.fromkeys(view[vertex]) for vertex in view}
    # A multigraph's view of one vertex has this type too, with keys of edges for neighbours.
    if not all(v in adjacency.get(u, ()) for v, near in adjacency.items() for u in near):
        raise InputError(
            f"this NetworkX {name} is directed, or shows only one vertex's neighbours; "
            "pass the graph, or graph.to_undirected() to ignore the directions"
        )
    return adjacency
