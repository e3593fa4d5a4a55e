"""The CSV files of docs/measured/. A section replaces its own rows, and leaves the others."""

import csv
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"
COLUMNS = {
    "grid": [
        *("input", "answer", "size", "entries", "lines", "bytes"),
        *("seriatim", "verify", "OGDF", "igraph", "Sage", "NetworkX"),
    ],
    "comparisons": ["work", "seconds", "against", "its_seconds"],
    "objects": ["input", "size", "seconds", "loop", "visit"],
    "methods": [
        *("method", "input", "prove", "its_work", "gains", "cost", "cost_without"),
        *("bound", "bound_without", "proved", "proved_without", "work", "work_without"),
    ],
    "repairs": ["input", "by", "cost", "bound", "proved", "seconds", "bytes"],
    "completions": [
        *("input", "goal", "limit", "optimum", "added", "proved", "seconds", "verify", "bytes"),
        *("first", "first_seconds", "mcs_m", "mcs_m_seconds", "min_fill", "min_fill_seconds"),
        *("igraph", "igraph_seconds", "rcm", "rcm_seconds"),
    ],
    "estimates": [
        *("input", "rows", "columns", "tau", "held", "width", "seconds", "bytes"),
        *("ca_tau", "ca_seconds", "seriate_tau"),
    ],
    "distances": ["input", "points", "method", "spread", "events", "path", "tau", "seconds"],
    "counts": ["input", "limit", "true_cost", "cost", "tau", "seconds", "verify", "bytes"],
    "orders": [
        *("input", "by", "limit", "true_cost", "cost", "tau", "seconds", "bytes"),
        *("ca_cost", "ca_tau", "ca_seconds"),
    ],
}


def _value(text):
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text


def _text(value):
    return f"{value:.8g}" if isinstance(value, float) else value


def load(name):
    with (DOCS / "measured" / f"{name}.csv").open(newline="") as lines:
        return [{key: _value(text) for key, text in row.items()} for row in csv.DictReader(lines)]


def save(name, section, rows, sections):
    """`rows` are dicts, or tuples in the order of the columns. The file follows `sections`."""
    columns = COLUMNS[name]
    named = (row if isinstance(row, dict) else dict(zip(columns, row, strict=True)) for row in rows)
    merged = [row for row in load(name) if row["section"] != section]
    merged += [{"section": section, **row} for row in named]
    merged.sort(key=lambda row: sections.index(row["section"]))
    with (DOCS / "measured" / f"{name}.csv").open("w", newline="") as lines:
        writer = csv.DictWriter(lines, ["section", *columns], lineterminator="\n")
        writer.writeheader()
        writer.writerows({key: _text(value) for key, value in row.items()} for row in merged)
