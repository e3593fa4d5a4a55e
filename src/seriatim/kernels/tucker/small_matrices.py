"""An order or a Tucker submatrix, for a matrix that fits a MatrixWorkspace."""

from seriatim._native.csr import Csr, count_up
from seriatim._native.memory import Ints, unpack
from seriatim.kernels.tucker.find_rows import trim_path
from seriatim.kernels.tucker.matrix_workspace import MOST_EACH_WAY, MOST_ONES, MatrixWorkspace
from seriatim.kernels.tucker.naming import CYCLES, SMALL, Tucker, arrangement
from seriatim.kernels.tucker.tucker_submatrix import tucker_submatrix

TINY = 300  # rows + columns + ones; up to here, the paper's passes are quicker without narrowing


class _Lease:
    """A workspace with NumPy's views of its outputs. Only one caller holds it at a time."""

    def __init__(self) -> None:
        self.space = space = MatrixWorkspace()
        self.order, self.example = unpack(space.frontier.order), unpack(space.patterns.example)
        self.rows, self.columns = unpack(space.chain.rows), unpack(space.chain.columns)
        self.needed = unpack(space.needed.rows)

    def solve(self, matrix: Csr) -> Ints | Tucker:
        """The steps of `narrowing.order_or_tucker`, on the workspace's own arrays."""
        space, (indptr, indices, width) = self.space, matrix
        fitting = space.fitting_rows(indptr.data, indices.data, width)
        if fitting == matrix.height:
            space.find_order()
            return self.order[:width].copy()
        is_narrowed, path = int(indptr[fitting + 1]) + width + fitting > TINY, space.misfit
        if is_narrowed and space.narrow() and path.count >= SMALL:
            trim_path(path, space.shorter)
            if path.count >= SMALL:
                family = CYCLES[space.follow_chain()]
                rows, columns = self.rows[: path.count + 1], self.columns[: path.width]
                return Tucker(family, rows.copy(), columns.copy())
        count = space.needed_rows(is_narrowed)
        if count > SMALL:
            rows = self.needed[:count]
            return tucker_submatrix(matrix.take(rows), rows, count_up(width))
        family, row_order, wanted = arrangement(count, space.column_patterns(count))
        return Tucker(family, self.needed.take(row_order), self.example.take(wanted))


_idle: list[_Lease] = []


def fits(matrix: Csr) -> bool:
    return len(matrix.indices) <= MOST_ONES and max(matrix.height, matrix.width) <= MOST_EACH_WAY


def order_or_tucker(matrix: Csr) -> Ints | Tucker:
    try:
        lease = _idle.pop()
    except IndexError:
        lease = _Lease()
    found = lease.solve(matrix)
    _idle.append(lease)
    return found
