"""FindLBSubgraph (Algorithm 7). Where there is no such subgraph, its steps yield a model."""

import numpy as np

from seriatim._native.csr import Csr
from seriatim._native.intervals import Intervals
from seriatim._native.memory import unpack
from seriatim.kernels.chordal.chordality import maximal_cliques
from seriatim.kernels.interval.completion import LB_FAMILIES, TUCKER_FAMILIES, SubgraphOfTucker
from seriatim.kernels.overlap.misfit import Misfit, first_misfit
from seriatim.kernels.pq_tree.ordering import prefix_intervals
from seriatim.kernels.pq_tree.regrouping import order_regrouped
from seriatim.kernels.subgraph import Subgraph
from seriatim.kernels.tucker.naming import Tucker
from seriatim.kernels.tucker.narrowing import tucker_in


def find_lb_subgraph(graph: Csr) -> Subgraph | Intervals:
    """O(size), by Theorem 2. Each step frees what the next does not need."""
    # Steps 1 to 3: a hole, or the clique matrix and its first row that does not fit.
    found = order_cliques(graph)
    if not isinstance(found, Misfit):
        return found
    # Step 4: a Tucker submatrix on minimal rows (Lemma 21). Steps 5 and 6: three more (Lemma 22).
    return complete(graph, tucker_in(found))


def order_cliques(graph: Csr) -> Intervals | Subgraph | Misfit:
    """Each vertex's first and last clique in an order of them all; or a hole; or a misfit."""
    cliques = maximal_cliques(graph)
    if isinstance(cliques, Subgraph):
        return cliques
    # The search has put neighbours near each other already.
    matrix, prefix, rows, _ = order_regrouped(cliques.matrix, is_local=True)
    vertices = cliques.vertices if rows is None else cliques.vertices[rows]
    if prefix.length < graph.height:
        return first_misfit(matrix, prefix, vertices)
    by_rank = prefix_intervals(matrix, prefix)
    left, right = np.empty_like(by_rank.left), np.empty_like(by_rank.right)
    left[vertices] = by_rank.left
    right[vertices] = by_rank.right
    return Intervals(left, right, by_rank.width)


def complete(graph: Csr, tucker: Tucker) -> Subgraph:
    """The LB subgraph around the rows of `tucker`, which are minimal in the clique matrix."""
    rows, family = np.array(tucker.rows, np.int32), TUCKER_FAMILIES.index(tucker.family)
    completion = SubgraphOfTucker(graph.indptr.data, graph.indices.data, rows.data, family)
    return Subgraph(LB_FAMILIES[completion.run()], unpack(completion.vertices))
