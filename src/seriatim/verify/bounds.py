"""Derive a repair's lower bound from its proof: in exact arithmetic, with no solver.

A proof is a list of parts that share no variable, so that their bounds add up.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim.certificates.fields import Fields, as_list
from seriatim.verify.chords import Chords, check_apart
from seriatim.verify.exhaustion import DenseRows, least_cost, most_columns
from seriatim.verify.variables import Constraint, Variable, Variables


def derive_bound(variables: Variables, proof: Any) -> Fraction:
    """What `proof` establishes: the sum of the bounds of its parts.

    Each part bounds only what its own variables cost. A member's variable stands for all that the
    member pays, so no other part may use that member or any cell of it.
    """
    if variables.by == "edges":
        return _completion_bound(variables, proof)
    total, claimed = Fraction(0), defaultdict[int, set[int | None]](set)
    for stored in as_list(proof, "proof"):
        value, used = _part(variables, Fields(stored, "a part of the proof"))
        for member, column in used:
            others = claimed[member]
            if others and (column is None or None in others or column in others):
                raise InvalidCertificate("two parts of the proof count the same cost")
            others.add(column)
        total += value
    return total


def as_float(bound: Fraction) -> float:
    """The least float that is not below `bound`, for any bound that a cost can have.

    A cost is itself a rounded sum, so a bound that equals it exactly must not be rounded down.
    """
    nearest = float(min(bound, Fraction(10**308)))
    return math.nextafter(nearest, math.inf) if nearest < bound else nearest


def _part(variables: Variables, part: Fields) -> tuple[Fraction, set[Variable]]:
    kind, by = part.get("kind", str), variables.by
    if kind == "obstructions":  # a row with a gap costs its weight at least, by any cost
        return _cases(variables.weight, part, variables.obstruction, variables.member)
    if kind == "triples" and by in ("gaps", "swaps", "triples"):
        return _cases(variables.weight, part, variables.triple, variables.cell)
    if kind == "exhaustion" and variables.name == "consecutive-ones" and by != "columns":
        return _exhaustion(variables, part)
    raise InvalidCertificate(f"{brief(kind)} proves no bound for a repair by {by}")


def _completion_bound(variables: Variables, proof: Any) -> Fraction:
    total, parts = Fraction(0), []
    for stored in as_list(proof, "proof"):
        part = Fields(stored, "a part of the proof")
        kind, chords = part.get("kind", str), Chords(variables, part)
        if kind == "hole":
            total += chords.hole()
        elif kind == "chords":
            total += _cases(chords.weight, part, chords.constraint, chords.pair)[0]
        elif kind == "exhaustion" and variables.name == "interval":
            total += chords.least_profile()
        else:
            raise InvalidCertificate(f"{brief(kind)} proves no bound for a {variables.name} repair")
        parts.append(chords)
    check_apart(variables, parts)
    return total


def _exhaustion(variables: Variables, part: Fields) -> tuple[Fraction, set[Variable]]:
    """The least that the listed rows cost, over all orders of their own columns.

    Take any allowed order of the whole matrix, and leave the other columns out. That raises no
    row's cost, and it keeps the known order of the columns that remain. So the rows cost at least
    this much in the whole matrix too.
    """
    used = {variables.member(label) for label in part.items("rows")}
    weights, unit = _whole(variables.weight, used)
    members = [variables.rows_of(member) for member, _ in weights]
    rows = [row for each in members for row in each]
    listed = map(variables.column, part.items("columns") if "columns" in part else ())
    columns = list(frozenset(listed).union(*(variables.sets[row] for row in rows)))
    if not (0 < len(columns) <= most_columns(variables.by) and members and all(members)):
        raise InvalidCertificate(
            f"{len(columns)} {variables.nouns.column}s cannot be tried in every order"
        )
    ones, unknown = (
        np.array([[column in sets[row] for column in columns] for row in rows], np.int64)
        for sets in (variables.sets, variables.unknown)
    )
    place = {column: place for place, column in enumerate(columns)}
    before = [(place[a], place[b]) for a in columns for b in variables.later[a] if b in place]
    firsts = np.cumsum([0, *map(len, members[:-1])])
    table = DenseRows(ones, 1 - ones - unknown, firsts, list(weights.values()), before)
    return least_cost(table, variables.by) * unit, used


def _cases(
    weight_of: Callable[[Variable], Fraction],
    part: Fields,
    constraint_of: Callable[[Any], Constraint],
    variable_of: Callable[[Any], Variable],
) -> tuple[Fraction, set[Variable]]:
    """The bound that a tree of cases proves, and the variables that it uses.

    The tree is stored in preorder. Each branch fixes one variable, to 0 in its first subtree and to
    1 in its second. Every repair therefore agrees with the path to exactly one leaf, and costs at
    least that leaf's bound. So the tree proves the least of its leaves' bounds.
    """
    constraints = [constraint_of(each) for each in part.items("constraints")]
    nodes = [Fields(each, "a node of the proof") for each in part.items("tree")]
    used = {variable for each in constraints for variable, _ in each.literals}
    used |= {variable_of(node.raw("branch")) for node in nodes if "branch" in node}
    weights, unit = _whole(weight_of, used)
    # The path from the root, as the variables that it fixes in turn. A branch takes the value 0 and
    # later 1, and is then undone, so that memory stays linear in the proof however deep it is.
    fixed: dict[Variable, int] = {}
    paid, least, is_whole = 0, None, False  # `paid` is the weight of those fixed to 1
    for node in nodes:
        if is_whole:
            raise InvalidCertificate("the proof's tree goes on after its last leaf")
        if "branch" in node:
            if (variable := variable_of(node.raw("branch"))) in fixed:
                raise InvalidCertificate("the proof's tree fixes a variable twice")
            fixed[variable] = 0
            continue
        bound = paid + _leaf(node, constraints, weights, unit, fixed)
        least, is_whole = bound if least is None else min(least, bound), True
        while fixed and is_whole:
            variable, value = fixed.popitem()
            paid += -weights[variable] if value else weights[variable]
            if not value:
                fixed[variable], is_whole = 1, False
    if least is None or not is_whole:
        raise InvalidCertificate("the proof's tree leaves a case out")
    return max(least, 0) * unit, used


def _leaf(
    node: Fields,
    constraints: Sequence[Constraint],
    weights: dict[Variable, int],
    unit: Fraction,
    fixed: dict[Variable, int],
) -> int:
    """A bound on what the variables that are not fixed cost.

    A solution meets each constraint with a surplus of 0 or more. So for any multipliers >= 0, it
    costs at least its cost less each surplus times its multiplier. That expression is a constant
    plus one term for each variable, and it is least when each free variable makes its own term
    least. In units the cost is whole, so the bound is rounded up.
    """
    places, multipliers = node.items("constraints"), node.items("multipliers")
    numbers = [*places, *multipliers, node.get("denominator", int) - 1]
    if len(places) != len(multipliers) or not all(
        type(each) is int and each >= 0 for each in numbers
    ):
        raise InvalidCertificate("a leaf of the proof needs a whole multiplier for each constraint")
    total, load = 0, defaultdict[Variable, int](int)
    for place, multiplier in zip(places, multipliers, strict=True):
        if place >= len(constraints):
            raise InvalidCertificate(f"the proof has no constraint {brief(place)}")
        literals, least = constraints[place]
        total += multiplier * least
        for variable, value in literals:
            load[variable] += multiplier if value else -multiplier * least
            total -= 0 if value else multiplier * least
    # In units, a multiplier is worth `up / down`.
    up, down = (1 / unit / node.get("denominator", int)).as_integer_ratio()
    total *= up
    for variable, amount in load.items():
        if variable in fixed:
            total -= amount * up * fixed[variable]
        else:
            total += min(weights[variable] * down - amount * up, 0)
    return -(-total // down)


def _whole(
    weight_of: Callable[[Variable], Fraction], used: set[Variable]
) -> tuple[dict[Variable, int], Fraction]:
    """The weights, as whole multiples of the largest unit that allows it."""
    weights = {variable: weight_of(variable) for variable in used}
    denominator = math.lcm(*(weight.denominator for weight in weights.values()))
    unit = Fraction(
        math.gcd(*(int(weight * denominator) for weight in weights.values())) or 1, denominator
    )
    return {variable: int(weight / unit) for variable, weight in weights.items()}, unit
