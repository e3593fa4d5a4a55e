"""The panels of an answer that orders the input or gives a model of it."""

from typing import Any

from seriatim._errors import counted
from seriatim._native.csr import count_up
from seriatim._native.memory import Integers
from seriatim._text import printable
from seriatim.data.labels import Selection
from seriatim.report.html.grids import MOST_SHOWN, Panel, ordered_grid
from seriatim.view.parts import Model
from seriatim.view.view import View


def ordered(view: View) -> Panel:
    if view.is_graph and view.model is None:
        return ordered_grid(view, "In elimination order")
    if not view.estimate and view.result.property == "circular-ones":
        edges = "bottom edge joins the top" if view.terms.transpose else "right edge joins the left"
        return ordered_grid(view, f"As ordered; the {edges}")
    return ordered_grid(view, "As ordered")


def model_spans(model: Model) -> Panel:
    vertices, starts, ends, length = model
    heading = "Arcs, with the circle unrolled: the right edge joins the left"
    if length is None:
        heading, length = "Intervals", int(ends.max(initial=0)) + 1
    return _spans(heading, vertices, model.by_start(), starts, ends, length)


def ranges(view: View) -> Panel:
    """Places are counted from 1 on the page."""
    assert view.ranges is not None
    places = count_up(len(view.ranges))
    if view.estimate:
        heading = f"Each {view.terms.column}'s estimated place as a dot, and its range as a bar"
    else:
        heading = (
            f"Where each row stands in 90% of {counted(view.result.resamples, 'resample')}, with "
            "its place in the order as a dot. This is an estimate, and no proof"
        )
    low, high = view.ranges.T
    panel = _spans(heading, view.order, places, low, high, len(places))
    panel["dots"] = places[:: _step(places)].tolist()
    return panel | {"isNamed": True} if view.estimate else panel


def _spans(
    heading: str, names: Selection, order: Any, starts: Integers, ends: Integers, length: int
) -> Panel:
    shown = order[:: (step := _step(order))]
    return {
        "kind": "spans",
        "heading": f"{heading} (one in every {step} is shown)" if step > 1 else heading,
        "names": list(map(printable, names.names(shown))),
        "starts": starts[shown].tolist(),
        "ends": ends[shown].tolist(),
        "length": length,
    }


def _step(order: Integers) -> int:
    return max(-(-len(order) // MOST_SHOWN), 1)
