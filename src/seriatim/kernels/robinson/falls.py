# cython: boundscheck=False
"""Where the rows of a table of distances fall as they move away from the diagonal.

Indices go unchecked here: `order` is one of all the points, and `values` is their square.
"""

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel
from seriatim._native.memory import floats, ints


class Falls(Kernel):
    """For each row that falls, a ball that is not consecutive in `order`. O(n**2).

    Its radius is the lesser distance at one of the falls, picked at random. The ball then holds the
    point beyond that fall, and not the one before it. `run` returns the number of balls.
    """

    def __init__(self, values: "memoryview[float]", order: memoryview, state: int) -> None:
        super().__init__()
        self.values = values
        self.order = order
        self.state = state
        self.position = ints(len(order))
        self.row = floats(len(order))
        self.lows = floats(len(order))
        self.centres = ints(len(order))
        self.radii = floats(len(order))

    def work(self) -> int:
        size = len(self.order)
        balls = 0
        for place in range(size):
            self.position[self.order[place]] = place
        for place in range(size):
            # Read in its own order, the row comes from memory several times as fast.
            row = self.order[place] * size
            for point in range(size):
                self.row[self.position[point]] = self.values[row + point]
            found = self.scan(place, size - 1, 1, 0)
            found = self.scan(place, 0, -1, found)
            if found:
                self.state = intrinsics.wrap(self.state + 1)
                self.centres[balls] = self.order[place]
                self.radii[balls] = self.lows[(intrinsics.scramble(self.state) >> 33) % found]
                balls += 1
            self.spend(size)
        return balls

    def scan(self, place: int, stop: int, step: int, found: int) -> int:
        previous = self.row[place]
        while place != stop:
            place += step
            distance = self.row[place]
            self.lows[found] = distance  # kept only if it is a fall, which spares a branch
            found += distance < previous
            previous = distance
        return found
