"""Measurements as Markdown, rounded to what a shared machine's noise supports."""

from math import isclose
from statistics import geometric_mean, mean, median

SHOWN_SIZES = {"1e3": 10**3, "1e5": 10**5, "1e6": 10**6, "3e6": 3 * 10**6, "1e7": 10**7}


def table(header, rows):
    lines = [header, ["-"] * len(header), *rows]
    return "\n" + "".join("|" + "|".join(map(str, line)) + "|\n" for line in lines)


def _rounded(value, digits):
    return f"{float(f'{value:.{digits}g}'):,.10g}"


def duration(seconds):
    seconds = float(f"{seconds:.2g}")
    unit, scale = next(each for each in (("s", 1), ("ms", 1e-3), ("µs", 0)) if seconds >= each[1])
    return f"{_rounded(seconds / (scale or 1e-6), 2)} {unit}"


def times(ratio):
    """One digit, or two where the first is a 1."""
    return _rounded(ratio, 2 if f"{ratio:e}".startswith("1") else 1) + "x"


def span(show, values):
    values = sorted(values)
    low, high = show(values[0]), show(values[-1])
    return low if low == high else f"{low} to {high}"


def _grouped(rows, key):
    groups = {}
    for row in rows:
        groups.setdefault(key(row), []).append(row)
    return groups.items()


def grid(rows):
    body = []
    for name, group in _grouped(rows, lambda row: row["input"]):
        leads = {
            row["size"]: times((row["OGDF"] or row["igraph"]) / row["seriatim"]) for row in group
        }
        last = group[-1]
        costs = duration(last["seriatim"]), round(last["bytes"] / last["entries"])
        body.append([name, *(leads.get(size, "") for size in SHOWN_SIZES.values()), *costs])
    return table(["input", *SHOWN_SIZES, "time at 1e7", "bytes an entry"], body)


def verifying(rows):
    largest = max(row["size"] for row in rows)
    yeses = (row for row in rows if (row["size"], row["answer"]) == (largest, "yes"))
    return span(times, (row["verify"] / row["seriatim"] for row in yeses))


def objects(rows):
    sizes = {name: size for name, size in SHOWN_SIZES.items() if name in ("1e3", "1e6", "1e7")}
    shares = {(row["input"], row["size"]): row["seconds"] / row["loop"] for row in rows}
    inputs = dict(_grouped(rows, lambda row: row["input"]))
    body = [
        [
            name,
            *(f"{shares[name, size]:.2f}" for size in sizes.values()),
            *(duration(row["seconds"]) for row in group[1:]),
            *(times(group[2][key] / group[1][key]) for key in ("seconds", "loop", "visit")),
        ]
        for name, group in inputs.items()
    ]
    means = (geometric_mean(shares[name, size] for name in inputs) for size in sizes.values())
    body.append(["**geometric mean**", *map("{:.2f}".format, means), *[""] * 5])
    growths = ["our growth", "the loop's", "an empty loop's"]
    return table(["input", *sizes, "time at 1e6", "time at 1e7", *growths], body)


def methods(rows):
    def changes(group, key, sign):
        """In how many runs it is worse without the method, and in how many better."""
        differing = (row for row in group if not isclose(row[key], row[f"{key}_without"]))
        signs = [sign * (row[f"{key}_without"] - row[key]) for row in differing]
        return f"{sum(each > 0 for each in signs)} / {sum(each < 0 for each in signs)}"

    body = [
        [
            name,
            len(group),
            f"{mean(min(row['its_work'] / row['work'], 1) for row in group):.0%}",
            sum(row["gains"] > 0 for row in group),
            *(changes(group, *each) for each in (("cost", 1), ("bound", -1), ("proved", -1))),
            sum(row["work_without"] > max(2 * row["work"], 0.1) for row in group),
        ]
        for name, group in sorted(_grouped(rows, lambda row: row["method"]))
    ]
    header = ["method", "runs", "share of the work", "runs with a gain"]
    return table([*header, "cost", "bound", "proof", "twice the work"], body)


