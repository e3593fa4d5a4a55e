"""Redraw the pictures in docs/images. Run it from the top of the checkout."""

import matplotlib.pyplot as plt
import pandas as pd

import seriatim

GALLERY = {
    "M_I": "ab bc cd ad",
    "M_II": "ab bc cd abce bcde",
    "M_III": "ab bc cd bce",
    "M_IV": "ab cd ef bdf",
    "M_V": "ab cd abcd bce",
    "G_I": "ab ac ad be cf dg",
    "G_II": "ab bc cd de fa fb fc fd fe cg",
    "G_III": "ab bc cd de ef fa",
    "G_IV": "ab bc cd de ef gb gc gd ge gh",
    "G_V": "ab bc cd de fa fb fc fd gb gc gd ge fg fh gh",
}


def save(ax, name):
    ax.figure.savefig(f"docs/images/{name}.png", dpi=90, bbox_inches="tight")


def gallery():
    _, panels = plt.subplots(2, 5, figsize=(15, 6), gridspec_kw={"wspace": 0.25, "hspace": 0.3})
    for ax, (family, words) in zip(panels.flat, GALLERY.items(), strict=True):
        is_matrix = family.startswith("M")
        data = [set(word) if is_matrix else tuple(word) for word in words.split()]
        result = (seriatim.check_consecutive_ones if is_matrix else seriatim.check_interval)(data)
        assert result.family == family
        seriatim.draw(None, result, ax).set_title(family)
    save(ax, "families")


if __name__ == "__main__":
    gallery()
    graves = seriatim.read_matrix("examples/cemetery.csv")
    save(seriatim.draw(graves, seriatim.check_consecutive_ones(graves)), "ordered")
    meetings = seriatim.read_graph("examples/meetings.edges")
    save(seriatim.draw(meetings, seriatim.check_interval(meetings)), "intervals")
    hours = {"night": (22, 6), "early": (5, 13), "day": (9, 17), "lunch": (11, 14)}
    hours |= {"late": (14, 22), "bar": (18, 2), "bakery": (3, 7)}
    shifts = seriatim.Graph.from_arcs(hours, 24)
    save(seriatim.draw(shifts, seriatim.check_circular_arc(shifts)), "arcs")
    disturbed = seriatim.read_matrix("examples/graves-disturbed.csv")
    save(seriatim.draw(disturbed, seriatim.check_consecutive_ones(disturbed)), "tucker")
    tree = seriatim.PQTree.from_matrix([set(word) for word in "abc cd def gh hi ghijk".split()])
    save(seriatim.draw(None, tree), "tree")
    barrows = seriatim.read_matrix("examples/barrows.csv")
    dated = seriatim.repair_consecutive_ones(barrows, "gaps", transpose=True)
    save(seriatim.draw(barrows, dated), "gaps")
    types = ["corded", "combed", "painted", "glazed"]
    sherds = pd.read_csv("examples/sherds.csv", index_col=0)[types]
    save(seriatim.draw(sherds, seriatim.seriate(sherds)), "ford")
    save(seriatim.draw(sherds, seriatim.estimate_order(sherds)), "estimate")
    towns = seriatim.read_distances("examples/towns.csv")
    save(seriatim.draw(towns, seriatim.estimate_order(towns)), "heat")
    ballots = seriatim.read_matrix("examples/ballots.cat")
    save(seriatim.draw(ballots, seriatim.repair_consecutive_ones(ballots)), "deleted")
