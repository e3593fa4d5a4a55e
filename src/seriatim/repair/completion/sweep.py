"""A first order for an interval completion, after Sloan."""

from seriatim._native.csr import Csr
from seriatim._native.heap import Heap
from seriatim._native.kernel import Kernel
from seriatim._native.memory import Floats, Ints, filled, ints, view

NONE = -1


class Sweep(Kernel):
    """From each root in turn, place next the vertex that begins the fewest new intervals.

    Placing a vertex begins its own interval and those of its neighbours. Its `bias` is added to
    that count, and among equals the one last changed goes first. O(size * log(vertices)).
    """

    def __init__(self, graph: Csr, roots: Ints, bias: Floats) -> None:
        super().__init__()
        self.indptr = graph.indptr.data
        self.indices = graph.indices.data
        self.roots = view(roots)
        self.bias = bias.data
        self.unbegun = (graph.lengths() + 1).data
        self.is_begun = filled(graph.height, 0)
        self.is_placed = filled(graph.height, 0)
        self.order = ints(graph.height)
        self.heap = Heap(graph.height)
        self.placed = 0

    def work(self) -> int:
        for root in range(len(self.roots)):
            self.heap.put(self.roots[root], 0)
            while self.heap.size > 0:
                vertex = self.order[self.placed] = self.heap.pop()
                self.is_placed[vertex] = 1
                self.placed += 1
                self.begin(vertex)
                for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                    self.begin(self.indices[entry])
        return 0

    def begin(self, vertex: int) -> int:
        if not self.is_begun[vertex]:
            self.is_begun[vertex] = 1
            self.lower(vertex)
            for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                self.lower(self.indices[entry])
            self.spend(4 * (self.indptr[vertex + 1] - self.indptr[vertex]) + 1)
        return 0

    def lower(self, vertex: int) -> int:
        self.unbegun[vertex] -= 1
        if not self.is_placed[vertex]:
            # A vertex that begins nothing can go at once, at no loss.
            key = self.unbegun[vertex] + self.bias[vertex] if self.unbegun[vertex] else -1e15
            self.heap.put(vertex, key - self.placed / (1000.0 * len(self.order)))
        return 0


class BreadthFirst(Kernel):
    """Breadth-first search from all the roots at once. `queue` lists the vertices as reached."""

    def __init__(self, graph: Csr, roots: Ints) -> None:
        super().__init__()
        self.indptr = graph.indptr.data
        self.indices = graph.indices.data
        self.roots = view(roots)
        self.distance = filled(graph.height, NONE)
        self.queue = ints(graph.height)

    def work(self) -> int:
        queued = len(self.roots)
        for place in range(queued):
            self.queue[place] = self.roots[place]
            self.distance[self.roots[place]] = 0
        for place in range(len(self.queue)):
            vertex = self.queue[place]
            for entry in range(self.indptr[vertex], self.indptr[vertex + 1]):
                if self.distance[self.indices[entry]] == NONE:
                    self.distance[self.indices[entry]] = self.distance[vertex] + 1
                    self.queue[queued] = self.indices[entry]
                    queued += 1
            self.spend(self.indptr[vertex + 1] - self.indptr[vertex] + 1)
        return 0
