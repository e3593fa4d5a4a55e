"""`estimate_order` beside correspondence analysis (CA), on tables whose true order is known."""

import warnings
from functools import partial

import numpy as np
import pandas as pd
from scipy.stats import kendalltau, rankdata

import planted
import seriatim
from measure import peak_bytes, timed
from public_data import DATA
from seriation import correspondence_order


def judged(estimate, dates):
    """Tau, the share of true places within their ranges, and the mean width. Rows are positions.

    Rows of equal date have the mean of their places, rounded either way.
    """
    rows = list(estimate.order)
    tau = kendalltau(np.arange(len(rows)), dates[rows]).statistic
    true = rankdata(dates[rows] * np.sign(tau)) - 1
    low, high = np.array(list(estimate.ranges.values())).T
    held = (low <= np.ceil(true)) & (np.floor(true) <= high)
    return {"tau": abs(tau), "held": held.mean(), "width": (high - low + 1).mean() / len(rows)}


def dated_tables():
    for path in sorted((DATA / "dated").glob("*.truth.csv")):
        name = path.name.removesuffix(".truth.csv")
        table = pd.read_csv(path.with_name(f"{name}.csv"), index_col=0)
        yield (
            name,
            table.to_numpy(),
            pd.read_csv(path, index_col=0).loc[table.index].to_numpy()[:, 0],
        )


def _compared(name, table, dates):
    with warnings.catch_warnings(action="ignore", category=seriatim.EstimateWarning):
        memory, (seconds, estimate) = peak_bytes(
            partial(timed, partial(seriatim.estimate_order, table))
        )
    row = {"input": name, "rows": table.shape[0], "columns": table.shape[1]}
    row |= {"seconds": seconds, "bytes": memory, **judged(estimate, dates)}
    row["ca_seconds"], order = timed(partial(correspondence_order, table.T))
    if order is not None:
        row["ca_tau"] = planted.agreement(np.argsort(order), dates)
    print(row, flush=True)
    return row


def real():
    rows = []
    for name, table, dates in dated_tables():
        rows.append(_compared(name, table, dates))
        fewest = seriatim.seriate(table, time_limit=5).order
        rows[-1]["seriate_tau"] = planted.agreement(np.argsort(fewest), dates)
    return rows


def _with_strays(rows, strays):
    table = planted.table(rows, strays=strays)
    return table.matrix.T.tocsr(), np.argsort(table.order)


def invented():
    return [
        _compared("presence, a stray in a tenth of the types", *_with_strays(5000, 0.1)),
        _compared("presence, a stray in each type", *_with_strays(5000, 1)),
        _compared("counts", *planted.counts(5000, 500)),
        _compared("counts", *planted.counts(20_000, 1250)),
        _compared("presence, a stray in 2% of the types", *_with_strays(100_000, 0.02)),
    ]
