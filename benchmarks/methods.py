"""Switch off each method of the repairs in turn, on the public tables and graphs."""

from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np

import seriatim
from public_data import DATA
from repairs import KNOWN
from seriatim.repair.decomposition import repair
from seriatim.repair.search import Search

WORK = 2.0  # for each run, in the scheduler's own count of seconds


class Run(NamedTuple):
    file: str
    by: str
    goal: str = "consecutive-ones"
    transpose: bool = False
    has_unknown: bool = False
    width: int = 0  # if given, only so many of the fullest columns are kept
    prove: bool = False

    def __str__(self):
        marks = ", transposed" * self.transpose + ", unknown cells" * self.has_unknown
        marks += f", {self.width} columns" * bool(self.width)
        return f"{self.file}, {self.goal} by {self.by}{marks}"


class Counted(Search):
    """Its limit is on the work, so that the machine's noise does not pass for a method's effect."""

    def remaining(self):
        return WORK - self.work


def runs():
    tables = [Run(case.file, case.by, transpose=case.transpose) for case in KNOWN]
    for by in ("flips", "swaps", "triples", "columns"):
        tables.append(Run("seriation/munsingen.csv", by, transpose=True))
        tables.append(Run("foodwebs/Benguela_links.csv", by, transpose=True))
    tables += [Run("elections/court/2021.csv", by) for by in ("rows", "flips", "gaps", "triples")]
    tables += [Run("elections/00026-00000001.cat", by) for by in ("rows", "flips", "gaps")]
    tables.append(Run("elections/00026-00000001.cat", "rows", width=12))
    tables += [Run("dated/g10s2.csv", by) for by in ("rows", "gaps")]
    tables += [Run("genomes/boreoeutherian.acs", "gaps"), Run("genomes/monocots.acs", "flips")]
    tables += [Run(f"elections/00009-0000000{k}.soc", "whole-rows") for k in (1, 2)]
    tables.append(Run("elections/00002-00000002.soi", "whole-rows", has_unknown=True))
    small = [f"formats/{name}" for name in ("karate.graph", "lesmis.graph", "chesapeake.mtx")]
    graphs = [
        Run(file, by, goal)
        for file in (*small, "dimacs/homer.col")
        for goal in ("chordal", "interval")
        for by in ("vertices", "edges")
    ]
    pace = (13, 18, 20, 30, 31, 67, 70, 71, 72, 78, 86)
    graphs += [Run(f"fill-in/{number}.graph", "edges", "chordal") for number in pace]
    graphs += [Run(f"fill-in/{number}.graph", "edges", "interval") for number in (9, 20, 50, 84)]
    return [run._replace(prove=prove) for run in tables + graphs for prove in (False, True)]


def _outcome(run, data, without):
    search = Counted(None, 0, prove=run.prove)
    search.left_out = frozenset({without})
    result = repair(run.goal, data, run.by, None, search, run.transpose)
    seriatim.verify(data, result)
    found = {"cost": result.cost, "bound": result.lower_bound, "proved": result.proved_bound or 0}
    return found | {"work": search.work}, search.tallies


def _with_and_without(run):
    if run.goal == "consecutive-ones":
        missing = {"missing": "unknown"} if run.has_unknown else {}
        data = seriatim.read_matrix(DATA / run.file, **missing)
        if run.width:
            cells = data.to_numpy()
            data = seriatim.Matrix(
                cells[
                    :,
                    np.sort(np.argsort(-cells.sum(axis=0, dtype=int), kind="stable")[: run.width]),
                ]
            )
    else:
        data = seriatim.read_graph(DATA / run.file)
    whole, tallies = _outcome(run, data, "")
    rows = []
    for method, tally in tallies.items():
        without, _ = _outcome(run, data, method)
        row = {"method": method, "input": str(run), "prove": int(run.prove), **whole}
        row |= {f"{key}_without": value for key, value in without.items()}
        gains = tally.answers + tally.bounds + tally.proofs
        rows.append(row | {"its_work": tally.work, "gains": gains})
    print(run, whole, flush=True)
    return rows


def each_left_out():
    if not DATA.is_dir():
        return []
    with ProcessPoolExecutor() as pool:
        return [row for rows in pool.map(_with_and_without, runs()) for row in rows]
