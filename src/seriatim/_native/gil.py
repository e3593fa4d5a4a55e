"""Uncompiled stand-in for gil.pxd. It also warns once the kernels have had much to do."""

from typing import Protocol

from seriatim._native.uncompiled import warn_if_uncompiled

_NOTICEABLE = 200_000  # steps of all kernels together
_steps = 0


class _Job(Protocol):
    spent: int

    def work(self) -> int: ...


def run_released(kernel: _Job) -> int:
    global _steps
    before = kernel.spent
    result = kernel.work()
    _steps += max(kernel.spent - before, 0)
    if _steps > _NOTICEABLE:
        warn_if_uncompiled()
    return result


def check_signals() -> int:
    return 0
