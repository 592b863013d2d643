from itertools import permutations

import numpy as np
import pandas as pd
import pytest

from windfirm.ensemble.duties import Demand
from windfirm.ensemble.exhibits import write_exhibits
from windfirm.ensemble.gather import gather
from windfirm.ensemble.statistics import percentiles, shortfalls, too_small_in_pairs
from windfirm.framework.files import read_dataset, write_dataset


def member(draw, cost, needed=1.0, values=None, kind="synthetic"):
    provided = 2 * needed if np.isfinite(needed) else np.nan
    return {
        "name": f"{draw} {values}",
        "draw": draw,
        "values": values or {},
        "summary": {"cost": cost},
        "demands": [Demand("Energy", "MWh", "a plant", needed, provided)._asdict()],
        "inputs": {"fast_wind": {"kind": kind}},
    }


def ensemble_of(records, members):
    return gather(members, study="study", records=records)


def test_percentiles_of_0_to_100_leave_out_and_count_what_has_no_value():
    costs = [*range(100, -1, -10), np.nan, np.inf]
    members = [member(draw, cost) for draw, cost in enumerate(costs)]
    (row,) = percentiles(ensemble_of("seeds", members)).to_numpy().tolist()
    assert row == ["cost", 100, 10, 50, 90, 11, 2]


def test_the_record_that_was_resampled_is_not_counted_among_the_resamples():
    members = [member(draw, cost) for draw, cost in enumerate([1000, 1, 2, 3])]
    row = percentiles(ensemble_of("resamples", members)).iloc[0]
    assert (row["Own record"], row["P50"], row["Members"]) == (1000, 2, 3)


def test_each_point_of_a_grid_has_its_own_percentiles_and_store():
    cases = {"z": [1, 3, 3], "a": [10, 30, 20]}
    members = [
        member(draw, size, size, {"study.kind": kind})
        for kind, sizes in cases.items()
        for draw, size in enumerate(sizes)
    ]
    ensemble = ensemble_of("seeds", members)
    assert percentiles(ensemble)[["study.kind", "P50"]].to_numpy().tolist() == [["z", 3], ["a", 20]]
    assert list(shortfalls(ensemble)["Too small on"]) == [2, 1]


def test_the_doubled_store_by_hand():
    # Sized on the first record it holds 2: enough for 0.5 and 2, but not for 2.5 or the last.
    needs = [1, 0.5, 2, 2.5, np.inf]
    members = [member(draw, 0, needed) for draw, needed in enumerate(needs)]
    row = shortfalls(ensemble_of("seeds", members)).iloc[0]
    assert (row["Provided"], row["Too small on"], row["Share too small"]) == (2, 2, 0.5)
    assert row["Covers 90% of other records"] == np.inf
    # Stores of 2, 1, 4 and 5 fail on 2, 3, 1 and 1 of their four other records.
    assert row["Share too small, sized on any record"] == 7 / 16


def test_pairs_against_counting_them_one_by_one():
    needed = np.random.default_rng(1).lognormal(size=40)
    failed = [other > 2 * sized for sized, other in permutations(needed, 2)]
    assert too_small_in_pairs(needed, 2 * needed) == pytest.approx(np.mean(failed))


def test_a_grid_of_entries_is_labelled_by_what_differs():
    entries = [{"path": path, "units": "kW"} for path in ("a.csv", "b.csv")]
    ensemble = ensemble_of("own", [member(0, 1, values={"inputs.x": e}) for e in entries])
    assert list(ensemble["inputs.x"].data) == ["path: a.csv", "path: b.csv"]


def test_one_synthetic_member_marks_the_whole_ensemble():
    members = [member(0, 1, kind="user"), member(1, 2)]
    assert ensemble_of("own", members).attrs["input_kind"] == "synthetic input"


@pytest.mark.parametrize("values", [[None], [{"study.a": "=x", "study.b": b} for b in (1, 2.5)]])
def test_exhibits_are_written_from_the_stored_file(tmp_path, values):
    needs = [1, 3, np.inf]
    members = [member(draw, x, x, point) for point in values for draw, x in enumerate(needs)]
    write_dataset(ensemble_of("seeds", members), tmp_path / "ensemble.nc")
    names = ["figures/extra_spread", "figures/extra_store-needed", "tables/extra_store-too-small"]
    write_exhibits(read_dataset(tmp_path / "ensemble.nc"), [tmp_path / f"{n}.csv" for n in names])
    spread, curve, table = (pd.read_csv(tmp_path / f"{name}.csv") for name in names)
    assert list(spread["cost"]) == needs * len(values)
    assert list(curve["Needed"]) == needs[1:] * len(values)
    assert set(table["Share too small"]) == {1}
    assert set(table["input_kind"]) == {"synthetic input"}
