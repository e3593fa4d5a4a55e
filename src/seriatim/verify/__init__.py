"""The trusted part: check a certificate against its input. Nothing here imports a kernel."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import singledispatch
from typing import Any

from seriatim._errors import InvalidCertificate, brief
from seriatim.certificates.asteroidal_triple import AsteroidalTriple
from seriatim.certificates.base import Certificate
from seriatim.certificates.conflicts import Conflicts
from seriatim.certificates.estimates import Estimate
from seriatim.certificates.extras import FORMS, conformed
from seriatim.certificates.matrices import TuckerSubmatrix
from seriatim.certificates.minimal import MinimalSubmatrix
from seriatim.certificates.odd_cycle import OddCycle
from seriatim.certificates.repairs import Repair
from seriatim.data.distances import Distances, DistancesLike, as_distances
from seriatim.data.graph import GraphLike, as_graph
from seriatim.data.levels import Levels
from seriatim.data.matrix import Matrix, MatrixLike, as_matrix, converted
from seriatim.data.missing import Missing
from seriatim.data.seriated import seriated
from seriatim.data.table import Table
from seriatim.verify.loading import NO_CERTIFICATE, load
from seriatim.verify.members import Nouns
from seriatim.verify.minimal import verify_minimal
from seriatim.verify.other_proofs import verify_asteroidal_triple, verify_odd_cycle
from seriatim.verify.repairs import verify_conflicts, verify_repair
from seriatim.verify.rules import rule_of, verify_answer

_COMPOUND: dict[type, Callable[[Any, Any], None]] = {
    Repair: verify_repair,
    Conflicts: verify_conflicts,
}


def verify(
    data: MatrixLike | GraphLike | DistancesLike,
    result: Certificate | Mapping[str, Any] | OddCycle | AsteroidalTriple | MinimalSubmatrix,
) -> None:
    """Check that `result` proves its verdict about `data`.

    The check is independent of the algorithms that found the result. A repair also makes claims
    that it cannot check, which `Repair.unchecked` lists.

    It takes linear time, with these exceptions. Each of a repair's ties is checked like its order.
    An odd walk takes time polynomial in its size. In the proof of a bound, a tree takes its leaves
    times the size of their constraints, so at worst the square of its size. A proof by exhaustion
    tries up to 9!/2 orders or 2**16 sets of columns. That takes up to about 0.05 s for each row,
    and longer if the weights differ by many powers of ten.

    Parameters
    ----------
    data : MatrixLike or GraphLike or Distances
        The matrix, table or graph as it was given: not transposed, even if the question was.
    result : Certificate or mapping or OddCycle or AsteroidalTriple or MinimalSubmatrix
        A result or its dict, with any extras that it includes; or an odd cycle, an asteroidal
        triple or a minimal submatrix by itself.

    Raises
    ------
    InvalidCertificate
        If it does not. The message says what is wrong.

    References
    ----------
    R. M. McConnell, K. Mehlhorn, S. Näher and P. Schweitzer, Certifying Algorithms, 2011.

    Examples
    --------
    >>> claim = {"format": 1, "property": "consecutive-ones", "holds": True, "order": [0, 1, 2]}
    >>> verify([[1, 1, 0]], claim)
    >>> verify([[1, 0, 1]], claim)
    Traceback (most recent call last):
    seriatim._errors.InvalidCertificate: the ones of row 0 are not consecutive in the order
    """
    _verify(load(result) if isinstance(result, Mapping) else result, data)


def from_dict(
    stored: Mapping[str, Any], data: MatrixLike | GraphLike | DistancesLike | None = None
) -> Certificate:
    """Rebuild a result from its `to_dict()`, or from the JSON of that.

    Parameters
    ----------
    stored : mapping
        What `to_dict()` gave, or its JSON once parsed.
    data : MatrixLike or GraphLike or Distances, optional
        The input. With it the result is verified, and offers what needs the input, such as
        `tree`. Without it only the form is checked.

    Returns
    -------
    Certificate
        A result of the class that was stored.

    Raises
    ------
    InvalidCertificate
        If a key is missing or of the wrong type, or the format is newer than this version; or
        if the result does not prove its verdict about `data`.

    Examples
    --------
    >>> from_dict({"format": 1, "property": "chordal", "holds": True, "order": ["a", "b"]}).order
    ('a', 'b')
    """
    result = load(stored)
    return result if data is None else verified(data, result)


def subject(data: Any, result: Certificate) -> Any:
    """The converted input that `result` speaks of. A table is converted as it was then."""
    if rule_of(result.property).subject == "graph":
        return as_graph(data)
    if rule_of(result.property).subject == "distances":
        similarities = getattr(result, "similarities", False)
        return data if isinstance(data, Distances) else as_distances(data, similarities)
    is_plain_no = isinstance(result, TuckerSubmatrix) and not (result._extras or result._is_cut)
    if not isinstance(result, Repair):
        # The check of a plain no refuses an unknown cell within it.
        is_taken = is_plain_no and isinstance(data, Matrix | Table)
        matrix = converted(data) if is_taken else _known_matrix(data)
    elif result._seriated is None:
        matrix = converted(data, missing=_missing_as(data, result))
    else:
        return _seriated(data, result)
    return matrix.transpose() if getattr(result, "transpose", False) else matrix


def verified(data: Any, result: Certificate) -> Certificate:
    """`result`, holding its input. That is converted only once, since it may be an iterator."""
    source = subject(data, result)
    _verify_about(result, source)
    return replace(result, _source=source)


def _missing_as(data: Any, repair: Repair) -> Missing | None:
    """How to take the missing cells of `data`. A Matrix or a Table has settled that already."""
    if not isinstance(data, Matrix | Table):
        return "unknown" if repair._unknowns else repair._missing
    if repair._missing and (taken := data._as_table()._missing) not in (None, repair._missing):
        raise InvalidCertificate(
            f"the repair takes missing cells as {repair._missing}, and the input as {taken}"
        )
    return None


def _seriated(data: Any, repair: Repair) -> Matrix | Levels:
    if repair.by != "gaps" or not repair.transpose or repair._weights is not None:
        raise InvalidCertificate(
            '"seriated" goes only with a transposed, unweighted repair by gaps'
        )
    return seriated(data, repair._seriated, _missing_as(data, repair))


def _known_matrix(data: Any, transpose: bool = False) -> Matrix:
    if getattr(data, "unknowns", 0):
        raise InvalidCertificate("the input has unknown cells, and this takes every cell as known")
    return as_matrix(data, transpose)


@singledispatch
def _verify(result: object, data: Any) -> None:
    raise InvalidCertificate(f"expected a result or its dict, got {brief(result)}")


@_verify.register
def _certificate(result: Certificate, data: Any) -> None:
    _verify_about(result, subject(data, result))


@_verify.register
def _estimate(result: Estimate, data: Any) -> None:
    raise InvalidCertificate(NO_CERTIFICATE)


@_verify.register
def _odd_cycle(result: OddCycle, data: Any) -> None:
    cycle = conformed(result, FORMS["odd_cycle"], "odd_cycle")
    pivots = [] if result.pivot is None else [result.pivot]
    verify_odd_cycle(
        _known_matrix(data, result.transpose), cycle, pivots, Nouns.of(result.transpose)
    )


@_verify.register
def _minimal(result: MinimalSubmatrix, data: Any) -> None:
    minimal = conformed(result, FORMS["minimal"], "minimal")
    verify_minimal(_known_matrix(data, result.transpose), minimal, Nouns.of(result.transpose))


@_verify.register
def _asteroidal_triple(result: AsteroidalTriple, data: Any) -> None:
    triple = conformed(result, FORMS["asteroidal_triple"], "asteroidal_triple")
    verify_asteroidal_triple(as_graph(data), triple)


def _verify_about(result: Certificate, source: Any) -> None:
    check = _COMPOUND.get(type(result)) or verify_answer
    check(source, result)
