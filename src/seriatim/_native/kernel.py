"""The base class of every compiled loop."""

from seriatim._native import gil, uncompiled, watch

# Steps between two pauses: well under a second, even if every step misses the cache.
PATIENCE = 1 << 21


class Kernel:
    """A job on packed integers. The constructor allocates; `work` computes without the GIL."""

    def __init__(self) -> None:
        self.spent = 0

    def run(self) -> int:
        """Call `work` with the GIL released, and return what it returns."""
        return gil.run_released(self)

    def work(self) -> int:
        raise NotImplementedError

    def spend(self, steps: int) -> int:
        """Count work done, and now and then let a pending signal or the watcher end it."""
        self.spent += steps
        if self.spent > PATIENCE:
            self.spent = 0
            self.pause()
        return 0

    def pause(self) -> int:
        gil.check_signals()
        uncompiled.warn_if_uncompiled()
        watch.notify()
        return 0
