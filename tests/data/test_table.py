"""`Table` and `read_table` hold the user's own numbers."""

import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import seriatim
from seriatim import InputError, Matrix, ReadingWarning, Table, read_matrix, read_table

COUNTS = [[5, 0, 1.5], [0, 3, 0]]
FRAME = pd.DataFrame(COUNTS, index=["a", "b"], columns=["x", "y", "z"])


@pytest.mark.parametrize(
    "data", [COUNTS, np.array(COUNTS), sp.coo_array(COUNTS), FRAME, FRAME.to_dict("index")]
)
def test_every_kind_of_input_keeps_its_numbers(data):
    table = pickle.loads(pickle.dumps(Table(data)))
    assert np.asarray(table).tolist() == table.to_scipy().toarray().tolist() == COUNTS
    assert table.transpose().to_numpy().T.tolist() == COUNTS
    assert Matrix(table).to_numpy().tolist() == [[1, 0, 1], [0, 1, 0]]
    assert Matrix(table, above=2).to_numpy().tolist() == [[1, 0, 0], [0, 1, 0]]


def test_labels_and_unknown_cells():
    holed = FRAME.mask(FRAME == 3)
    table = Table(holed, missing="unknown")
    assert (table.unknowns, repr(table)) == (1, "<Table: 2 rows x 3 columns, 1 unknown>")
    assert table.to_pandas().equals(holed.astype(float))
    assert np.isnan(table.to_scipy()[1, 1]) and Matrix(table).unknowns == 1
    assert Table(holed, missing="absent").to_numpy().tolist() == [[5, 0, 1.5], [0, 0, 0]]
    assert Table(table, row_labels=["pq", "r"]).row_labels == ("pq", "r")
    assert Table([[1, None]], missing="present").to_numpy().tolist() == [[1, 1]]


def test_sets_and_matrices():
    assert Table([{"a"}, {"a", "b"}]).to_numpy().tolist() == [[1, 0], [1, 1]]
    assert Table(Matrix(FRAME)).to_numpy().tolist() == [[1, 0, 1], [0, 1, 0]]
    levels = Matrix.from_levels(Table(FRAME), shares=True, transpose=True)
    assert Table(levels).to_numpy().tolist() == COUNTS


@pytest.mark.parametrize(
    ("data", "missing", "message"),
    [
        (-FRAME, None, "row 'a', column 'x' is -5"),
        ([[2, None]], "present", "gives no count"),
        ([[2, None]], None, "row 0"),
        (Table([[2, None]], missing="unknown"), "absent", "kept its missing cells as unknown"),
        (seriatim.Graph([(0, 1)]), None, "got a Graph"),
        ("sherds.csv", None, "read_"),
    ],
)
def test_bad_tables(data, missing, message):
    with pytest.raises(InputError, match=message):
        Table(data, missing=missing)


def test_a_file_gives_the_same_answer_as_the_command(examples):
    table = read_table(examples / "sherds.csv", drop="trench")
    frame = pd.read_csv(examples / "sherds.csv", index_col=0).drop(columns="trench")
    assert np.array_equal(table, frame) and table.row_labels == tuple(frame.index)
    assert seriatim.seriate(table) == seriatim.seriate(frame)
    assert seriatim.seriate(table).cost == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("name", "text"), [("t.csv", "g,a,b\nr,2,0\ns,1,1\n"), ("t.pairs", "r,a,2\ns,a,1\ns,b,1\n")]
)
def test_seriating_a_matrix_whose_file_had_counts_warns(write, name, text):
    path = write(name, text)
    for matrix in (read_matrix(path), Matrix(read_matrix(path, transpose=True))):
        with pytest.warns(ReadingWarning, match="read_table") as caught:
            assert seriatim.seriate(matrix).to_dict()["seriated"] == "presence"
        assert caught[0].filename == __file__
    seriatim.seriate(read_matrix(path), presence=True)  # any warning here is an error
    seriatim.seriate(read_matrix(path, above=0))
    assert read_table(path).to_numpy().tolist() == [[2, 0], [1, 1]]


@pytest.mark.parametrize("option", [{"levels": True}, {"shares": True}, {"weights_column": "a"}])
def test_options_that_a_table_has_no_use_for(write, option):
    with pytest.raises(InputError, match="is for read_matrix"):
        read_table(write("t.csv", "g,a,b\nr,2,0\n"), **option)
