"""Our orders beside correspondence analysis (CA), on tables whose true order is known."""

import json
import re
import sys
from functools import partial

import numpy as np
import pandas as pd
import scipy.sparse as sp
from scipy.sparse.linalg import ArpackNoConvergence, LinearOperator, eigsh

import peers
import planted
import seriatim
from measure import output_and_peak_bytes, peak_bytes, timed
from public_data import DATA
from seriatim.verify.costs import row_costs

# columns, cost, time limit
PLANTED = [
    *((900, "gaps", 10), (1500, "gaps", 10), (5000, "gaps", 10), (5000, "gaps", 1)),
    *((20_000, "gaps", 30), (100_000, "gaps", 60)),
    *((5000, "swaps", 10), (5000, "triples", 10), (5000, "flips", 10)),
]
CA_RESTARTS = 300  # about a minute at 100,000 columns


def correspondence_order(matrix):
    """By sparse CA, as a user would write it with SciPy. None if it does not converge."""
    matrix = sp.csr_array(matrix, dtype=float)
    roots = [np.sqrt(np.maximum(matrix.sum(axis=axis), 1e-12)) for axis in (1, 0)]
    scaled = sp.diags_array(1 / roots[0]) @ matrix @ sp.diags_array(1 / roots[1])
    trivial, width = roots[1] / np.linalg.norm(roots[1]), matrix.shape[1]
    square = LinearOperator(
        (width, width), lambda x: scaled.T @ (scaled @ x) - trivial * (trivial @ x), dtype=float
    )
    start = np.random.default_rng(0).random(width)
    try:
        found = eigsh(square, 1, which="LA", v0=start, ncv=40, tol=1e-6, maxiter=CA_RESTARTS)
    except ArpackNoConvergence:
        return None
    return np.argsort(found[1][:, 0] / roots[1])


def cost_of(matrix, order, by):
    placed = seriatim.Matrix(matrix)._csr.transposed().take(order).transposed()
    return int(row_costs(placed, by).sum())


def _compared(name, matrix, dates, by, limit, theirs):
    repair = partial(seriatim.repair_consecutive_ones, matrix, by, time_limit=limit)
    memory, (seconds, result) = peak_bytes(partial(timed, repair))
    seriatim.verify(matrix, result)
    row = {"input": name, "by": by, "limit": limit, "seconds": seconds, "bytes": memory}
    row |= {"true_cost": cost_of(matrix, np.argsort(dates, kind="stable"), by)}
    row |= {"cost": result.cost, "tau": planted.agreement(np.argsort(result.order), dates)}
    row["ca_seconds"], order = theirs
    if order is not None:
        row |= {"ca_cost": cost_of(matrix, order, by)}
        row |= {"ca_tau": planted.agreement(np.argsort(order), dates)}
    print(row, flush=True)
    return row


def planted_tables():
    rows, theirs = [], {}
    for columns, by, limit in PLANTED:
        for strays in (0.02, 0):
            table = planted.table(columns, 36 if columns == 900 else 80, strays=strays)
            name = f"{columns:,} columns" + ", no strays" * (not strays)
            if name not in theirs:
                theirs[name] = timed(partial(correspondence_order, table.matrix))
            dates = np.argsort(table.order)
            rows.append(_compared(name, table.matrix, dates, by, limit, theirs[name]))
    return rows


def dated_tables():
    """Each with its sites as columns, and their dates."""
    fossils = seriatim.read_matrix(DATA / "seriation/g10s10.txt")
    ages = re.findall(r",\s*([\d.]+)\]", (DATA / "dates/g10s10.sites").read_text())
    yield "g10s10", fossils.to_scipy().T, -np.array(ages, float)
    graves = seriatim.read_matrix(DATA / "seriation/munsingen.csv")
    yield "Münsingen", graves.to_scipy().T, np.array([int(each[1:]) for each in graves.row_labels])


def dated():
    return [
        _compared(name, matrix, dates, by, 10, timed(partial(correspondence_order, matrix)))
        for name, matrix, dates in (dated_tables() if DATA.is_dir() else ())
        for by in ("gaps", "swaps", "triples", "flips")
    ]


def _by_command(table, limit):
    """The whole command on a CSV file, in a process of its own. It verifies its answer too."""
    path = peers.SCRATCH / "counts.csv"
    pd.DataFrame(table).add_prefix("type ").add_prefix("pit ", axis=0).to_csv(path)
    words = sys.executable, "-m", "seriatim", "seriate", path, "--time-limit", limit, "--json"
    seconds, (printed, memory) = timed(partial(output_and_peak_bytes, *words))
    order = [int(name.split()[1]) for name in json.loads(printed)["order"]]
    return seconds, memory, order


def count_tables():
    rows = []
    for name, (table, ages), limit in (
        ("counts, 2,000 x 200", planted.counts(2000, 200), 5),
        ("counts, 5,000 x 500", planted.counts(5000, 500), 10),
        ("counts, 20,000 x 1,250", planted.counts(20_000, 1250), 60),
        ("random fractions, 1,000 x 100", (np.random.default_rng(0).random((1000, 100)), None), 2),
    ):
        search = partial(seriatim.seriate, table, time_limit=limit)
        memory, (seconds, result) = peak_bytes(partial(timed, search))
        runs = [
            (name, seconds, memory, result.order, timed(partial(seriatim.verify, table, result))[0])
        ]
        if len(table) == 5000:
            runs.append(
                ("the same, by the command from a CSV file", *_by_command(table, limit), "")
            )
        for what, seconds, memory, order, verifying in runs:
            row = {"input": what, "limit": limit, "seconds": seconds, "bytes": memory}
            row |= {"verify": verifying, "cost": result.cost_of(order)}
            if ages is not None:
                row |= {"true_cost": result.cost_of(np.argsort(ages))}
                row |= {"tau": planted.agreement(np.argsort(order), ages)}
            print(row, flush=True)
            rows.append(row)
    return rows


def early_endings():
    """With no time limit given, beside a whole minute."""
    rows = []
    for name in ("ik_sst", "mite", "g10s10", "munsingen") if DATA.is_dir() else ():
        table = pd.read_csv(DATA / "dated" / f"{name}.csv", index_col=0)
        seconds, result = timed(partial(seriatim.seriate, table))
        rows.append((name, seconds, result.cost / seriatim.seriate(table, time_limit=60).cost))
    return rows
