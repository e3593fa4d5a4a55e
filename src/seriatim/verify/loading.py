"""Turn the stored form of a result back into the result."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim.certificates.base import FORMAT, Certificate
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.extras import FORMS, LABEL, conformed
from seriatim.certificates.fields import Fields, as_amount, as_integers, as_selection, copied
from seriatim.certificates.repairs import Repair
from seriatim.data.labels import Selection
from seriatim.data.weights import MAX_WEIGHT
from seriatim.verify.forms import load_tucker_submatrix
from seriatim.verify.rules import rule_of

NO_CERTIFICATE = "this is an estimate, which proves nothing; seriate gives a certificate"


def load(stored: Mapping[str, Any]) -> Certificate:
    """The result, if `stored` has the right form."""
    fields = Fields(stored)
    version = fields.get("format", int)
    if version != FORMAT:
        raise InvalidCertificate(
            f"the certificate has format {brief(version)}; this seriatim reads format {FORMAT}"
        )
    if "estimate" in fields and "property" not in fields:
        raise InvalidCertificate(NO_CERTIFICATE)
    name = fields.get("property", str)
    rule = rule_of(name)
    if "by" in fields:
        return _repair(name, fields)
    if "conflicts" in fields and name == "consecutive-ones":
        return _conflicts(name, fields)
    result = (rule.yes if fields.get("holds", bool) else rule.no).load(name, fields)
    extras = {
        key: conformed(stored[key], FORMS[key], key) for key in result._offers if key in fields
    }
    return replace(result, _extras=extras)


def _repair(name: str, fields: Fields) -> Repair:
    by = fields.get("by", str)
    if by not in rule_of(name).repairs:
        raise InvalidCertificate(f"{name} is not repaired by {brief(by)}")
    weights = None
    if "weights" in fields:
        weights = np.array([as_amount(each, "weights") for each in fields.items("weights")], float)
        if weights.max(initial=0) > MAX_WEIGHT:
            raise InvalidCertificate("the weights are too large to add up")
    repair = Repair(
        property=name,
        by=by,
        cost=fields.amount("cost"),
        lower_bound=fields.amount("lower_bound"),
        optimal=fields.get("optimal", bool),
        _removed=fields.labels("removed"),
        _proof=rule_of(name).yes.load(name, fields),
        _holds=fields.get("holds", bool),
        _weights=weights,
    )
    if "obstruction" in fields:
        found = rule_of(name).no.load(name, Fields(fields.raw("obstruction"), '"obstruction"'))
        repair = replace(repair, _obstruction=found)
    if by == "flips":
        repair = replace(repair, _flips=_sides(fields, "flips"))
    if by == "edges":
        size = fields.get("clique_size", int)
        repair = replace(repair, _added=_sides(fields, "added"), clique_size=size)
    if "before" in fields and fields.items("before"):
        repair = replace(repair, _before=_sides(fields, "before"))
    if "unknown_cells" in fields:
        repair = replace(repair, _unknowns=fields.get("unknown_cells", int))
    if "seriated" in fields:
        if (cells := fields.get("seriated", str)) not in ("shares", "counts", "presence"):
            raise InvalidCertificate(
                f'"seriated" is shares, counts or presence, not {brief(cells)}'
            )
        repair = replace(repair, _seriated=cells, _missing=_missing(fields))
    if "ranges" in fields and name == "consecutive-ones":
        repair = _with_ranges(repair, fields)
    if "ties" in fields and name == "consecutive-ones":
        ties = tuple(as_selection(order, "ties") for order in fields.items("ties"))
        repair = replace(repair, _ties=ties, all_ties=fields.flag("all_ties"))
    if "proved_bound" in fields:
        evidence = copied(fields.items("proof"), "proof")
        repair = replace(repair, proved_bound=fields.amount("proved_bound"), _evidence=evidence)
    return repair


def _missing(fields: Fields) -> Any:
    if "missing" not in fields:
        return None
    if (missing := fields.get("missing", str)) not in ("absent", "present"):
        raise InvalidCertificate(f'"missing" is absent or present, not {brief(missing)}')
    return missing


def _sides(fields: Fields, key: str) -> tuple[Selection, Selection]:
    """Of a list of pairs."""
    pairs = fields.pairs(key)
    first, second = (as_selection([pair[side] for pair in pairs], key) for side in (0, 1))
    return first, second


def _with_ranges(repair: Repair, fields: Fields) -> Repair:
    ranges, count = fields.integer_pairs("ranges"), repair._proof._order.size
    low, high = ranges.T
    if len(ranges) != count or not ((low >= 0) & (low <= high) & (high < count)).all():
        raise InvalidCertificate('"ranges" must hold a lowest and a highest place for all "order"')
    if (resamples := fields.get("resamples", int)) < 1:
        raise InvalidCertificate('"resamples" must be one or more')
    return replace(repair, _ranges=ranges.astype(np.int32), resamples=resamples)


def _conflicts(name: str, fields: Fields) -> Conflicts:
    transpose = fields.flag("transpose")
    found = tuple(
        replace(load_tucker_submatrix(name, Fields(each, "a conflict")), transpose=transpose)
        for each in fields.items("conflicts")
    )
    disjoint = as_integers(fields.items("disjoint"), "disjoint").tolist()
    if not all(0 <= place < len(found) for place in disjoint):
        raise InvalidCertificate('"disjoint" must hold places in "conflicts"')
    result = Conflicts(
        name, transpose, found, tuple(disjoint), None if found else fields.labels("order")
    )
    ranking = conformed(fields.raw("ranking"), [(LABEL, int)], "ranking")
    if fields.get("holds", bool) != result.holds or ranking != list(map(list, result.ranking)):
        raise InvalidCertificate('"holds" and "ranking" must follow from "conflicts"')
    return result
