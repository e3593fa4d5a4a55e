"""Robinson tables of distances."""

from __future__ import annotations

from seriatim.certificates.robinson import RobinsonObstruction, RobinsonOrder
from seriatim.data.distances import DistancesLike, as_distances
from seriatim.data.labels import Selection
from seriatim.data.weights import tidy
from seriatim.kernels.robinson.balls import Balls, order_or_balls
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import order_or_tucker
from seriatim.properties.record import Property, Words


def check_robinson(distances: DistancesLike) -> RobinsonOrder | RobinsonObstruction:
    """Order the points so that distances grow away from the diagonal, or prove that none does.

    A table is *Robinson* in an order if no row falls as it moves away from the diagonal. That is
    so exactly if every *ball*, the points within some distance of one point, is consecutive. Ties
    are exact. This takes a few rounds of O(n**2) time for n points, and O(n) rounds at worst.

    Parameters
    ----------
    distances : Distances
        Or anything that converts to one. For correlations, use `Distances.from_similarities`.

    Returns
    -------
    RobinsonOrder or RobinsonObstruction
        True or false as the verdict is. After a no, `estimate_order` still gives a good order.

    Raises
    ------
    InputError
        If the table is not one of distances.

    Examples
    --------
    >>> places = [0, 9, 4, 1]
    >>> check_robinson([[abs(a - b) for a in places] for b in places]).order
    (0, 3, 2, 1)
    """
    data = as_distances(distances)
    labels, similarities = data.labels, data.are_similarities
    found = order_or_balls(data._values)
    if not isinstance(found, Balls):
        return RobinsonOrder(
            PROPERTY.name, False, Selection(labels, found), similarities, _source=data
        )
    tucker = order_or_tucker(found.matrix(data._values))
    assert isinstance(tucker, Tucker)
    centres, radii = (side[tucker.rows].tolist() for side in found)
    sign = -1 if similarities else 1
    balls = [
        (labels[centre], _plain(sign * radius))
        for centre, radius in zip(centres, radii, strict=True)
    ]
    points = Selection(labels, tucker.columns)
    return RobinsonObstruction(
        PROPERTY.name, False, tucker.family, Selection.of(balls), points, similarities=similarities
    )


def is_robinson(distances: DistancesLike) -> bool:
    """Say whether a table of distances has a Robinson order, without the proof.

    Parameters
    ----------
    distances : Distances
        Or anything that converts to one.

    Returns
    -------
    bool
        The verdict of `check_robinson`.

    See Also
    --------
    check_robinson : Defines the property, and proves the answer.

    Examples
    --------
    >>> is_robinson([3, 1, 2])
    True
    """
    return not isinstance(order_or_balls(as_distances(distances)._values), Balls)


def _plain(number: float) -> float:
    return tidy(number) if abs(number) < 2**53 else number


PROPERTY = Property(
    "robinson",
    "distances",
    check_robinson,
    is_robinson,
    order_or_balls,
    Words(
        yes="the points can be ordered so that no {falling}",
        no="in every order of the points, some {falling}",
        heading="order",
        caption="in a Robinson order",
    ),
    extras=("odd_cycle",),
    repairs=(),
)
