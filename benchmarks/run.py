"""Run the benchmarks, or the named sections. Each rewrites its figures in docs/ as it ends."""

import os
import platform
import re
import sys
from functools import partial
from importlib.metadata import version
from pathlib import Path

import arcs
import completions
import distances
import duels
import estimates
import methods
import objects
import peers
import plot
import repairs
import scaling
import seriation
import smallest
import store
import tables

PEER_PACKAGES = ("ogdf-wheel", "igraph", "passagemath-graphs", "networkx", "pandas", "numpy")


def publish(name, text):
    page = store.DOCS / ("methods.md" if name == "methods" else "performance.md")
    block = re.compile(rf"(<!-- {name} -->).*?(<!-- end -->)", re.DOTALL)
    written, found = block.subn(lambda match: match[1] + text + match[2], page.read_text())
    assert found == 1, f"{page} has no place for {name}"
    page.write_text(written)
    print(text, flush=True)


def machine():
    processor = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    packages = ", ".join(f"{name} {version(name)}" for name in PEER_PACKAGES)
    return (
        f"{processor[1] if processor else platform.machine()}, {os.cpu_count()} cores, "
        f"{memory:.0f} GiB, {platform.system()}, Python {platform.python_version()}; {packages}."
    )


def report(section, place, measured):
    if not measured:  # without the public data there are no rows, and the figures stay as they are
        return
    if place not in store.COLUMNS:
        publish(place, getattr(tables, place)(measured))
    else:
        store.save(place, section, measured, list(SECTIONS))
        rows = store.load(place)
        publish(place, getattr(tables, place)(rows))
        if place == "grid":
            publish("verifying", tables.verifying(rows))
            plot.draw(rows, store.DOCS / "images" / "speed.png")


DUELS = "sage net igraph_objects small startup edge_list census threads variants".split()
# name: (what measures it, its place on the page)
SECTIONS = {
    "matrices": (partial(scaling.grid, "matrix"), "grid"),
    "graphs": (partial(scaling.grid, "graph"), "grid"),
    **{name: (getattr(duels, name), "comparisons") for name in DUELS},
    "objects": (objects.objects, "objects"),
    "objects_and_peers": (objects.beside_peers, "comparisons"),
    "arcs": (arcs.arcs, "comparisons"),
    "robinson": (distances.checks, "comparisons"),
    "real": (repairs.real, "repairs"),
    "corrupted": (repairs.corrupted, "repairs"),
    "methods": (methods.each_left_out, "methods"),
    "planted": (seriation.planted_tables, "orders"),
    "dated": (seriation.dated, "orders"),
    "true_orders": (estimates.real, "estimates"),
    "invented_orders": (estimates.invented, "estimates"),
    "counts": (seriation.count_tables, "counts"),
    "endings": (seriation.early_endings, "endings"),
    "distances": (distances.orders, "distances"),
    "pace": (completions.pace, "completions"),
    "completions": (completions.other_completions, "completions"),
    "smallest": (smallest.smallest_obstructions, "smallest"),
    "huge": (scaling.huge, "huge"),
    "arc_census": (arcs.arc_census, "arc_census"),
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(SECTIONS):
        sys.exit(f"no section {min(unknown)}; the sections are {', '.join(SECTIONS)}")
    peers.SCRATCH.mkdir(parents=True, exist_ok=True)
    publish("machine", f"\n{machine()}\n")
    for section in sys.argv[1:] or SECTIONS:
        measure, place = SECTIONS[section]
        report(section, place, measure())
