"""Answers about matrices."""

from __future__ import annotations

import builtins
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Literal

from seriatim._errors import counted
from seriatim._native.csr import count_up
from seriatim.certificates import derived
from seriatim.certificates.base import Certificate, preview
from seriatim.certificates.components import OverlapComponent, labelled_components
from seriatim.certificates.families import tucker_template
from seriatim.certificates.fields import stored, stored_label
from seriatim.certificates.minimal import MinimalSubmatrix, minimal_submatrix, minimal_template
from seriatim.certificates.odd_cycle import OddCycle, odd_cycle
from seriatim.data.labels import Selection
from seriatim.data.matrix import Matrix, MatrixLike, trusted_matrix
from seriatim.data.selecting import submatrix


@dataclass(frozen=True, eq=False, repr=False)
class ColumnOrder(Certificate):
    """Yes: an order of the columns in which each row's ones are consecutive, or an arc.

    An *arc*, which circular ones allows, may wrap around from the last column to the first.

    Attributes
    ----------
    transpose : bool
        Whether the input's rows and columns were exchanged first.

    Examples
    --------
    >>> from seriatim import check_circular_ones
    >>> sorted(check_circular_ones([{0, 1}, {1, 2}, {0, 2}]).order)
    [0, 1, 2]
    """

    transpose: bool
    _order: Selection

    def __bool__(self) -> Literal[True]:
        return True

    @cached_property
    def order(self) -> tuple[Any, ...]:
        """Every column's label, once."""
        return tuple(self._order.names())

    def reorder(self, data: MatrixLike) -> Any:
        """Put the columns of `data` in this order; its rows, if the check was transposed.

        Parameters
        ----------
        data : MatrixLike
            The matrix as it was checked, or the table whose levels were.

        Returns
        -------
        MatrixLike
            A `Table`, an array, a sparse matrix, a frame or lists come back as such, with their
            values. Anything else comes back as a `Matrix`.

        Raises
        ------
        InputError
            If `data` has a different number of columns to order.
        """
        return derived.reordered(self, data, False)

    def _body(self) -> dict[str, Any]:
        return {"transpose": self.transpose, "order": stored(self._order)}

    def _summary(self) -> str:
        return f"{self.property}, {counted(self._order.size, 'column')} {preview(self._order)}"


@dataclass(frozen=True, eq=False, repr=False)
class ConsecutiveOrder(ColumnOrder):
    """A `ColumnOrder` on a line, which can say what other orders there are.

    Examples
    --------
    >>> from seriatim import check_consecutive_ones
    >>> result = check_consecutive_ones([[1, 0, 1], [0, 1, 1]])
    >>> result.order[1], result.tree.count()
    (2, 2)
    """

    _offers: ClassVar[tuple[str, ...]] = ("tree", "components")

    @builtins.property
    def tree(self) -> Any:
        """The `PQTree` of all orders. Each read builds a new one, which is yours to change."""
        return derived.tree(self._input())

    @cached_property
    def components(self) -> tuple[OverlapComponent, ...]:
        """The overlap components of the rows, as `overlap_components` gives them."""
        if "components" in self._extras:
            given = self._extras["components"]
            return tuple(
                OverlapComponent(tuple(each["rows"]), tuple(map(tuple, each["classes"])))
                for each in given
            )
        return labelled_components(self._input(), self._order.within(self._input().column_labels))

    def _extra(self, name: str) -> Any:
        if name != "tree":
            return super()._extra(name)
        # Each node as its kind and its stretch of this order, which need not be the tree's own.
        matrix = self._input()
        columns = self._order.within(matrix.column_labels)
        ordered = submatrix(matrix, count_up(matrix.shape[0]), columns)
        flat = derived.tree(ordered)._flattened()
        nodes = flat.branching()
        kinds = ["Q" if is_q else "P" for is_q in flat.is_q[nodes].tolist()]
        return list(zip(kinds, flat.start[nodes].tolist(), flat.stop[nodes].tolist(), strict=True))


