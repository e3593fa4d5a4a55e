"""The public repairs of a graph. They differ only in their property, and share one docstring."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Literal, TypeVar

from seriatim.certificates.costs import VERTICES
from seriatim.certificates.repairs import Repair
from seriatim.data.graph import Graph, GraphLike
from seriatim.data.protocols import WeightsLike
from seriatim.data.weights import vertex_attribute
from seriatim.properties.registry import PROPERTIES
from seriatim.repair.decomposition import repair
from seriatim.repair.search import Progress, Search, Seed

_Function = TypeVar("_Function", bound=Callable[..., Repair])

_DOCSTRING = """Find the lightest vertices whose deletion leaves {goal} graph{or_edges}.

    `{check}` defines the property. The problem is NP-hard: at the time limit, or at
    Ctrl-C, the best answer so far comes back.

    Parameters
    ----------
    graph : GraphLike
        A `Graph`, or anything that converts to one.
    weights : WeightsLike or str, optional
        The weight of each vertex: a sequence, a mapping by label, or the name of a vertex attribute
        of a NetworkX, igraph or rustworkx graph. By default 1.
    time_limit : float or None, default 60
        In seconds; None for no limit.
    seed : int or numpy.random.Generator or None, default 0
        For the random choices; None for new ones each time. A search that the clock cuts short can
        vary between runs even with a seed.{by}
    progress : callable, optional
        Called with the cost and the lower bound when either changes.
    prove : bool, default False
        Also prove the lower bound, in a form that `verify` checks. This takes longer.

    Returns
    -------
    Repair
        The best repair found, with a lower bound on the cost of any other.
        Like any `Repair`, it is true only if nothing needed repair.

    Raises
    ------
    InputError
        If the input, a weight or an option is not valid.{too_large}
    MissingDependency
        If a repair is needed and the solver, highspy, is not installed.

    References
    ----------
    J. M. Lewis and M. Yannakakis, The Node-Deletion Problem for Hereditary Properties Is
    NP-Complete, 1980.

    Examples
    --------
    >>> square_and_edge = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5)]
    >>> result = {name}(square_and_edge, weights=[3, 3, 1, 3, 1, 1])
    >>> result.removed, result.cost, result.optimal
    ((2,), 1, True){example}
    """
_COMPLETING = {
    "or_edges": ", or the fewest edges to add",
    "by": """
    by : {"vertices", "edges"}, default "vertices"
        What is paid for. Each added edge costs 1, and there are no `weights`. A chordal completion
        is always minimal: no added edge can be left out. An interval completion is the least
        possible for components of up to 22 vertices, and beyond that need not be minimal.""",
    "too_large": " Or if a completion would add more than\n        25 million edges.",
    "example": """
    >>> result = NAME(square_and_edge, by="edges")
    >>> len(result.added), result.clique_size, result.optimal
    (1, 3, True)""",
}


def _documented(goal: str, completes: bool = False) -> Callable[[_Function], _Function]:
    def document(function: _Function) -> _Function:
        name = function.__name__
        check = name.replace("repair", "check")
        more = {key: text.replace("NAME", name) * completes for key, text in _COMPLETING.items()}
        function.__doc__ = _DOCSTRING.format(goal=goal, name=name, check=check, **more)
        return function

    return document


def _repair(name: str, graph: Any, by: str, weights: Any, search: Search) -> Repair[Graph]:
    if isinstance(weights, str) and PROPERTIES[name].cost_named(by).deletes:
        weights = vertex_attribute(graph, weights)
    return repair(name, graph, by, weights, search)


@_documented("an interval", completes=True)
def repair_interval(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    by: Literal["vertices", "edges"] = "vertices",
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair("interval", graph, by, weights, Search(time_limit, seed, progress, prove))


@_documented("a chordal", completes=True)
def repair_chordal(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    by: Literal["vertices", "edges"] = "vertices",
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair("chordal", graph, by, weights, Search(time_limit, seed, progress, prove))


@_documented("a unit interval")
def repair_unit_interval(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair(
        "unit-interval", graph, VERTICES.name, weights, Search(time_limit, seed, progress, prove)
    )


@_documented("a circular-arc")
def repair_circular_arc(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair(
        "circular-arc", graph, VERTICES.name, weights, Search(time_limit, seed, progress, prove)
    )


@_documented("a normal Helly circular-arc")
def repair_normal_helly_circular_arc(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair(
        "normal-helly-circular-arc",
        graph,
        VERTICES.name,
        weights,
        Search(time_limit, seed, progress, prove),
    )


@_documented("a proper circular-arc")
def repair_proper_circular_arc(
    graph: GraphLike,
    weights: WeightsLike | str | None = None,
    time_limit: float | None = 60,
    seed: Seed = 0,
    *,
    progress: Progress | None = None,
    prove: bool = False,
) -> Repair[Graph]:
    return _repair(
        "proper-circular-arc",
        graph,
        VERTICES.name,
        weights,
        Search(time_limit, seed, progress, prove),
    )
