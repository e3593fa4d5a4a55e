"""An estimate of the true order. It is a result, but no certificate."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from seriatim._errors import counted
from seriatim._native.memory import Floats, Ints
from seriatim._optional import require
from seriatim.certificates import derived
from seriatim.certificates.base import FORMAT, FrozenDict, preview
from seriatim.certificates.fields import stored
from seriatim.data.distances import DistancesLike
from seriatim.data.labels import Selection
from seriatim.data.matrix import MatrixLike
from seriatim.data.missing import Missing


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Estimate:
    """A statistical guess at the true order, from `estimate_order`.

    It is no `Certificate`: it proves nothing, and `verify` does not take it. It is immutable and
    picklable. Without a known order, its mirror is as good.

    Attributes
    ----------
    transpose : bool
        Whether the table's rows and columns were exchanged first, so that `order` has its columns.
    fits_exactly : bool
        Whether a table of presence has no gap in `order`, or distances are Robinson in it.
    agreement : float or None
        Kendall's tau between `order` and `scores`, in the largest group of connected rows.
    blocks : tuple of int
        The sizes of the groups of rows that share no type, the largest first. A type that is the
        same in every row is left aside. The table says nothing about the order of these groups.
    spread : float or None
        For distances: the sum, over pairs, of their distance times the difference of their places.
    events : int or None
        For distances: the pairs of cells in one row, on one side of the diagonal, of which the
        nearer is the greater.
    out_of_order : float or None
        For distances: the share of the triples of points in which the outer two are nearer than one
        of them is to the middle one. Beyond 500 points it comes from two million random triples.
    warnings : tuple of str
        The text of each `EstimateWarning`.

    Examples
    --------
    >>> from seriatim import estimate_order
    >>> estimate = estimate_order({"B": {"urn", "pin"}, "A": {"urn"}, "C": {"pin"}})
    >>> estimate.order[1], estimate.fits_exactly
    ('B', True)
    """

    transpose: bool
    fits_exactly: bool
    agreement: float | None = None
    blocks: tuple[int, ...] = ()
    spread: float | None = None
    events: int | None = None
    out_of_order: float | None = None
    warnings: tuple[str, ...] = ()
    _order: Selection
    _source: Any  # the Matrix or Levels whose columns are ordered, or the Distances
    _cells: str  # "shares", "presence", "distances" or "similarities"
    _ranges: Ints | None = None  # along `order`, as are the scores
    _scores: Floats | None = None
    _before: tuple[Selection, Selection] | None = None
    _missing: Missing | None = None  # "absent" or "present", if it was told so
    _unknowns: int = 0

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """Every row's label, once."""
        return tuple(self._order.names())

    @cached_property
    def ranges(self) -> Any:
        """`{row: (lowest, highest)}`: places in `order`, counted from 0.

        On real tables they held about nine in ten of the true places, on average. They take the
        order of the `blocks` as given, but a row that is a block by itself may stand anywhere.
        For distances this is None.
        """
        if self._ranges is None:
            return None
        return FrozenDict(zip(self.order, map(tuple, self._ranges.tolist()), strict=True))

    @cached_property
    def scores(self) -> Any:
        """`{row: score}` on the first axis of the table's own correspondence analysis.

        They are standard coordinates, and rise along `order`. Each group of connected rows has an
        axis of its own, and a row by itself has NaN. This is None if the axis did not converge,
        as happens on some tables of tens of thousands of rows; and for distances.
        """
        if self._scores is None:
            return None
        return FrozenDict(zip(self.order, self._scores.tolist(), strict=True))

    def reorder(self, data: MatrixLike | DistancesLike, *, both: bool = False) -> Any:
        """Put the rows of `data` in `order`; its columns, if the estimate was transposed.

        For distances, both sides of the square get that order.

        Parameters
        ----------
        data : MatrixLike
            The table as it was given.
        both : bool, default False
            Also sort the other side, by its mean place in `order`, as the picture does.

        Returns
        -------
        MatrixLike
            A `Table`, an array, a sparse matrix, a frame or lists come back as such, with their
            values. Anything else comes back as a `Matrix`.

        Raises
        ------
        InputError
            If `data` does not have the labels of `order`.
        """
        return derived.reordered(self, data, bool(both))

    def to_frame(self) -> Any:
        """Convert to a pandas frame, with a row for each label of `order`.

        Returns
        -------
        pandas.DataFrame
            Its columns are "place", "lowest" and "highest", all counted from 0, and "score".
            For distances it has only the first.
        """
        columns: dict[str, Any] = {"place": np.arange(self._order.size)}
        if self._ranges is not None:
            columns["lowest"], columns["highest"] = self._ranges.T.astype(np.int64)
            columns["score"] = np.nan if self._scores is None else self._scores
        pandas = require("pandas")
        return pandas.DataFrame(columns, pandas.Index(list(self.order), tupleize_cols=False))

    def to_dict(self) -> dict[str, Any]:
        """Give the plain form, which `seriatim estimate --json` prints.

        Returns
        -------
        dict
            Ready for `json.dumps`. Its ranges and scores are lists along "order".
        """
        body = {"format": FORMAT, "estimate": self._cells, "transpose": self.transpose}
        body |= {"order": stored(self._order), "fits_exactly": self.fits_exactly}
        if self._ranges is not None:
            scores = None
            if self._scores is not None:
                scores = [each if each == each else None for each in self._scores.tolist()]
            body |= {"ranges": self._ranges.tolist(), "scores": scores}
            body |= {"agreement": self.agreement, "blocks": list(self.blocks)}
        else:
            body |= {
                "spread": self.spread,
                "events": self.events,
                "out_of_order": self.out_of_order,
            }
        if self._before is not None:
            body["before"] = list(map(list, zip(*map(stored, self._before), strict=True)))
        if self._unknowns:
            body["unknown_cells"] = self._unknowns
        if self._missing is not None:
            body["missing"] = self._missing
        return body | {"warnings": list(self.warnings)}

    def __repr__(self) -> str:
        noun = "point" if self._ranges is None else "column" if self.transpose else "row"
        members = counted(self._order.size, noun)
        return f"<Estimate: {members} by {self._cells}, {preview(self._order)}>"

    def _repr_html_(self) -> str:
        text: str = derived.html(self)
        return text

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Estimate) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(self.order)

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}
