"""A paper's printed results beside the computed ones."""

import math
from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any, Literal

import pandas as pd

from windfirm.files import workflow_root
from windfirm.outline import read_shipped_yaml
from windfirm.provenance import Results, input_label, inputs_of
from windfirm.schema import Section

Basis = Literal["independent", "stand-in", "calibrated"]

Computed = dict[str, float | Mapping[Any, float]]
"""What a study's `comparison.computed` returns: for each key, one number or one for each case."""

COLUMNS = ["study", "quantity", "published", "computed", "tolerance", "basis", "agrees"]
EXTRA_COLUMNS = ["where", "note", "input_kind"]
NOT_APPLICABLE = "The comparison does not apply: this run has its own inputs or parameters."


class Tolerance(Section):
    """How far a kind of quantity may lie from the printed number: the larger of the two."""

    relative: float = 0.0
    absolute: float = 0.0


class Printed(Section):
    """One printed quantity, in one case or several."""

    key: str
    """Its key in what the study's `comparison.computed` returns."""
    where: str
    quantity: str
    """Its name and unit. With several cases, `{}` stands for the case."""
    kind: str
    """A key of tolerances.yaml."""
    basis: Basis
    basis_public: Basis | None = None
    """The basis on the public inputs, where it differs."""
    values: float | dict[int | float | str, float]
    cause: str = ""
    """What is known to explain a miss."""
    cause_public: str = ""
    """The same on the public inputs, where it differs."""

    def cases(self, computed: Computed) -> Iterator[tuple[str, float, float]]:
        """The name, printed value and computed value of each case."""
        ours: Any = computed[self.key]
        if isinstance(self.values, dict):
            for case, printed in self.values.items():
                yield self.quantity.format(case), printed, float(ours[case])
        else:
            yield self.quantity, self.values, float(ours)


def _published(name: str) -> Any:
    return read_shipped_yaml(workflow_root() / "config" / "published" / f"{name}.yaml")


def score(study: str, results: Results, applies: bool) -> pd.DataFrame:
    """One row for each printed number; or one row that says that the comparison does not apply."""
    label = input_label(results.values())
    if not applies:
        row = {"study": study, "quantity": "all", "agrees": "n/a", "note": NOT_APPLICABLE}
        return pd.DataFrame([row | {"input_kind": label}], columns=COLUMNS + EXTRA_COLUMNS)
    computed = import_module(f"windfirm.studies.{study}.comparison").computed(results)
    tolerances = {kind: Tolerance(**entry) for kind, entry in _published("tolerances").items()}
    public = any(record["kind"] == "public" for record in inputs_of(results.values()).values())
    rows = []
    for entry in map(Printed.model_validate, _published(study)):
        basis = (public and entry.basis_public) or entry.basis
        cause = (public and entry.cause_public) or entry.cause or "Cause not known."
        allowed = tolerances[entry.kind]
        for quantity, printed, ours in entry.cases(computed):
            tolerance = max(allowed.absolute, allowed.relative * abs(printed))
            agrees = abs(ours - printed) <= tolerance + 1e-12
            note = "These inputs do not reach this case." if math.isnan(ours) else cause
            verdict = ("yes", entry.where, "") if agrees else ("no", entry.where, note)
            rows.append((study, quantity, printed, ours, tolerance, basis, *verdict, label))
    return pd.DataFrame(rows, columns=COLUMNS + EXTRA_COLUMNS)
