# cython: boundscheck=False, cdivision=True
"""Local search for the order of greatest spread.

No index is checked, since each is a place or a point below `size`, or a cell of the square.
"""

from seriatim._native import intrinsics
from seriatim._native.kernel import Kernel
from seriatim._native.memory import floats, ints


class Spreading(Kernel):
    """Take each point out in turn and put it back, at a place drawn by its gain (a heat bath).

    The *spread* is the sum, over pairs, of their distance times the difference of their places. A
    point's *balance* is its distances to the points on its left, less those on its right. If v
    passes its right neighbour u, the spread grows by b(v) - b(u) + 2 d(u, v). Then b(v) grows by
    2 d(u, v), and b(u) falls by as much. So all the places for one point are costed in O(n).
    """

    def __init__(self, values: "memoryview[float]", size: int, state: int) -> None:
        super().__init__()
        if len(values) != size * size:
            raise ValueError("the values are no square of that size")
        self.values = values
        self.size = size
        self.state = state
        self.temperature = self.least_gain = 0.0
        self.cooling = 1.0
        self.sweeps = 0
        self.order = ints(size)
        self.position = ints(size)
        self.balance = floats(size)
        self.twice = floats(size)
        self.gain = floats(size)

    def start(self, order: memoryview) -> float:
        """Begin at an order of all the points, and return its spread."""
        spread = 0.0
        for place in range(self.size):
            self.order[place] = order[place]
            self.position[order[place]] = place
        for place in range(self.size):
            row = self.order[place] * self.size
            balance = 0.0
            for other in range(place):
                balance += self.values[row + self.order[other]]
            for other in range(place + 1, self.size):
                balance -= self.values[row + self.order[other]]
            self.balance[place] = balance
            spread += place * balance
        return spread

    def work(self) -> int:
        """Make `sweeps`, multiplying `temperature` by `cooling` after each. Count the moves.

        At temperature 0 each point goes to its best place, if that gains over `least_gain`.
        """
        moved = 0
        for _ in range(self.sweeps):
            for point in range(self.size):
                moved += self.move(point)
                self.spend(self.size)
            self.temperature *= self.cooling
        return moved

    def move(self, point: int) -> int:
        here = best = self.position[point]
        row = point * self.size
        most = gain = self.gain[here] = 0.0
        own = self.balance[here]
        for place in range(here + 1, self.size):
            twice = 2 * self.values[row + self.order[place]]
            own += twice
            gain += own - self.balance[place]
            self.twice[place] = twice
            self.gain[place] = gain
            if gain > most:
                most = gain
                best = place
        gain = 0.0
        own = self.balance[here]
        for place in range(here - 1, -1, -1):
            twice = 2 * self.values[row + self.order[place]]
            own -= twice
            gain += self.balance[place] - own
            self.twice[place] = twice
            self.gain[place] = gain
            if gain > most:
                most = gain
                best = place
        if self.temperature > 0:
            best = self.draw(best)
        elif most <= self.least_gain:
            return 0
        self.shift(point, best)
        return best != here

    def draw(self, best: int) -> int:
        """This overwrites `gain` with the running total of the odds."""
        floor = self.gain[best] - 16 * self.temperature
        scale = 1 / (16 * self.temperature)
        total = 0.0
        for place in range(self.size):
            if self.gain[place] > floor:
                # (1 - x / 16) ** 16 stands in for exp(-x).
                odds = (self.gain[place] - floor) * scale
                for _ in range(4):
                    odds *= odds
                total += odds
            self.gain[place] = total
        self.state = intrinsics.wrap(self.state + 1)
        total *= (intrinsics.scramble(self.state) >> 32) / 4294967296.0
        low = 0
        high = self.size - 1
        while low < high:
            middle = (low + high) // 2
            if self.gain[middle] > total:
                high = middle
            else:
                low = middle + 1
        return low if self.gain[low] > total else best

    def shift(self, point: int, goal: int) -> int:
        place = self.position[point]
        step = 1 if goal > place else -1
        own = self.balance[place]
        while place != goal:
            twice = step * self.twice[place + step]
            own += twice
            self.order[place] = self.order[place + step]
            self.balance[place] = self.balance[place + step] - twice
            self.position[self.order[place]] = place
            place += step
        self.order[goal] = point
        self.balance[goal] = own
        self.position[point] = goal
        return 0
