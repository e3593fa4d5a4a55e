"""Check certificates about distances."""

from typing import Any

import numpy as np

from seriatim._errors import InvalidCertificate, brief
from seriatim._native.csr import Csr, running_total
from seriatim.certificates.fields import Fields
from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.data.distances import Distances
from seriatim.data.labels import Selection
from seriatim.data.matrix import trusted_matrix
from seriatim.verify.forms import load_tucker_submatrix
from seriatim.verify.matrices import verify_tucker
from seriatim.verify.members import distinct, locate, permutation


def load_order(name: str, fields: Fields) -> RobinsonOrder:
    return RobinsonOrder(name, False, fields.labels("order"), fields.flag("similarities"))


def load_obstruction(name: str, fields: Fields) -> RobinsonObstruction:
    found = load_tucker_submatrix(name, fields)
    for ball in found.rows:
        if not (isinstance(ball, tuple) and len(ball) == 2 and _is_float(ball[1])):
            raise InvalidCertificate(f"a ball is a point and a finite number, not {brief(ball)}")
    return RobinsonObstruction(
        name,
        False,
        found.family,
        found._rows,
        found._columns,
        similarities=fields.flag("similarities"),
    )


def _is_float(number: Any) -> bool:
    """Whether a float holds it exactly."""
    return type(number) in (int, float) and abs(number) < 1e308 and float(number) == number


def verify_order(distances: Distances, result: RobinsonOrder) -> None:
    """By the definition: going away from a point, on either side, the others never come nearer."""
    _check_kind(distances, result.similarities)
    order, _ = permutation(result._order, distances.labels, "point")
    for place, point in enumerate(order.tolist()):
        row = distances._values[point][order]
        for step in (1, -1):
            side, others = row[place::step], order[place::step]
            if (falls := side[1:] < side[:-1]).any():
                between, beyond = (
                    brief(distances.labels[each]) for each in others[falls.argmax() :][:2]
                )
                raise InvalidCertificate(
                    f"{brief(distances.labels[point])} is nearer to {beyond} than to {between}, "
                    "which stands between them"
                )


def verify_obstruction(distances: Distances, result: RobinsonObstruction) -> None:
    """In a Robinson order every ball is consecutive.

    For if a point is in a ball, any point between it and the centre is at least as near, and so is
    in the ball too. A Tucker submatrix shows that its rows are not all consecutive in any order.
    """
    _check_kind(distances, result.similarities)
    labels, sign = distances.labels, -1 if result.similarities else 1
    distinct(result._columns, labels, "point")
    centres = locate(Selection.of([point for point, _ in result.rows]), labels, "point")
    members = [
        np.flatnonzero(distances._values[centre] <= sign * radius).astype(np.int32)
        for centre, (_, radius) in zip(centres.tolist(), result.rows, strict=True)
    ]
    if len(set(result.rows)) < len(members):
        raise InvalidCertificate("a ball is listed twice")
    balls = Csr(
        running_total(np.array(list(map(len, members)))), np.concatenate(members), len(labels)
    )
    verify_tucker(trusted_matrix(balls, result.rows, labels), result)


def _check_kind(distances: Distances, similarities: bool) -> None:
    if similarities != distances.are_similarities:
        about, given = ("similarities", "distances")[:: 1 if similarities else -1]
        raise InvalidCertificate(f"the certificate is about {about}, and the input holds {given}")