def comparisons(rows):
    body = [
        [
            work,
            span(duration, (row["seconds"] for row in group)),
            against,
            span(times, (row["its_seconds"] / row["seconds"] for row in group)),
        ]
        for (work, against), group in _grouped(
            rows, lambda row: (row["work"].partition(":")[0], row["against"])
        )
    ]
    return table(["work", "time", "against", "speed"], body)


def repairs(rows):
    def closed(group, bound):
        return sum(row[bound] != "" and isclose(row[bound], row["cost"]) for row in group)

    body = [
        [
            {"real": "public", "corrupted": "spoilt"}[section],
            by,
            len(group),
            closed(group, "bound"),
            closed(group, "proved"),
            span(duration, (row["seconds"] for row in group)),
        ]
        for (section, by), group in _grouped(rows, lambda row: (row["section"], row["by"]))
    ]
    return table(["data", "by", "runs", "optimal", "proved", "time"], body)


def orders(rows):
    def judged(row, cost, tau):
        if row[cost] == "":
            return "unfinished", ""
        return f"{row[cost] / row['true_cost']:.3f}", f"{row[tau]:.3f}"

    body = [
        [
            *(row["input"], row["by"], duration(row["limit"]), *judged(row, "cost", "tau")),
            *(*judged(row, "ca_cost", "ca_tau"), duration(row["ca_seconds"])),
        ]
        for row in rows
    ]
    header = ["table", "by", "limit", "our cost", "our tau", "CA's cost", "CA's tau", "CA's time"]
    memory = max(row["bytes"] for row in rows) / 2**30
    late = duration(max(row["seconds"] - row["limit"] for row in rows))
    summary = f"Our runs took at most {memory:.1f} GiB, and ended at most {late} past the limit."
    return f"{table(header, body)}\n{summary}\n"


def estimates(rows):
    def line(row):
        taus = (
            (row[key] != "" and f"{row[key]:.3f}") or "" for key in ("tau", "ca_tau", "seriate_tau")
        )
        times = (duration(row[key]) for key in ("seconds", "ca_seconds"))
        return [*taus, f"{row['held']:.0%}", f"{row['width']:.2f}", *times]

    def named(group):
        return [
            [row["input"], f"{row['rows']:,} x {row['columns']:,}", *line(row)] for row in group
        ]

    real, invented = (
        [row for row in rows if row["section"] == each]
        for each in ("true_orders", "invented_orders")
    )
    body = named(real)
    if real:
        keys = "tau", "ca_tau", "seriate_tau", "held", "width", "seconds", "ca_seconds"
        body.append(["**mean**", "", *line({key: mean(row[key] for row in real) for key in keys})])
    header = [
        "table",
        "size",
        "our tau",
        "CA's tau",
        "`seriate`'s tau",
        "within range",
        "width",
        "time",
        "CA's time",
    ]
    wins, losses = (
        sum(sign * (row["tau"] - row["ca_tau"]) > 0.005 for row in real) for sign in (1, -1)
    )
    memory = max(row["bytes"] for row in rows) / 2**30
    summary = (
        f"Among the real tables, our tau is more than 0.005 above CA's on {wins}, "
        f"and as far below it on {losses}. No run took more than {memory:.1f} GiB."
    )
    return f"{table(header, body + named(invented))}\n{summary}\n"


def distances(rows):
    ours = {(row["input"], row["points"]): row for row in rows if row["method"] == "seriatim"}

    def line(name, method, group):
        def against(key, digits):
            pairs = [(row[key], ours[row["input"], row["points"]][key]) for row in group]
            ratios = [theirs / own for theirs, own in pairs if own]
            return (
                span(f"{{:.{digits}f}}".format, ratios) if ratios and method != "seriatim" else ""
            )

        tau = group[0]["tau"] and f"{group[0]['tau']:.3f}"
        seconds = span(duration, (max(row["seconds"], 1e-3) for row in group))
        return [
            name,
            method,
            against("spread", 4),
            against("events", 3),
            against("path", 2),
            tau,
            seconds,
        ]

    def key(row):
        return (
            f"{row['input']}, {row['points']:,} points" if row["tau"] else "ten real tables"
        ), row["method"]

    body = [line(*names, group) for names, group in _grouped(rows, key)]
    return table(["distances", "method", "spread", "events", "path", "tau", "time"], body)


