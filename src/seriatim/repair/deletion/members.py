"""Deleting columns or vertices. Neither can be added one at a time, so balls of them are tested."""

from collections import defaultdict

import numpy as np

from seriatim._native.csr import Csr, count_up, flagged, flags, group
from seriatim._native.memory import Flags, Floats, Integers, Ints, unpack
from seriatim._native.watch import watching
from seriatim.kernels.subgraph import Subgraph
from seriatim.kernels.tucker.naming import Tucker
from seriatim.properties.record import Property
from seriatim.repair.deletion.clusters import Clusters
from seriatim.repair.deletion.greedy import refused_rows
from seriatim.repair.deletion.problem import JITTER, Deletion
from seriatim.repair.problem import Steps
from seriatim.repair.search import ENTRY, Search
from seriatim.repair.splitting import local_rows
from seriatim.repair.weights import Weights, meets

_SMALL_BALL, _GROWTH = 24, 8  # members; most conflicts lie within the first ball
_NEARBY = _SMALL_BALL * _GROWTH**2  # beyond so many members, a test of all of them is slow
_PROBED_MEMBERS, _MOST_PROBES = 400, 4  # a small problem gets several probes for each solver call
_FORCED_BACK = 0.1  # of the deleted members, in one polishing pass
_LEAST_SHARE, _LEAST_WEIGHT = (
    1e-12,
    1e-200,
)  # floors on a weight, so that ratios are finite
_WHOLE_TESTS = 4  # at the start; each takes as long as a check of the input
_REMEMBERED = 8  # a member's latest conflicts, which often spare a test


