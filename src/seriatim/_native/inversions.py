"""Count the pairs of a sequence that are out of order."""

from seriatim._native.kernel import Kernel
from seriatim._native.memory import floats


class Inversions(Kernel):
    """The pairs in which a greater value stands before a lesser, by merge sort. O(n log n).

    Sequence i is `values[starts[i]:starts[i + 1]]`, and `count` is the sum over them all.
    """

    def __init__(self, values: "memoryview[float]", starts: memoryview, longest: int) -> None:
        super().__init__()
        self.values = values
        self.starts = starts
        self.room = floats(2 * longest)  # each pass merges from one half into the other
        self.count = 0

    def work(self) -> int:
        half = len(self.room) // 2
        for sequence in range(len(self.starts) - 1):
            begin = self.starts[sequence]
            size = self.starts[sequence + 1] - begin
            for place in range(size):
                self.room[place] = self.values[begin + place]
            source = 0
            width = 1
            while width < size:
                low = 0
                while low < size:
                    high = min(low + 2 * width, size)
                    self.merge(source, half - source, low, min(low + width, size), high)
                    low = high
                source = half - source
                width *= 2
                self.spend(size)
        return 0

    def merge(self, source: int, target: int, low: int, middle: int, high: int) -> int:
        left = low
        right = middle
        for place in range(low, high):
            if right == high or (
                left < middle and self.room[source + left] <= self.room[source + right]
            ):
                self.room[target + place] = self.room[source + left]
                left += 1
            else:
                self.room[target + place] = self.room[source + right]
                right += 1
                self.count += middle - left
        return 0
