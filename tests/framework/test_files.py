import pytest
import xarray as xr

from windfirm.errors import UserError
from windfirm.framework.files import FORMAT_VERSION, atomic, read_dataset


def test_an_interrupted_write_keeps_the_old_file_and_leaves_nothing_else(tmp_path):
    file = tmp_path / "result.csv"
    file.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic(file) as scratch:
        scratch.write_text("half")
        raise KeyboardInterrupt
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("result.csv", "old")]


def test_a_file_from_a_later_release_is_refused(tmp_path):
    xr.Dataset(attrs={"format_version": FORMAT_VERSION + 1}).to_netcdf(tmp_path / "new.nc")
    with pytest.raises(UserError, match="Upgrade windfirm"):
        read_dataset(tmp_path / "new.nc")
