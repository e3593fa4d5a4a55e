"""Which picture a result gets."""

from functools import partial

from seriatim._errors import InputError, brief
from seriatim.certificates.graphs import ForbiddenSubgraph
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.draw.circles import arc_picture, ring_picture
from seriatim.draw.estimates import estimate_picture
from seriatim.draw.ford import ford_picture
from seriatim.draw.heat_maps import balls_picture, heat_picture
from seriatim.draw.intervals import model_picture
from seriatim.draw.matrices import paint_tucker, tucker_picture
from seriatim.draw.orders import order_picture
from seriatim.draw.ranges import with_ranges
from seriatim.draw.style import Picture
from seriatim.draw.subgraphs import LAID_OUT, subgraph_picture
from seriatim.draw.trees import tree_picture
from seriatim.report.wording import words_of
from seriatim.trees.pq_tree import PQTree
from seriatim.view.view import View


def picture_of(view: View | PQTree) -> Picture:
    if isinstance(view, PQTree):
        return tree_picture(view)
    if not isinstance(view, View):
        raise InputError(f"there is no picture of {brief(view)}")
    result = view.result
    if view.is_distances and view.asked is not None:
        return heat_picture(view) if view.has_order else balls_picture(view)
    if view.estimate:
        return estimate_picture(view)
    if isinstance(result, ForbiddenSubgraph):
        return (subgraph_picture if result.family in LAID_OUT else ring_picture)(view)
    if isinstance(result, TuckerSubmatrix):
        alone = Picture((4, 3.5), partial(paint_tucker, view=view))
        return alone if view.asked is None else tucker_picture(view)
    if view.model and view.repair is None:
        drawn = model_picture if view.model.circumference is None else arc_picture
        return drawn(view.model, words_of(view).caption)
    if not view.has_order:
        raise InputError(f"there is no picture of {brief(result)}")
    if view.asked is None:
        raise InputError("this picture needs the input: pass it as `data`")
    if "tree" in view.extras:
        return tree_picture(result.tree)
    picture = ford_picture(view) if view.has_counts else order_picture(view)
    return picture if view.ranges is None else with_ranges(picture, view)
