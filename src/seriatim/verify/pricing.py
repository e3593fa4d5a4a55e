"""The cost of an order that the user brings."""

from typing import Any

from seriatim._errors import InputError, InvalidCertificate
from seriatim._native.memory import Floats, Integers, Ints
from seriatim.certificates import derived
from seriatim.certificates.repairs import Repair
from seriatim.data.labels import Labels, Selection, hashed, listed
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, ordered_noun
from seriatim.data.weights import exact_total
from seriatim.verify.costs import CHARGES, order_payments
from seriatim.verify.members import permutation


def positions_of(order: Any, labels: Labels, noun: str) -> Ints:
    if isinstance(order, set | frozenset):
        raise InputError("the order is a set, which has no order")
    names = Selection.of(listed(order, "the order"))
    hashed(names.labels)  # for its errors
    try:
        return permutation(names, labels, noun)[0]
    except InvalidCertificate as error:
        raise InputError(str(error)) from None


def order_total(asked: Matrix | Levels, order: Integers, by: str, weights: Floats | None) -> float:
    """`weights` take the place of the matrix's own. It is rounded as a repair's cost is."""
    if isinstance(asked, Levels):
        levels = asked.listed()
        return exact_total(levels.steps, levels.gaps(order))
    if weights is None:
        weights = CHARGES[by].weighs.weights(asked)
    return exact_total(weights, order_payments(asked, order, by))


@derived.cost_of.supplied_by
def _cost_of(repair: Repair, order: Any) -> float:
    if not repair._prices_orders:
        raise InputError(
            f"an order does not fix the cost of a {repair.property} repair by {repair.by}"
        )
    asked = repair._input()
    positions = positions_of(order, asked.column_labels, ordered_noun(asked, repair.transpose))
    return order_total(asked, positions, repair.by, repair._weights)
