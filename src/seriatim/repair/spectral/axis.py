"""The first axis of correspondence analysis: a score for each column, by an eigenvector."""

import numpy as np

from seriatim._native.memory import Floats
from seriatim._optional import MissingDependency, require
from seriatim.repair.search import CALL, STEP, Search
from seriatim.repair.spectral.cells import Cells

# Within these sizes OpenBLAS starts few threads or none, so a busy machine causes no long wait.
MOST_DENSE = 64  # columns
_LANCZOS_VECTORS = 20
_TOLERANCE = 1e-8
# An axis that takes longer is that of a long, thin table, which multilevel.py orders better.
_MOST_PRODUCTS, _MOST_WORK = 1000, 1.0
_BLOCK = 4096  # rows that are made dense at a time


def first_axis(table: Cells, guess: Floats, search: Search, patience: int = 1) -> Floats | None:
    """None if it would take too long, or if the table is wide and SciPy is not installed.

    `patience` is a factor on how long that is.
    """
    mass = table.column_sums()
    if table.width <= MOST_DENSE:
        return dense_axis(dense_links(table, search), mass)
    try:
        sparse, solvers = require("scipy.sparse"), require("scipy.sparse.linalg")
    except MissingDependency:
        return None
    root = np.sqrt(mass)
    values = table.values / np.sqrt(table.row_sums())[table.rows] / root[table.columns]
    scaled = sparse.csr_array((values, (table.rows, table.columns)), (table.height, table.width))
    back, trivial = scaled.T, root / np.sqrt(mass.sum())
    work = CALL / 2 + STEP * (len(values) + _LANCZOS_VECTORS * table.width / 2)

    def product(vector: Floats) -> Floats:
        """Without the eigenvector of 1, which gives all columns the same score."""
        search.tick(work)
        result: Floats = back @ (scaled @ vector) - trivial * (trivial * vector).sum()
        return result

    # Noise keeps the guess from missing the axis altogether, as symmetry could make it.
    guess = guess - guess.mean() + search.rng.random(table.width)
    try:
        _, vectors = solvers.eigsh(
            solvers.LinearOperator((table.width, table.width), product, dtype=np.float64),
            k=1,
            which="LA",
            v0=guess * root,
            ncv=_LANCZOS_VECTORS,
            tol=_TOLERANCE,
            maxiter=1
            + 2 * patience * int(min(_MOST_PRODUCTS, _MOST_WORK / work)) // _LANCZOS_VECTORS,
        )
    except solvers.ArpackError:
        return None
    axis: Floats = vectors[:, 0] / root
    return axis


def dense_links(table: Cells, search: Search) -> Floats:
    """For each two columns, the sum over the rows of their values' product by the row's total."""
    links = np.zeros((table.width, table.width))
    values = table.values / np.sqrt(table.row_sums()[table.rows])
    rows = np.cumsum(np.diff(table.rows, prepend=table.rows[:1]) > 0)
    firsts = np.searchsorted(rows, np.arange(_BLOCK, rows[-1] + 1, _BLOCK))
    for cells in np.split(np.arange(len(rows)), firsts):
        block = np.zeros((rows[cells[-1]] % _BLOCK + 1, table.width))
        search.tick(CALL + STEP * block.size)
        block[rows[cells] % _BLOCK, table.columns[cells]] = values[cells]
        # Not `@`: on a busy machine, BLAS waits up to 0.1 s a block for its threads.
        links += np.einsum("ij,ik->jk", block, block)
    np.fill_diagonal(links, 0)
    return links


def dense_axis(links: Floats, mass: Floats) -> Floats:
    """The scores with the least sum of link * difference**2, for their spread under `mass`."""
    laplacian, root = np.diag(links.sum(axis=1)) - links, np.sqrt(mass)
    axis: Floats = np.linalg.eigh(laplacian / np.outer(root, root))[1][:, 1] / root
    return axis
