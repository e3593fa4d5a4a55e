"""`Distances`, from objects and from files."""

import io
import pickle
import warnings

import numpy as np
import pandas as pd
import polars as pl
import pytest
import rdata
import scipy.sparse as sp
from scipy.spatial.distance import squareform

import seriatim
from seriatim import Distances, InputError, ReadingWarning, read_distances

VECTOR = [1.5, 4.0, 7.25, 2.5, 6.0, 3.5]
SQUARE, NAMES = squareform(VECTOR), ("a", "b", "c", "d")
FRAME = pd.DataFrame(SQUARE, NAMES, NAMES)


def changed(row, column, value, both=False):
    frame = FRAME.astype(object if isinstance(value, str) else float)
    frame.loc[row, column] = value
    if both:
        frame.loc[column, row] = value
    return frame


@pytest.mark.parametrize(
    ("data", "labels"),
    [
        *((each, range(4)) for each in (VECTOR, np.array(VECTOR), SQUARE, SQUARE.tolist())),
        *((each, range(4)) for each in (np.asmatrix(SQUARE), pd.DataFrame(SQUARE))),
        (FRAME.reset_index(drop=True), NAMES),
        (pl.DataFrame(dict(zip(NAMES, SQUARE, strict=True))), NAMES),
        (seriatim.Table(FRAME), NAMES),
        (pd.DataFrame(SQUARE, [3, 5, 7, 9], list("3579")), (3, 5, 7, 9)),
    ],
)
def test_objects(data, labels):
    distances = pickle.loads(pickle.dumps(Distances(data)))
    assert np.array_equal(distances, SQUARE) and tuple(distances.labels) == tuple(labels)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (changed("b", "c", 2.6), "row 'b', column 'c' is 2.6, but the other way round it is 2.5"),
        (changed("b", "c", np.nan), "row 'b', column 'c' is nan"),
        (changed("b", "c", np.inf, True), "row 'b', column 'c' is inf"),
        (changed("b", "c", -1, True), "row 'b', column 'c' is -1.*from_similarities"),
        (changed("c", "c", 1), "row 'c', column 'c' is 1.*from_similarities"),
        (changed("d", "a", "far"), "row 'd', column 'a' is 'far'"),
        (FRAME[["a", "c", "b", "d"]], "row 'b' but column 'c'"),
        (pd.DataFrame(SQUARE, columns=[3, 2, 1, 0]), "row 0 but column 3"),
        (np.ma.masked_equal(SQUARE, 6), "row 1, column 3 is nan"),
        (SQUARE[:3], "square, not 3 x 4"),
        (VECTOR[:5], "5 is no such number"),
        ([[0, 1], [1]], "row 1"),
        (np.array([2**60 + 1]), "too large to hold exactly"),
        (SQUARE * 1j, "real numbers"),
        (sp.csr_array(SQUARE), "toarray"),
        ("towns.csv", "read_distances"),
        (np.broadcast_to(0.0, (10**6, 10**6)), "limit of 10000"),
        (np.broadcast_to(0.0, 10**6 * 999_999 // 2), "limit of 10000"),
    ],
)
def test_bad_objects(data, message):
    with pytest.raises(InputError, match=message):
        Distances(data)


def test_rounding_is_no_fault_and_the_input_is_left_alone():
    correlations = np.corrcoef(np.random.default_rng(0).random((200, 9)))
    given = 1 - correlations
    assert not np.array_equal(given, given.T) and given.diagonal().any()
    for distances in (Distances(given), Distances.from_similarities(correlations)):
        square = distances.to_numpy()
        assert np.array_equal(square, square.T) and not square.diagonal().any()
        assert square == pytest.approx(given, abs=1e-12)
    assert np.array_equal(given, 1 - correlations)


def test_distances_that_are_given_as_similarities_get_a_warning():
    with pytest.warns(ReadingWarning, match="as distances would be"):
        Distances.from_similarities(SQUARE)
    assert Distances.from_similarities(VECTOR).to_numpy()[0].tolist() == [0, 5.75, 3.25, 0]


def written(shape, diagonal, header, labels, filler, delimiter, names=NAMES, square=SQUARE):
    """`filler` stands in the other triangle; with None the lines are ragged."""
    lines = [delimiter.join([""] * labels + list(names))] * header
    for row, name in enumerate(names):
        is_shown = [
            diagonal if column == row else shape == "square" or (column < row) == (shape == "lower")
            for column in range(4)
        ]
        cells = [
            f"{cell:g}" if shown else filler
            for cell, shown in zip(square[row], is_shown, strict=True)
        ]
        lines.append(delimiter.join([name] * labels + [cell for cell in cells if cell is not None]))
    return io.StringIO("\n".join(lines) + "\n")


