"""What counts as a proof of each property. This table owes nothing to the properties' records."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from seriatim._errors import InvalidCertificate, brief
from seriatim.certificates.arcs import ArcModel, CircularArcObstruction
from seriatim.certificates.base import Certificate
from seriatim.certificates.fields import Fields
from seriatim.certificates.graphs import EliminationOrder, ForbiddenSubgraph, IntervalModel
from seriatim.certificates.matrices import ColumnOrder, TuckerSubmatrix
from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.verify import arcs, forms, graphs, matrices, robinson
from seriatim.verify.odd_walk import verify_odd_walk


class Proof(NamedTuple):
    kind: type[Certificate]
    load: Callable[[str, Fields], Certificate]
    check: Callable[[Any, Any], object]  # given the Matrix or Graph, and the result


class Rule(NamedTuple):
    subject: str  # "matrix", "graph" or "distances"
    yes: Proof
    no: Proof
    repairs: tuple[str, ...] = ("vertices",)


def _forbidding(*families: str) -> Proof:
    check = partial(graphs.verify_subgraph, families=families)
    return Proof(ForbiddenSubgraph, forms.load_forbidden_subgraph, check)


_LEKKERKERKER_BOLAND = ("G_I", "G_II", "G_III", "G_IV", "G_V")
RULES = {
    "consecutive-ones": Rule(
        "matrix",
        Proof(ColumnOrder, forms.load_consecutive_order, matrices.verify_order),
        Proof(TuckerSubmatrix, forms.load_tucker_submatrix, matrices.verify_tucker),
        ("rows", "whole-rows", "columns", "flips", "gaps", "swaps", "triples"),
    ),
    "circular-ones": Rule(
        "matrix",
        Proof(ColumnOrder, forms.load_column_order, matrices.verify_circle),
        Proof(TuckerSubmatrix, forms.load_cut_submatrix, matrices.verify_cut_tucker),
        ("rows", "columns"),
    ),
    "chordal": Rule(
        "graph",
        Proof(EliminationOrder, forms.load_elimination_order, graphs.verify_elimination),
        _forbidding("G_III"),
        ("vertices", "edges"),
    ),
    "interval": Rule(
        "graph",
        Proof(IntervalModel, forms.load_interval_model, graphs.verify_model),
        _forbidding(*_LEKKERKERKER_BOLAND),
        ("vertices", "edges"),
    ),
    "unit-interval": Rule(
        "graph",
        Proof(IntervalModel, forms.load_interval_model, graphs.verify_unit_model),
        _forbidding(*_LEKKERKERKER_BOLAND, "claw"),
    ),
    "circular-arc": Rule(
        "graph",
        Proof(ArcModel, forms.load_arc_model, arcs.verify_arcs),
        Proof(CircularArcObstruction, forms.load_odd_walk, verify_odd_walk),
    ),
    "normal-helly-circular-arc": Rule(
        "graph",
        Proof(ArcModel, forms.load_arc_model, arcs.verify_normal_helly_arcs),
        _forbidding(*"G_I G_II G_IV G_V G_III* wheel K(2,3) twin-C5 domino prism C5+ C6+".split()),
    ),
    "proper-circular-arc": Rule(
        "graph",
        Proof(ArcModel, forms.load_arc_model, arcs.verify_proper_arcs),
        _forbidding(
            *"claw G_IV G_III* G_V* prism co-cycle co-cycle* co-G_I co-H_1 co-H_2 co-H_3".split()
        ),
    ),
    "robinson": Rule(
        "distances",
        Proof(RobinsonOrder, robinson.load_order, robinson.verify_order),
        Proof(RobinsonObstruction, robinson.load_obstruction, robinson.verify_obstruction),
        (),
    ),
}


def rule_of(name: str) -> Rule:
    if name not in RULES:
        raise InvalidCertificate(f"the property {brief(name)} is none of {', '.join(RULES)}")
    return RULES[name]


def verify_answer(data: Any, result: Certificate) -> None:
    """Check a plain yes or no about a Matrix or a Graph."""
    rule = rule_of(result.property)
    for proof in (rule.yes, rule.no):
        if isinstance(result, proof.kind):
            proof.check(data, result)
            return
    raise InvalidCertificate(f"a {type(result).__name__} proves nothing about {result.property}")
