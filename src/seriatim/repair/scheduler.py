"""Share the work among all methods, until each problem is settled or the time is up."""

import heapq
from collections import deque
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count
from typing import Any

from seriatim.repair.problem import Method, Problem
from seriatim.repair.search import Search

_HEAD_START = 0.01  # the work in which an easy problem is settled, before the next one begins
# The work that openings may do past the time limit. It covers all the starts for an order of some
# thousands of columns, so that a busy machine does not return one that is nearly random.
_OPENING_WORK = 0.3
_CLOSING_WORK = 0.05  # likewise for tidying the answers; enough for some hundreds of members
# An answer has stopped improving once doubling the work gains less than this share of its cost.
_STALLED = Fraction(1, 1000)
_WRITING = 0.5  # writing an answer out takes about this share of the time that the first one took


def solve(problems: Sequence[Problem], search: Search) -> None:
    search.reserve(_WRITING * search.elapsed())
    with search.anytime():
        standing = _Standing(problems, search)
        with search.granting(_OPENING_WORK):
            for problem in _openings(problems):
                standing.update(problem)
        for problem in turns(problems, search):
            standing.update(problem)
    with search.anytime(), search.granting(_CLOSING_WORK):
        for problem in problems if not search.interrupted else ():
            problem.close()


def _openings(problems: Sequence[Problem]) -> Iterator[Problem]:
    """Run one step of each problem's opening in turn, the costliest problem first.

    One that is optimal already gets a step only if a proof is wanted, which that step may give.
    """
    costliest = sorted(problems, key=lambda problem: problem.cost, reverse=True)
    queue = deque((problem, problem.opening()) for problem in costliest if not problem.is_settled)
    while queue:
        problem, steps = queue.popleft()
        if next(steps, True) is None and not problem.is_optimal:
            queue.append((problem, steps))
        yield problem


def turns(problems: Sequence[Problem], search: Search) -> Iterator[Problem]:
    """Run one step of the method whose work divided by its share is least; yield its problem."""
    ticket = count()
    queue: list[tuple[float, int, Problem, _Worker | None]] = [
        (_HEAD_START, next(ticket), problem, None) for problem in problems
    ]
    while queue:
        served, _, problem, worker = heapq.heappop(queue)
        if problem.is_settled:
            continue
        search.tick()
        if worker is None:
            for method in problem.methods:
                if method.name not in search.left_out and method.applies(problem):
                    delay = method.delay(problem)
                    worker = _Worker(method, problem, gives_way=method.gives_way and delay > 0)
                    heapq.heappush(queue, (delay, next(ticket), problem, worker))
        elif worker.keeps_waiting():
            heapq.heappush(queue, (2 * served, next(ticket), problem, worker))
        elif worker.method.proves or not problem.is_optimal:
            before = search.work
            if worker.step():
                served += (search.work - before) / worker.share
                heapq.heappush(queue, (served, next(ticket), problem, worker))
            yield problem


class _Worker:
    """A method at work on one problem."""

    def __init__(self, method: Method[Any], problem: Problem, gives_way: bool) -> None:
        self.method, self.problem, self.share = method, problem, method.share(problem)
        self.steps = method.steps(problem)
        self.cost_seen = problem.cost if gives_way else None

    def step(self) -> bool:
        """Add one step to the tally, and return whether the method has more to do."""
        problem, search = self.problem, self.problem.search
        work, cost, bound, proved = search.work, problem.cost, problem.bound, problem.proved
        try:
            search.tick()
            return next(self.steps, True) is None
        finally:
            tally = search.tallies[self.method.name]
            tally.work += search.work - work
            tally.answers += problem.cost < cost
            tally.bounds += problem.bound > bound
            tally.proofs += problem.proved > proved

    def keeps_waiting(self) -> bool:
        """Whether it has not begun, and the answer has improved since it last asked."""
        cost, seen = self.problem.cost, self.cost_seen
        self.cost_seen = cost if seen is not None and cost < (1 - _STALLED) * seen else None
        return self.cost_seen is not None


class _Standing:
    """The total cost and bound, reported whenever either moves."""

    def __init__(self, problems: Sequence[Problem], search: Search) -> None:
        self.progress = search.progress
        self.known = {each: (each.cost, each.bound) for each in problems if self.progress}
        self.cost, self.bound = (sum(each[k] for each in self.known.values()) for k in (0, 1))
        self._report()

    def update(self, problem: Problem) -> None:
        if self.progress and self.known[problem] != (problem.cost, problem.bound):
            cost, bound = self.known[problem]
            self.known[problem] = problem.cost, problem.bound
            self.cost += problem.cost - cost
            self.bound += problem.bound - bound
            self._report()

    def _report(self) -> None:
        if self.progress:
            self.progress(float(self.cost), float(min(self.bound, self.cost)))
