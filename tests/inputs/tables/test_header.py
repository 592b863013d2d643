import numpy as np
import pandas as pd
import pytest

from windfirm.errors import UserError


def body(farm, mark=","):
    cells = ([f"{t:%Y-%m-%d %H:%M}", x / 2, 1.5, x, 2.5] for t, x in farm.items())
    return "".join(mark.join(map(str, row)) + "\n" for row in cells)


@pytest.mark.parametrize(
    "head",
    [
        ",East,,West,\ntime,Power,Wind,Power,Wind\n",
        "time,East,East,West,West\n,Power,Wind,Power,Wind\n",
        "A title\nFarm,East,East,West,West\nTime,Power,Wind,Power,Wind\n,kW,m/s,kW,m/s\n",
    ],
)
def test_a_header_of_two_rows(read, farm, head):
    series = read(head + body(farm), column="West Power", units="kW")
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)


def test_rows_that_the_entry_lists_are_joined(read, farm):
    text = ",East,,West,\nnotes\ntime,P1,W1,P2,W2\n" + body(farm)
    assert list(read(text, column="*P2", units="kW", header_row=[1, 3])["series"]) == ["West P2"]


@pytest.mark.parametrize("mark", ",;\t|")
@pytest.mark.parametrize("note", ["a|b", "a;b;c", "a,b", "a\tb", "1;2", "1 2"])
def test_another_mark_in_a_cell_is_not_the_delimiter(read, farm, mark, note):
    frame = pd.DataFrame({"Area": note, "Power (kW)": farm}).rename_axis("time")
    np.testing.assert_allclose(read(frame.to_csv(sep=mark))["value"][:, 0], farm / 1000)


def test_an_unusual_delimiter_is_asked_for_and_taken(read, farm):
    text = "time~A~B~Power (kW)~C\n" + body(farm, "~")
    with pytest.raises(UserError, match="`delimiter`"):
        read(text)
    np.testing.assert_allclose(read(text, delimiter="~")["value"][:, 0], farm / 1000)


def test_a_second_table_is_not_read_as_more_of_the_first(read, farm):
    text = f"time,A,B,Power (kW),C\n{body(farm[:50])}\ntime,D,E,Load (kW),F\n{body(farm[50:])}"
    with pytest.raises(UserError, match=r"another table.*row 53.*`last_row: 51`"):
        read(text)
    assert read(text, last_row=51).sizes["time"] == 50
    assert read(text, header_row=53, column="Load").sizes["time"] == farm.size - 50


def test_tabs_that_only_line_up_the_columns(read, farm):
    head = "time\t\tSMALL HYDRO\tBIOGAS\t\tWIND TOTAL\tSOLAR\n"
    series = read(head + body(farm, "\t\t"), units="kW")
    np.testing.assert_allclose(series["value"][:, 0], farm / 1000)
