"""A Robinson order, or a Tucker submatrix of balls.

A *ball* is the points within some distance of one point. An order is Robinson exactly if every ball
is consecutive in it. All the balls hold about n**3 / 2 ones, but few are needed: each round adds
to a PQ-tree only balls that the present order breaks, and takes the next order from that tree.
"""

from typing import NamedTuple

import numpy as np

from seriatim._native.csr import Csr, count_up, running_total
from seriatim._native.memory import Floats, Ints, float_view, unpack
from seriatim.kernels.pq_tree.frontier import Frontier
from seriatim.kernels.pq_tree.ordering import add_rows
from seriatim.kernels.pq_tree.reduction import Reduction
from seriatim.kernels.robinson.falls import Falls

_BLOCK_CELLS = 1 << 20


class Balls(NamedTuple):
    centres: Ints
    radii: Floats

    def matrix(self, values: Floats) -> Csr:
        """A row for each ball, and a column for each point."""
        size = len(values)
        step, lengths, members = 1 + _BLOCK_CELLS // size, [], []
        for top in range(0, len(self.centres), step):
            part = slice(top, top + step)
            is_inside = values[self.centres[part]] <= self.radii[part, np.newaxis]
            lengths.append(np.count_nonzero(is_inside, axis=1))
            members.append(np.broadcast_to(count_up(size), is_inside.shape)[is_inside])
        return Csr(running_total(np.concatenate(lengths)), np.concatenate(members), size)


def order_or_balls(values: Floats) -> Ints | Balls:
    """A Robinson order; or balls that no order makes consecutive. Each row's least is its diagonal.

    A round takes O(n**2), and takes orders out of the tree, so there are O(n) rounds at worst.
    """
    order, reduction, rounds = count_up(len(values)), Reduction(max(len(values), 1)), list[Balls]()
    while True:
        falls = Falls(float_view(values.reshape(-1)), order.data, len(rounds) << 32)
        if not (count := falls.run()):
            return order
        balls = Balls(unpack(falls.centres)[:count], np.asarray(falls.radii)[:count])
        fitting = add_rows(reduction, balls.matrix(values))
        rounds.append(Balls(balls.centres[: fitting + 1], balls.radii[: fitting + 1]))
        if fitting < count:
            centres, radii = map(np.concatenate, zip(*rounds, strict=True))
            return Balls(centres, radii)
        frontier = Frontier(reduction.tree)
        frontier.run()
        order = unpack(frontier.order)