def counts(rows):
    body = [
        [
            *(row["input"], duration(row["limit"]), f"{row['seconds']:.1f} s"),
            *(
                (f"{row['cost'] / row['true_cost']:.3f}", f"{row['tau']:.3f}")
                if row["tau"]
                else ("", "")
            ),
            *(f"{row['bytes'] / 2**30:.2f} GiB", row["verify"] and duration(row["verify"])),
        ]
        for row in rows
    ]
    return table(["table", "limit", "time", "cost", "tau", "memory", "`verify`"], body)


def endings(rows):
    took = span(duration, (seconds for _, seconds, _ in rows))
    cost = span("{:.4f}".format, (ratio for *_, ratio in rows))
    names = ", ".join(name for name, *_ in rows)
    return f"({names}) ends in {took}. Its cost is then {cost} times the cost after a full minute"


COMPLETERS = {
    "added": "seriatim, 20 s with `prove=True`",
    "first": "seriatim, `time_limit=0`",
    "min_fill": "NetworkX `treewidth_min_fill_in`",
    "mcs_m": "NetworkX `complete_to_chordal_graph`",
    "igraph": "igraph `chordal_completion`",
    "rcm": "SciPy `reverse_cuthill_mckee`",
}


def completions(rows):
    def seconds(row, who):
        return row["seconds" if who == "added" else f"{who}_seconds"]

    def shown(row, who):
        return f"{row[who]:,} in {duration(seconds(row, who))}" if row[who] != "" else ""

    pace, body = [row for row in rows if row["section"] == "pace"], []
    for who, name in COMPLETERS.items() if pace else ():
        ran = [row for row in pace if row[who] != ""]
        ratios = [row[who] / row["optimum"] for row in ran]
        optimal, took = f"{ratios.count(1)} of {len(ran)}", sum(seconds(row, who) for row in ran)
        body.append([name, optimal, f"{mean(ratios):.3f}", f"{max(ratios):.3f}", duration(took)])
    header = ["on the PACE 2017 graphs", "optimal", "mean / optimum", "worst", "time for all"]
    proved = sum(row["proved"] == row["added"] for row in pace)
    others = [
        [
            *(row["input"], row["goal"], shown(row, "added"), f"{row['proved']:,}"),
            *(duration(row["verify"]), f"{row['bytes'] / 2**20:.0f} MiB"),
            *(shown(row, who) for who in ("igraph", "rcm")),
        ]
        for row in rows
        if row["section"] != "pace"
    ]
    columns = [
        "graph",
        "made",
        "our edges",
        "proved bound",
        "`verify`",
        "memory",
        "igraph",
        "SciPy",
    ]
    return f"{table(header, body)}\nWe prove {proved} of those optima.\n{table(columns, others)}"


def huge(rows):
    return "; ".join(
        f"{name} take {duration(seconds)} and {memory / 2**30:.1f} GiB"
        for name, seconds, memory in rows
    )


def arc_census(rows):
    took = span(duration, (seconds for *_, seconds in rows))
    return f"the three circular-arc classes have their known counts, in {took} a class"


def smallest(groups):
    def summary(rows):
        seconds = [row[-1] for row in rows]
        return f"a median of {duration(median(seconds))} and at most {duration(max(seconds))}"

    places = "runs on public data", "inputs of 1e5 entries that hide one long obstruction"
    return ", and ".join(
        f"{summary(rows)} over {len(rows)} {place}"
        for rows, place in zip(groups, places, strict=True)
        if rows
    )
