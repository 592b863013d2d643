import pytest

from windfirm.api import open_study
from windfirm.framework.outline import study_names


@pytest.mark.parametrize("study", study_names())
def test_every_stored_variable_says_what_it_is(built, study):
    assert not [
        f"{stem}.{name}"
        for stem, result in open_study(study, built).results.items()
        for name, variable in result.items()
        if "long_name" not in variable.attrs
        or (variable.dtype.kind not in "mM" and "{" in variable.attrs.get("units", "{"))
    ]
