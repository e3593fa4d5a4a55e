"""The properties by name, as the command line and `check_many` take them."""

from seriatim._errors import InputError, brief
from seriatim._native.memory import Ints
from seriatim.certificates import derived
from seriatim.certificates.base import Certificate
from seriatim.data.labelled import Labelled
from seriatim.data.matrix import Matrix
from seriatim.kernels.tucker.known_cells import filled_to_suit, known_tucker
from seriatim.properties import (
    chordal,
    circular_arc,
    circular_ones,
    consecutive_ones,
    interval,
    normal_helly_circular_arc,
    proper_circular_arc,
    robinson,
    unit_interval,
)
from seriatim.properties.record import Property, labelled_tucker

_MODULES = (
    consecutive_ones,
    circular_ones,
    chordal,
    interval,
    unit_interval,
    circular_arc,
    normal_helly_circular_arc,
    proper_circular_arc,
    robinson,
)
PROPERTIES: dict[str, Property] = {each.PROPERTY.name: each.PROPERTY for each in _MODULES}


def property_named(name: str) -> Property:
    spelled = str(name).lower().replace("_", "-")
    for each in PROPERTIES.values():
        if spelled == each.name or spelled in each.aliases:
            return each
    raise InputError(f"the property {brief(name)} is none of {', '.join(PROPERTIES)}")


@derived.answer.supplied_by
def _answer(name: str, data: Labelled, order: Ints | None = None) -> Certificate | None:
    """Check `data`. With unknown cells, return a no on known cells or None, which is no verdict.

    That search is thorough if it is given an `order` of the columns that suits nearly all rows.
    """
    if not isinstance(data, Matrix) or data._unknown is None:
        return PROPERTIES[name].check(data)
    cells = data._csr if order is None else filled_to_suit(data._csr, data._unknown, order)
    found = known_tucker(cells, data._unknown, is_thorough=order is not None)
    return found and labelled_tucker(name, data, False, found)
