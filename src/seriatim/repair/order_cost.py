"""The cost of an order that the user brings."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal

from seriatim._errors import InputError, brief
from seriatim.certificates.costs import COSTS
from seriatim.data.matrix import MatrixLike, converted, ordered_noun
from seriatim.data.protocols import WeightsLike
from seriatim.data.weights import as_weights
from seriatim.verify.pricing import order_total, positions_of


def order_cost(
    matrix: MatrixLike,
    order: Iterable[Any],
    by: Literal["rows", "whole-rows", "flips", "gaps", "swaps", "triples"] = "gaps",
    weights: WeightsLike | None = None,
    *,
    transpose: bool = False,
) -> float:
    """Work out what any order of the columns of a 0/1 matrix costs.

    To set an order beside a result, use `Repair.cost_of`, which asks that result's own question.

    Parameters
    ----------
    matrix : MatrixLike
        A `Matrix`, or anything that converts to one. It may have levels and unknown cells. Any
        count that is not zero is a 1.
    order : iterable
        Every column's label, once.
    by : {"rows", "whole-rows", "flips", "gaps", "swaps", "triples"}, default "gaps"
        What to pay for; see `repair_consecutive_ones`. By rows, each row with a gap pays.
    weights : WeightsLike, optional
        The weight of each row. By default the matrix's own weights, or else 1.
    transpose : bool, default False
        Exchange rows and columns first, so that `order` is one of the rows.

    Returns
    -------
    float
        The cost, as an int if it is whole.

    Raises
    ------
    InputError
        If the input, the order, a weight or `by` is not valid.

    Examples
    --------
    >>> ring = {"r": ["a", "b"], "s": ["b", "c"], "t": ["a", "c"]}
    >>> order_cost(ring, ["a", "b", "c"], weights=[5, 2, 4])
    4
    """
    offered = [name for name, cost in COSTS.items() if cost.weighs.is_row]
    if not isinstance(by, str) or by not in offered:
        raise InputError(f"an order has a cost by {', '.join(offered)}; not by {brief(by)}")
    data = converted(matrix).transpose() if transpose else converted(matrix)
    columns = positions_of(order, data.column_labels, ordered_noun(data, bool(transpose)))
    members = COSTS[by].weighs
    given = None if weights is None else as_weights(weights, members.labels(data), members.value)
    return order_total(data, columns, by, given)
