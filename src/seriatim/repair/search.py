"""What every anytime search shares: its clock, its count of work, and its random numbers."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from seriatim._errors import InputError, brief
from seriatim._native.uncompiled import warn_if_uncompiled
from seriatim._native.watch import watching
from seriatim.data.arrays import is_number

Progress: TypeAlias = Callable[[float, float], object]
Seed: TypeAlias = int | np.random.Generator | None

# Work is counted and not timed, so that a seed decides the answer. These are typical times, in
# seconds, and need only be right within a small factor.
CALL = 1e-4  # a dozen calls into NumPy
ENTRY = 3e-8  # a 1 of a matrix, through the PQ-tree
STEP = 3e-9  # a turn of a simple compiled loop
SLICE = 0.02  # how long a kernel runs before the scheduler looks up
_BETWEEN_PAUSES = 0.005  # of a kernel


class OutOfTime(Exception):
    pass


def _whole_seed(seed: object) -> int:
    """A generator gives one number, so that it moves on. None draws from the system."""
    if isinstance(seed, np.random.RandomState):
        return int.from_bytes(seed.bytes(8))
    if seed is None or isinstance(seed, np.random.Generator | np.random.SeedSequence):
        return int.from_bytes(np.random.default_rng(seed).bytes(8))
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise InputError(
            f"the seed is a whole number from 0, a NumPy Generator or None, not {brief(seed)}"
        )
    return int(seed)


def _seconds(limit: Any) -> float:
    try:
        seconds = np.inf if limit is None else float(limit) if is_number(limit) else np.nan
    except OverflowError:
        seconds = np.inf if limit > 0 else np.nan
    except (TypeError, ValueError):  # a complex number, say
        seconds = np.nan
    if not seconds >= 0:
        raise InputError(f"the time limit is seconds, zero or more, not {brief(limit)}")
    return seconds


@dataclass
class Tally:
    """A method's work, with that of any methods it calls on; and how many of its steps gained."""

    work: float = 0.0
    answers: int = 0
    bounds: int = 0
    proofs: int = 0


class Search:
    left_out: frozenset[str] = frozenset()  # methods, by name; the benchmark tries without each

    def __init__(
        self,
        time_limit: float | None,
        seed: Seed,
        progress: Progress | None = None,
        prove: bool = False,
    ) -> None:
        if progress and not callable(progress):
            raise InputError(
                f"progress is a function of the cost and the lower bound, not {brief(progress)}"
            )
        seconds = _seconds(time_limit)
        self.seed = _whole_seed(seed)
        warn_if_uncompiled()
        self.began = time.monotonic()
        self.deadline = self.began + seconds
        self.rng = np.random.default_rng(self.seed)
        self.progress, self.prove = progress, bool(prove)
        self.work = self._granted = 0.0
        self.tallies: dict[str, Tally] = defaultdict(Tally)
        self.interrupted = False

    def elapsed(self) -> float:
        return time.monotonic() - self.began

    def remaining(self) -> float:
        return self.deadline - time.monotonic()

    def tick(self, work: float = CALL) -> None:
        """Count work, and end the search if its time is up. Call this often."""
        self.work += work
        if self.work >= self._granted and self.remaining() <= 0:
            raise OutOfTime

    @contextmanager
    def granting(self, work: float) -> Iterator[None]:
        """Within this, so much work is done even if the time is up."""
        self._granted = self.work + work
        try:
            yield
        finally:
            self._granted = 0.0

    def _look_in(self, _: str) -> None:
        """A kernel's caller counts its work, but may do so too late for what is granted."""
        self._granted -= _BETWEEN_PAUSES
        self.tick(0)

    def reserve(self, seconds: float) -> None:
        """Set time aside for what follows the search."""
        self.deadline -= seconds

    def follow(self, problems: Sequence[Any]) -> None:
        """Hear which orders are about to be sought. Only a search that may end early cares."""

    def state(self) -> int:
        """A start for a kernel's own random numbers."""
        return int(self.rng.integers(1 << 62))

    @contextmanager
    def anytime(self) -> Iterator[None]:
        """Around work that only improves on an answer in hand. Its kernels all see the clock."""
        try:
            with watching(self._look_in):
                yield
        except OutOfTime:
            pass
        except KeyboardInterrupt:
            self.interrupted = True
