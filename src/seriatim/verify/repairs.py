"""Check that a repair works and costs what it says, and that conflicts are what they claim."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from seriatim._errors import InvalidCertificate, brief, counted
from seriatim._native.csr import cell_keys, flagged
from seriatim._native.memory import Floats, Integers, Ints
from seriatim._text import shortest
from seriatim.certificates.base import Certificate
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.matrices import ColumnOrder, TuckerSubmatrix
from seriatim.certificates.repairs import Repair
from seriatim.data.known_order import NO_PAIRS
from seriatim.data.labels import Labels, Selection
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, matrix_of_levels, unknown_cells
from seriatim.data.members import Member
from seriatim.data.selecting import flipped
from seriatim.data.seriated import cells_used
from seriatim.verify.bounds import as_float, derive_bound
from seriatim.verify.completions import verify_completion
from seriatim.verify.costs import CHARGES, order_payments
from seriatim.verify.matrices import verify_order, verify_tucker
from seriatim.verify.members import Nouns, distinct, locate, permutation
from seriatim.verify.rules import rule_of, verify_answer
from seriatim.verify.tables import additions, named_levels
from seriatim.verify.variables import Variables

# The relative errors that are allowed in a cost which floats cannot hold exactly.
_LAST_BITS = 2**-50
_MOST_ROUNDING = 1e-12  # however many terms it has


def verify_repair(data: Any, repair: Repair) -> None:
    """The keys in `repair.unchecked` are only checked to be consistent with the others."""
    if isinstance(data, Levels) and repair._evidence:  # a proof of a bound speaks of any level
        data = matrix_of_levels(data)
    before = _conditions(data, repair)
    if isinstance(data, Levels):
        is_free = _verify_table_costs(data, repair, before)
    else:
        is_free = _verify_costs(data, repair, before)
    if repair.lower_bound > repair.cost or repair.optimal != (repair.lower_bound == repair.cost):
        raise InvalidCertificate('"optimal" must say whether the lower bound equals the cost')
    if repair.holds != is_free:
        raise InvalidCertificate('"holds" must say whether the input needed no repair')
    if repair._obstruction is not None:
        _verify_obstruction(data, repair, repair._obstruction)
    if repair.proved_bound is not None:
        reached = min(_proved(data, repair, before), repair.lower_bound)
        if repair.proved_bound > reached:
            raise InvalidCertificate(
                f"the proof reaches {reached:.17g}, not the proved_bound {repair.proved_bound:.17g}"
            )


def _weights(data: Any, repair: Repair) -> Floats:
    return CHARGES[repair.by].weighs.weights(data) if repair._weights is None else repair._weights


def _verify_costs(data: Any, repair: Repair, before: Ints) -> bool:
    """Of the repair and of its ties. Return whether nothing is paid for."""
    labels, weights = CHARGES[repair.by].weighs.labels(data), _weights(data, repair)
    paid, nouns = _payments(data, repair, before), Nouns.of(repair.transpose)
    if len(weights) != len(labels):
        raise InvalidCertificate(f"there are {len(weights)} weights, and {len(labels)} are needed")
    _check_cost("the repair", weights * paid, weights, repair)
    for tie in _other_ties(repair):
        if repair.by == "columns":
            kept, place = distinct(tie, data.column_labels, nouns.column)
            verify_answer(Member.COLUMN.remainder(data, kept), replace(repair._proof, _order=tie))
            times: Integers = (place < 0).astype(np.int64)
        else:
            times = _order_costs(data, tie, repair.by, nouns, before)
        _check_cost("a tie", weights * times, weights, repair)
    return not paid.any()


def _verify_table_costs(levels: Levels, repair: Repair, before: Ints) -> bool:
    """As `_verify_costs`, from the cells."""
    if repair._removed.size:
        raise InvalidCertificate(f"a repair by {repair.by} removes nothing")
    cells, unknown = levels.by_curve(), levels.unknown_by_curve()

    def check(what: str, order: Selection) -> Floats:
        rows = _keeping(levels.column_labels, order, Nouns.of(True), before)
        _check_cost(what, added := additions(cells, unknown, rows).totals(), cells.values, repair)
        return added

    added = check("the repair", repair._proof._order)
    for tie in _other_ties(repair):
        check("a tie", tie)
    return not len(added)


def _proved(data: Any, repair: Repair, before: Ints) -> float:
    if not repair._evidence:
        return 0
    weights = _weights(data, repair)
    variables = Variables(data, repair.property, repair.by, weights, repair.transpose, before)
    return as_float(derive_bound(variables, repair._evidence))


def _conditions(data: Any, repair: Repair) -> Ints:
    """Check that the repair is about this input as it was read. Return its known order."""
    unknowns = unknown_cells(data)
    if unknowns != repair._unknowns:
        raise InvalidCertificate(
            f"the input has {counted(unknowns, 'unknown cell')}, and the repair takes "
            f"{repair._unknowns} to be unknown"
        )
    is_linear = repair.property == "consecutive-ones" and CHARGES[repair.by].weighs.is_row
    has_unknown = isinstance(data, Matrix) and data.unknowns
    if not is_linear and (has_unknown or repair._before or repair._seriated or repair.resamples):
        raise InvalidCertificate(
            f"a repair of {repair.property} by {repair.by} cannot have unknown cells, a known "
            "order or ranges"
        )
    if repair._seriated not in (None, used := is_linear and cells_used(data)):
        raise InvalidCertificate(f"the repair is about {repair._seriated}, and the input is {used}")
    if repair._before is None:
        return NO_PAIRS
    noun = Nouns.of(repair.transpose).column
    return np.column_stack([locate(side, data.column_labels, noun) for side in repair._before])


def _verify_obstruction(data: Any, repair: Repair, found: Certificate) -> None:
    if isinstance(found, TuckerSubmatrix):
        found = replace(found, transpose=repair.transpose)  # for its messages
        data = named_levels(data, found._rows) if isinstance(data, Levels) else data
    try:
        rule_of(repair.property).no.check(data, found)
    except InvalidCertificate as error:
        raise InvalidCertificate(f"in the obstruction, {error}") from None


def _payments(data: Any, repair: Repair, before: Ints) -> Integers:
    """How many times each weight is due."""
    nouns = Nouns.of(repair.transpose)
    charge = CHARGES[repair.by]
    member = {Member.COLUMN: nouns.column, Member.VERTEX: "vertex"}.get(charge.weighs, nouns.row)
    _, place = distinct(repair._removed, charge.weighs.labels(data), member)
    if not charge.removes:
        if repair._removed.size:
            raise InvalidCertificate(f"a repair by {repair.by} removes nothing")
        if repair.by == "edges":
            return verify_completion(data, repair)
        paid = _order_costs(data, repair._proof._order, repair.by, nouns, before)
        if repair._flips is not None:
            _verify_flips(data, repair, *repair._flips, paid)
        return paid
    rest = charge.weighs.remainder(data, flagged(place < 0))
    if getattr(data, "unknowns", 0) or len(before):
        _verify_no_gap(rest, repair, before)
    else:
        verify_answer(rest, repair._proof)
    return (place >= 0).astype(np.int64)


def _order_costs(matrix: Matrix, order: Selection, by: str, nouns: Nouns, before: Ints) -> Integers:
    return order_payments(matrix, _keeping(matrix.column_labels, order, nouns, before), by)


def _keeping(labels: Labels, order: Selection, nouns: Nouns, before: Ints) -> Ints:
    """The positions of an order, which must hold every label and keep the known pairs."""
    columns, place = permutation(order, labels, nouns.column)
    for pair in before[place[before[:, 0]] >= place[before[:, 1]]].tolist():
        first, second = (brief(labels[column]) for column in pair)
        raise InvalidCertificate(f"the known order has {first} before {second}, and this does not")
    return columns


def _verify_no_gap(matrix: Matrix, repair: Repair, before: Ints = NO_PAIRS) -> None:
    nouns = Nouns.of(repair.transpose)
    paid = _order_costs(matrix, repair._proof._order, "rows", nouns, before)
    if paid.any():
        row = brief(matrix.row_labels[int(paid.argmax())])
        raise InvalidCertificate(f"the ones of {nouns.row} {row} are not consecutive in the order")


def _check_cost(what: str, terms: Floats, weights: Floats, repair: Repair) -> None:
    """The stored cost must be the sum of `terms`, which come from `weights` or a table's numbers.

    With whole weights and a sum below 2**53, floats are exact, so the two must be equal. Otherwise
    they may differ in the last bits. Without a proved bound, whose comparison with the cost needs
    those bits, one more rounding is allowed for each term.
    """
    cost = math.fsum(terms)
    rounding = _LAST_BITS
    if cost < 2**53 and (weights == np.floor(weights)).all():
        rounding = 0
    elif repair.proved_bound is None:  # another program may have added it up in another order
        rounding = min(_LAST_BITS + np.count_nonzero(terms) * 2**-53, _MOST_ROUNDING)
    if not math.isclose(cost, repair.cost, rel_tol=rounding):
        found, claimed = (shortest(float(each)) for each in (cost, repair.cost))
        raise InvalidCertificate(f"{what} costs {found}, not {claimed}")


def _verify_flips(
    matrix: Matrix, repair: Repair, rows: Selection, columns: Selection, paid: Integers
) -> None:
    nouns = Nouns.of(repair.transpose)
    cells = (
        locate(rows, matrix.row_labels, nouns.row),
        locate(columns, matrix.column_labels, nouns.column),
    )
    if (np.bincount(cells[0], minlength=len(paid)) != paid).any():
        raise InvalidCertificate(f"the flips listed are not as many as each {nouns.row} needs")
    keys = cells[0].astype(np.int64) * matrix.shape[1] + cells[1]
    if matrix._unknown is not None and np.isin(keys, cell_keys(matrix._unknown)).any():
        raise InvalidCertificate("a cell to flip is unknown")
    _verify_no_gap(flipped(matrix, *cells), repair)


def _other_ties(repair: Repair) -> Sequence[Selection]:
    """Those after `order`, once the list is known to have the right form."""
    if repair._ties is None:
        return ()
    orders = [tuple(each.names()) for each in repair._ties]
    if orders[:1] != [repair.order] or (repair.all_ties and not repair.optimal):
        raise InvalidCertificate('"ties" must begin with "order", and be all only of an optimum')
    if len({frozenset((order, order[::-1])) for order in orders}) < len(orders):
        raise InvalidCertificate("a tie is listed twice, or with its mirror")
    return repair._ties[1:]


def verify_conflicts(matrix: Matrix, conflicts: Conflicts) -> None:
    if conflicts._order is not None:
        verify_order(matrix, ColumnOrder(conflicts.property, conflicts.transpose, conflicts._order))
    found, nouns = conflicts.submatrices, Nouns.of(conflicts.transpose)
    # Locate all the labels at once, so that they are looked up once and not for each submatrix.
    rows = locate(
        Selection.of([row for each in found for row in each.rows]), matrix.row_labels, nouns.row
    )
    names = Selection.of([column for each in found for column in each.columns])
    columns = locate(names, matrix.column_labels, nouns.column)
    seen = set()
    for each in found:
        own_rows, rows = np.split(rows, [len(each.rows)])
        own_columns, columns = np.split(columns, [len(each.columns)])
        chosen = (
            Selection(matrix.row_labels, own_rows),
            Selection(matrix.column_labels, own_columns),
        )
        verify_tucker(matrix, replace(each, _rows=chosen[0], _columns=chosen[1]))
        seen.add(frozenset(each.rows))
    if len(seen) < len(found):
        raise InvalidCertificate(f"two conflicts have the same {nouns.row}s")
    apart = [row for each in conflicts.disjoint for row in each.rows]
    if len(set(apart)) < len(apart):
        raise InvalidCertificate(f"two of the disjoint conflicts share a {nouns.row}")