@dataclass(frozen=True, eq=False, repr=False)
class TuckerSubmatrix(Certificate):
    """No: rows and columns that form a Tucker matrix, in its family's canonical order.

    A *Tucker matrix* lacks the consecutive-ones property, but gains it when any row or column is
    deleted. Every matrix without the property contains one.

    Attributes
    ----------
    transpose : bool
        Whether the input's rows and columns were exchanged first.
    family : {"M_I", "M_II", "M_III", "M_IV", "M_V"}
        Which of Tucker's five families it is in.
    pivot : label or None
        For circular ones, the rows and columns form a Tucker matrix once every row that holds this
        column is complemented: its zeros and ones are exchanged.

    References
    ----------
    A. Tucker, A Structure Theorem for the Consecutive 1's Property, 1972.

    Examples
    --------
    >>> from seriatim import check_consecutive_ones
    >>> result = check_consecutive_ones([{0, 1}, {1, 2}, {0, 2}])
    >>> result.family, sorted(result.rows)
    ('M_I', [0, 1, 2])
    """

    transpose: bool
    family: str
    _rows: Selection
    _columns: Selection
    pivot: Any = None

    def __post_init__(self) -> None:
        if "minimal" in self._extras:
            minimal_template(self._extras["minimal"])  # a wrong shape is refused on loading

    @builtins.property
    def _offers(self) -> tuple[str, ...]:  # type: ignore[override]
        return ("odd_cycle", "minimal") if self._is_cut else ("odd_cycle",)

    def __bool__(self) -> Literal[False]:
        return False

    @cached_property
    def rows(self) -> tuple[Any, ...]:
        """The labels of its rows, in the family's canonical order."""
        return tuple(self._rows.names())

    @cached_property
    def columns(self) -> tuple[Any, ...]:
        """The labels of its columns, in the family's canonical order."""
        return tuple(self._columns.names())

    @cached_property
    def odd_cycle(self) -> OddCycle:
        """McConnell's proof, an `OddCycle`, which needs no theorem of Tucker's."""
        if given := self._extras.get("odd_cycle"):
            cycle = OddCycle(tuple(map(tuple, given["pairs"])), tuple(given["rows"]))
        else:
            cycle = odd_cycle(self.family, self._rows, self._columns)
        return cycle._replace(transpose=self.transpose, pivot=self.pivot)

    @cached_property
    def minimal(self) -> MinimalSubmatrix | None:
        """For circular ones, a `MinimalSubmatrix` of the input as it stands; otherwise None."""
        if not self._is_cut:
            return None
        if given := self._extras.get("minimal"):
            rows, columns = tuple(given["rows"]), tuple(given["columns"])
            complemented = tuple(given["complemented"])
            return MinimalSubmatrix(given["family"], rows, columns, complemented, self.transpose)
        found = minimal_submatrix(self._input(), self.family, self._rows, self._columns, self.pivot)
        return found._replace(transpose=self.transpose)

    def to_matrix(self) -> Matrix:
        """Build the Tucker matrix.

        Returns
        -------
        Matrix
            It has the input's labels. For circular ones, rows are complemented as `pivot` says.
        """
        return trusted_matrix(
            tucker_template(self.family, self._rows.size), self.rows, self.columns
        )

    def to_pandas(self) -> Any:
        """Convert to a dense pandas frame.

        Returns
        -------
        pandas.DataFrame
            Cells of 0 and 1, under the labels.
        """
        return self.to_matrix().to_pandas()

    def to_polars(self) -> Any:
        """Convert to a dense Polars frame.

        Returns
        -------
        polars.DataFrame
            Cells of 0 and 1, after a first column that has the row labels as text.
        """
        return self.to_matrix().to_polars()

    @builtins.property
    def _is_cut(self) -> bool:
        """Whether there is a pivot, whose label may itself be None."""
        return self.property == "circular-ones"

    def _body(self) -> dict[str, Any]:
        return {
            "transpose": self.transpose,
            **({"pivot": stored_label(self.pivot)} if self._is_cut else {}),
            "family": self.family,
            "rows": stored(self._rows),
            "columns": stored(self._columns),
        }

    def _summary(self) -> str:
        return (
            f"not {self.property}, {self.family} on rows {preview(self._rows)} "
            f"and columns {preview(self._columns)}"
        )