class MemberDeletion(Deletion):
    def __init__(
        self, incidence: Csr, weights: Weights, positions: Integers, first: Flags, search: Search
    ) -> None:
        super().__init__(incidence, weights, positions, first, search)
        self.suspicion = _suspicion(incidence, weights)
        self.conflicts_of: dict[int, list[Integers]] = defaultdict(list)

    def obstruction(self, members: Ints) -> Ints | None:
        """Some of `members` that cannot all stay, if there are any."""
        raise NotImplementedError

    def opening(self) -> Steps:
        """If the whole has only a few conflicts, testing it finds them sooner than balls do."""
        kept = np.ones(len(self.best), np.bool_)
        for _ in range(_WHOLE_TESTS):
            if (conflict := self._test(flagged(kept))) is None:
                self.offer_if_better(~kept)
                return
            kept[conflict[(self.suspicion * (1 + self.blame))[conflict].argmax()]] = False
            yield

    def explore(self, candidate: Flags) -> None:
        for _ in range(np.clip(_PROBED_MEMBERS // len(candidate), 1, _MOST_PROBES)):
            self._complete(candidate)

    def polish(self) -> None:
        """Force a few deleted members back in, and see what they push out."""
        stays_out = self.search.rng.random(len(self.best)) > _FORCED_BACK
        self._complete(self.best & stays_out, protected=True)

    def close(self) -> None:
        """Even an optimum can delete a member needlessly, if its weight is lost in the cost."""
        removed = flagged(self.best)
        if len(removed):
            lightest = self.weights.exact(int(removed[self.weights.values[removed].argmin()]))
            if meets(self.cost - lightest, self.cost):
                self.around.allowed[:] = ~self.best
                self._restore()

    def _complete(self, candidate: Flags, protected: bool = False) -> None:
        kept = self.around.allowed
        kept[:] = ~candidate
        # The best answer keeps no whole conflict, so every conflict holds a member that it deletes.
        seeds = flagged(kept & self.best)
        self._sweep(seeds, flags(seeds, len(kept)) & protected)
        self.offer_if_better(~kept)
        self._restore()

    def _restore(self) -> None:
        """Put back every deleted member that fits beside those allowed, and offer that answer."""
        kept = self.around.allowed
        if len(kept) > _NEARBY:
            # To prove that a member fits takes a test of everything, so prove many at once.
            removed = ~kept
            self._put_back(_NEARBY)
            self._sweep(flagged(kept & removed), ~removed)
        try:
            self._put_back(np.inf)
        except BaseException:
            with watching(None):
                self.offer_if_better(~kept)
            raise
        self.offer(~kept)

    def offer_if_better(self, removed: Flags) -> None:
        """For an answer from which members might yet be put back."""
        if self.weights.total(removed) < self.cost:
            self.offer(removed)

    def _sweep(self, seeds: Ints, protected: Flags) -> None:
        """Delete members until no conflict is left in ever larger balls around the seeds.

        Small balls come first, since small conflicts are quicker to find and give higher bounds.
        """
        kept, rng = self.around.allowed, self.search.rng
        settled = np.zeros(len(kept), np.bool_)
        size = _SMALL_BALL
        while len(seeds := seeds[kept[seeds] & ~settled[seeds]]):
            covered = settled.copy()
            for seed in rng.permutation(seeds).tolist():
                if covered[seed] or not kept[seed]:
                    continue
                members = self.around.ball(seed, size)
                while (conflict := self._test(members[kept[members]])) is not None:
                    suspects = (
                        conflict if protected[conflict].all() else conflict[~protected[conflict]]
                    )
                    score = self.suspicion[suspects] * (1 + self.blame[suspects])
                    kept[suspects[(score * rng.uniform(*JITTER, len(suspects))).argmax()]] = False
                settled[members] |= len(members) < size
                covered[members if len(members) < size else members[: size // 2]] = True
            size *= _GROWTH

    def _put_back(self, largest: float) -> None:
        """Keep each deleted member that is in no conflict within a ball of that size."""
        kept = self.around.allowed
        removed = flagged(~kept)
        worth = self.search.rng.uniform(*JITTER, len(removed)) / (1 + self.blame[removed])
        for member in removed[np.argsort(-self.weights.values[removed] * worth)].tolist():
            self.search.tick()
            latest = self.conflicts_of[member][-_REMEMBERED:]
            if any(np.count_nonzero(kept[conflict]) == len(conflict) - 1 for conflict in latest):
                continue
            balls = self.around.growing(member, _SMALL_BALL, largest)
            kept[member] = all(self._test(members) is None for members in balls)

    def _test(self, members: Ints) -> Ints | None:
        self.search.tick()
        conflict = self.obstruction(members)
        if conflict is not None:
            self.record(conflict)
            self.raise_bound(
                self.weights.exact(int(conflict[self.weights.values[conflict].argmin()]))
            )
            for member in conflict.tolist():
                self.conflicts_of[member].append(conflict)
        return conflict


class ColumnDeletion(MemberDeletion):
    def __init__(
        self, columns: Csr, weights: Weights, positions: Integers, asked: Property, search: Search
    ) -> None:
        """`columns` has a row for each column."""
        matrix = columns.transposed()
        refused = refused_rows(matrix, matrix.lengths().astype(np.float64), search)
        first = flags(matrix.take(flagged(refused)).indices, matrix.width)
        super().__init__(_linked(columns, asked), weights, positions, first, search)
        self.columns, self.solve = columns, asked.solve

    def obstruction(self, members: Ints) -> Ints | None:
        matrix = local_rows(self.columns, members)[0].transposed()
        self.search.tick(ENTRY * len(matrix.indices))
        found = self.solve(matrix)
        return members.take(found.columns) if isinstance(found, Tucker) else None


class VertexDeletion(MemberDeletion):
    def __init__(
        self, graph: Csr, weights: Weights, positions: Integers, asked: Property, search: Search
    ) -> None:
        forward = graph.where(graph.entry_rows() < graph.indices)
        edges = count_up(len(forward.indices))
        ends = np.concatenate((forward.entry_rows(), forward.indices))
        incidence = group(ends, np.tile(edges, 2), graph.height, len(edges))
        order = np.argsort(_suspicion(incidence, weights)).astype(np.int32)
        clusters = Clusters(graph.indptr.data, graph.indices.data, order.data)
        clusters.run()
        # In a dense graph two clusters soon block all other vertices, so one clique can keep more.
        first = min(unpack(clusters.cluster) < 0, ~_clique(graph, weights), key=weights.total)
        super().__init__(_linked(incidence, asked), weights, positions, first, search)
        self.graph, self.solve = graph, asked.solve
        self._place = np.full(graph.height, -1, np.int32)

    def obstruction(self, members: Ints) -> Ints | None:
        indptr, neighbours, _ = self.graph.take(members)
        self.search.tick(ENTRY * len(neighbours))
        self._place[members] = count_up(len(members))
        places = self._place[neighbours]
        self._place[members] = -1
        found = self.solve(Csr(indptr, places, len(members)).where(places >= 0))
        return members.take(found.vertices) if isinstance(found, Subgraph) else None


def _clique(graph: Csr, weights: Weights) -> Flags:
    """A greedy one, in the time of its vertices' degrees. A clique has every property here."""
    candidates = np.argsort(-weights.values * graph.lengths(), kind="stable")
    clique = np.zeros(graph.height, np.bool_)
    while len(candidates):
        clique[candidates[0]] = True
        candidates = candidates[np.isin(candidates, graph.row(candidates[0]))]
    return clique


def _suspicion(incidence: Csr, weights: Weights) -> Floats:
    """How readily each member is deleted: more if it has many links, and if it is light."""
    floor = weights.values.max() * _LEAST_SHARE + _LEAST_WEIGHT
    suspicion: Floats = np.sqrt(incidence.lengths()) / np.maximum(weights.values, floor)
    return suspicion


def _linked(incidence: Csr, asked: Property) -> Csr:
    """On a circle even members with nothing in common can conflict, so all get one more link."""
    if not asked.is_circular:
        return incidence
    indptr, indices, width = incidence
    return Csr(indptr + count_up(len(indptr)), np.insert(indices, indptr[1:], width), width + 1)