@pytest.mark.parametrize(
    ("filler", "delimiter"), [("", ","), ("NA", "\t"), (None, " "), (None, ";"), ("0", ",")]
)
@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("header", [False, True])
@pytest.mark.parametrize("shape", ["square", "lower", "upper"])
def test_every_layout_of_text(shape, header, labels, filler, delimiter):
    for diagonal in (True, False) if shape != "square" or filler in ("NA", "0") else (True,):
        layout = shape, diagonal, header, labels, filler, delimiter
        distances = read_distances(written(*layout))
        assert np.array_equal(distances, SQUARE)
        assert tuple(distances.labels) == (NAMES if header or labels else (0, 1, 2, 3))
        if filler != "0":
            similar = read_distances(written(*layout, square=8 - SQUARE), similarities=True)
            assert np.array_equal(
                squareform(similar.to_numpy()) - VECTOR, [0 if diagonal else -1.5] * 6
            )


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        (pd.DataFrame(SQUARE).to_csv(), "0123"),
        (FRAME.rename_axis("town").to_csv(sep=";", decimal=","), "abcd"),
        (
            '"1" "2" "3" "4"\n' + pd.DataFrame(SQUARE, [1, 2, 3, 4]).to_csv(sep=" ", header=False),
            "1234",
        ),
        ("   a    b   c\nb 1.5\nc 4 2.5\nd 7.25 6 3.5\n", "abcd"),
        ("   1    2   3\n2 1.5\n3 4 2.5\n4 7.25 6 3.5\n", "1234"),
        ("4\na\nb 1.5\nc 4 2.5\nd 7.25 6 3.5\n", "abcd"),
        ("Roads\nin km\n" + FRAME.to_csv().replace(",", ",,"), "abcd"),
        ("# km\n" + FRAME.to_csv(sep="\t"), "abcd"),
    ],
)
def test_files_as_other_programs_write_them(text, labels):
    distances = read_distances(io.StringIO(text))
    assert np.array_equal(distances, SQUARE) and distances.labels == tuple(labels)


def test_stored_arrays_and_workbooks(tmp_path):
    np.save(tmp_path / "vector.npy", VECTOR)
    np.savez(tmp_path / "upper.npz", np.triu(SQUARE))
    FRAME.mask(np.tri(4, dtype=bool)).to_excel(tmp_path / "upper.xlsx")
    rdata.write_rds(tmp_path / "frame.rds", FRAME.reset_index(drop=True))
    rdata.write_rds(tmp_path / "matrix.rds", SQUARE)
    for path in tmp_path.iterdir():
        assert np.array_equal(read_distances(path), SQUARE), path


def test_a_dist_object_of_r(write):
    def texts(*words):
        return f"16\n{len(words)}\n" + "".join(f"262153\n{len(word)}\n{word}\n" for word in words)

    attributes = {"Size": "13\n1\n4\n", "Labels": texts(*NAMES), "class": texts("dist")}
    content = "A\n2\n262658\n131840\n782\n6\n" + "".join(f"{each}\n" for each in VECTOR)
    content += "".join(
        f"1026\n1\n262153\n{len(name)}\n{name}\n{value}" for name, value in attributes.items()
    )
    distances = read_distances(write("towns.rds", content + "254\n"))
    assert np.array_equal(distances, SQUARE) and distances.labels == NAMES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (changed("b", "c", "far").to_csv(), "line 3: cell 4 holds 'far'"),
        (changed("b", "c", "x").to_csv(), "line 3: cell 4 holds 'x'"),
        (changed("b", "c", np.nan).to_csv(), "row 'b', column 'c' is nan"),
        (changed("b", "c", 9).to_csv(), "row 'b', column 'c' is 9, but"),
        (FRAME[["a", "c", "b", "d"]].to_csv(), "row 'b' but column 'c'"),
        (FRAME[:3].to_csv(), "3 lines of 4 numbers"),
        ("1\n2 5\n3 7 4\n", "unclear whether the numbers at its edge are labels"),
        ("0,1\n" * 10_200, "limit of 10000"),
        (",a,b\n,-,-\na,0,\nb,1,0\n", "(no name|square or)"),
        ("", "no table"),
    ],
    ids=range(10),
)
def test_bad_files(write, text, message):
    with pytest.raises(InputError, match=rf"bad\.csv.*{message}"):
        read_distances(write("bad.csv", text))


def test_flags_settle_what_is_unclear():
    for labels, size in ((True, 3), (False, 4)):
        assert (
            len(
                read_distances(
                    io.StringIO("1\n2 5\n3 7 4\n"), header=False, row_labels=labels
                ).labels
            )
            == size
        )


@pytest.mark.parametrize("order", [seriatim.seriate, seriatim.estimate_order])
def test_distances_that_are_given_as_counts_name_the_right_call(order):
    with warnings.catch_warnings(action="ignore", category=seriatim.EstimateWarning):
        with pytest.warns(ReadingWarning, match=r"estimate_order\(Distances\(table.*--distances"):
            order(FRAME)
        with pytest.warns(ReadingWarning, match=r"from_similarities.*--similarities"):
            order(8 - FRAME)
        with pytest.raises(InputError, match=r"is -.*from_similarities.*--similarities"):
            order(np.corrcoef(np.random.default_rng(0).random((9, 5))))
        order(changed("b", "c", 9))  # any ReadingWarning here is an error
        order(changed("c", "c", 9))
        order(FRAME > 3)
