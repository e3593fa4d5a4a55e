"""Answers about distances."""

from dataclasses import dataclass
from typing import Any

from seriatim._errors import counted
from seriatim.certificates import derived
from seriatim.certificates.base import preview
from seriatim.certificates.matrices import ColumnOrder, TuckerSubmatrix


@dataclass(frozen=True, eq=False, repr=False)
class RobinsonOrder(ColumnOrder):
    """Yes: an order of the points in which no row of distances falls away from the diagonal.

    Attributes
    ----------
    similarities : bool
        Whether the table held similarities, which then never rise away from the diagonal.

    Examples
    --------
    >>> from seriatim import check_robinson
    >>> check_robinson([[0, 3, 1], [3, 0, 2], [1, 2, 0]]).order[1]
    2
    """

    similarities: bool = False

    def reorder(self, data: Any) -> Any:
        """Put both sides of a square table in this order.

        Parameters
        ----------
        data : Distances or array or data frame or lists
            The table as it was given, or another about the same points.

        Returns
        -------
        Distances or array or data frame or lists
            Of the same kind, with its own numbers. A condensed vector stays one.

        Raises
        ------
        InputError
            If `data` is not square, or does not have the labels of `order`.
        """
        return derived.reordered(self, data, True)

    def _body(self) -> dict[str, Any]:
        return {"similarities": self.similarities, "order": super()._body()["order"]}

    def _summary(self) -> str:
        return f"{self.property}, {counted(self._order.size, 'point')} {preview(self._order)}"


@dataclass(frozen=True, eq=False, repr=False)
class RobinsonObstruction(TuckerSubmatrix):
    """No: a Tucker submatrix whose `rows` are balls, and whose `columns` are points.

    The ball `(point, radius)` holds that point and all within that distance of it. In a Robinson
    order every ball is consecutive, and these cannot all be.

    Attributes
    ----------
    similarities : bool
        Whether the table held similarities. The second number of a ball is then the least
        similarity to its point.

    Examples
    --------
    >>> from seriatim import check_robinson
    >>> ring = [[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]]
    >>> {radius for _, radius in check_robinson(ring).rows}
    {1}
    """

    similarities: bool = False

    def _body(self) -> dict[str, Any]:
        keys = {key: value for key, value in super()._body().items() if key != "transpose"}
        return {"similarities": self.similarities, **keys}

    def _summary(self) -> str:
        return (
            f"not {self.property}, {self.family} on the balls {preview(self._rows)} "
            f"and points {preview(self._columns)}"
        )
