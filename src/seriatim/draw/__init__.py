"""Pictures of results. Matplotlib is imported only when one is drawn."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from seriatim._errors import InputError, brief
from seriatim._optional import require
from seriatim.certificates.base import Certificate
from seriatim.certificates.estimates import Estimate
from seriatim.data.distances import DistancesLike
from seriatim.data.graph import GraphLike
from seriatim.data.matrix import MatrixLike
from seriatim.view.view import View

if TYPE_CHECKING:
    from seriatim.trees.pq_tree import PQTree


def draw(
    data: MatrixLike | GraphLike | DistancesLike | None,
    result: Certificate | Estimate | PQTree,
    ax: Any = None,
) -> Any:
    """Draw a result for its input. A certificate is verified first.

    Parameters
    ----------
    data : MatrixLike or GraphLike or Distances or None
        The matrix, table or graph as it was given to the function that returned `result`.
        None draws an obstruction, an interval model or a `PQTree` by itself, unverified.
    result : Certificate or Estimate or PQTree
        What to draw.
    ax : matplotlib.axes.Axes, optional
        Where to draw; a picture of two panels divides it. By default, a new pyplot figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes that were drawn on.

    Raises
    ------
    InvalidCertificate
        If `result` does not prove its verdict about `data`.
    MissingDependency
        If Matplotlib is not installed.

    Examples
    --------
    >>> from matplotlib.figure import Figure
    >>> from seriatim import check_interval
    >>> path, ax = [("a", "b"), ("b", "c")], Figure().subplots()
    >>> draw(path, check_interval(path), ax) is ax
    True
    """
    require("matplotlib")
    from seriatim.draw.pictures import picture_of

    if isinstance(result, Certificate | Estimate):
        picture = picture_of(View(result) if data is None else View.of(data, result))
    else:
        picture = picture_of(result)
    if ax is None:
        ax = require("matplotlib.pyplot").figure(figsize=picture.size).add_axes(picture.box)
    elif not hasattr(ax, "set_axis_off"):
        raise InputError(f"ax is one matplotlib Axes, not {brief(ax)}")
    picture.paint(ax)
    return ax
