"""Stopwatches and a memory gauge. Memory is read from Linux's /proc."""

import ctypes
import re
import shutil
import subprocess
import tempfile
import time
from itertools import islice
from multiprocessing import get_context
from pathlib import Path

UNFINISHED, FAILED = "unfinished", "failed"


def timed(call):
    start = time.perf_counter()
    answer = call()
    return time.perf_counter() - start, answer


def best_times(*calls, budget=1.5, least=3):
    """The best time of each call. They take turns, so that a noisy moment hits them alike."""
    best = [float("inf")] * len(calls)
    deadline = time.perf_counter() + budget
    rounds = 0
    while rounds < least or (time.perf_counter() < deadline and rounds < 50):
        for place, call in enumerate(calls):
            best[place] = min(best[place], timed(call)[0])
        rounds += 1
    return best


def command(*words, statuses=(0,)):
    def run():
        outcome = subprocess.run(list(map(str, words)), capture_output=True)
        assert outcome.returncode in statuses, outcome.stderr
        return outcome.stdout

    return run


def geng():
    return shutil.which("nauty-geng") or shutil.which("geng")


def peak_bytes(call):
    """How far resident memory rises during `call`."""

    def status(field):
        return 1024 * int(re.search(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[1])

    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")
    before = status("VmRSS")
    answer = call()
    return max(status("VmHWM") - before, 0), answer


def output_and_peak_bytes(*words):
    """Of a command. Its memory is polled, since a child's own record starts at its parent's."""
    with tempfile.TemporaryFile() as output:
        process, peak = subprocess.Popen(list(map(str, words)), stdout=output), 0
        while process.poll() is None:
            found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())
            peak = 1024 * int(found[1]) if found else peak
            time.sleep(0.02)
        assert process.returncode == 0
        output.seek(0)
        return output.read(), peak


def within(limit, attempts, tries, hopeless):
    """The best of a peer's `attempts`, made in a child process.

    It stops at a try that takes `limit` seconds, or after one that takes `hopeless` seconds.
    """
    context = get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def child():
        try:
            for seconds in islice(attempts, tries):
                sender.send(seconds)
                if seconds >= hopeless:
                    break
        except (RecursionError, MemoryError):
            sender.send(FAILED)
        sender.send(None)

    process = context.Process(target=child)
    process.start()
    sender.close()
    times = []
    try:
        while receiver.poll(limit) and (seconds := receiver.recv()) is not None:
            times.append(seconds)
    except EOFError:  # it crashed, or its answer was wrong
        times.append(FAILED)
    process.kill()
    process.join()
    return FAILED if FAILED in times else min(times, default=UNFINISHED)
