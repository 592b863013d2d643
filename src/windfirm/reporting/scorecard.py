"""A paper's printed results beside the computed ones."""

import math
from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal

import pandas as pd
import yaml
from pydantic import Field, model_validator

from windfirm.common.schema import Section
from windfirm.framework import contract
from windfirm.framework.contract import Computed
from windfirm.framework.files import workflow_root
from windfirm.framework.outline import outline
from windfirm.framework.provenance import Results, input_label, inputs_of

__all__ = ["Computed", "Printed", "Tolerance", "score"]

Basis = Literal["independent", "stand-in", "calibrated", "arithmetic"]

COLUMNS = ["study", "quantity", "published", "computed", "tolerance", "basis", "agrees"]
EXTRA_COLUMNS = ["where", "note", "input_kind"]
_ALL_COLUMNS = [*COLUMNS, "where", "note", "rule", "input_kind"]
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
    rounding: float | None = None
    """The step to which the paper rounds it. By default, the last digit written in `values`."""
    counts_events: bool = False
    """Whether it is a count of rare events, which would differ by chance on another record."""
    events_per_unit: float = 1.0
    """The events counted for each unit printed: 2 for a yearly mean over two years."""
    cause: str = ""
    """What is known to explain a miss."""
    cause_public: str = ""
    """The same on the public inputs, where it differs."""

    last_digits: list[float] = Field(default_factory=list, exclude=True)
    """The place value of the last digit of each of `values`, as it is written."""

    @model_validator(mode="before")
    @classmethod
    def _note_digits(cls, entry: Any) -> Any:
        values = entry.get("values")
        written = values.values() if isinstance(values, dict) else [values]
        return {**entry, "last_digits": [getattr(x, "last_digit", 1.0) for x in written]}

    def cases(self, computed: Computed) -> Iterator[tuple[str, float, float]]:
        """The name, printed value and computed value of each case."""
        ours: Any = computed[self.key]
        if isinstance(self.values, dict):
            for case, printed in self.values.items():
                yield self.quantity.format(case), printed, float(ours[case])
        else:
            yield self.quantity, self.values, float(ours)


class _Written(float):
    """A decimal that remembers its last digit: 0.50 is rounded more finely than 0.5."""

    last_digit: float


class _KeepingDigits(getattr(yaml, "CSafeLoader", yaml.SafeLoader)):  # type: ignore[misc]
    def written(self, node: yaml.ScalarNode) -> float:
        number = _Written(self.construct_yaml_float(node))
        number.last_digit = 10.0 ** int(Decimal(node.value).as_tuple().exponent)
        return number


_KeepingDigits.add_constructor("tag:yaml.org,2002:float", _KeepingDigits.written)


def _published(name: str) -> Any:
    path = workflow_root() / "config" / "published" / f"{name}.yaml"
    return yaml.load(path.read_bytes(), _KeepingDigits)


def _poisson_reach(count: float, upward: bool) -> float:
    """How far the exact 95% interval of a Poisson count reaches from it (Garwood 1936)."""
    from scipy.special import gammaincinv

    if upward:
        return float(gammaincinv(count + 1, 0.975)) - count
    return count - float(gammaincinv(count, 0.025)) if count > 0 else 0.0


def _allowances(
    entry: Printed, kind: Tolerance, printed: float, last_digit: float, ours: float
) -> dict[str, float]:
    """How far each rule lets our number lie from the printed one."""
    rules = {
        "kind": max(kind.absolute, kind.relative * abs(printed)),
        "rounding": (last_digit if entry.rounding is None else entry.rounding) / 2,
    }
    if entry.counts_events:
        reach = _poisson_reach(printed * entry.events_per_unit, upward=not ours < printed)
        rules["poisson"] = reach / entry.events_per_unit
    return rules


def score(study: str, results: Results, applies: bool) -> pd.DataFrame:
    """One row for each printed number; or one row that says that the comparison does not apply."""
    label = input_label(results.values())
    if not (applies and outline(study).paper):
        note = (
            NOT_APPLICABLE if outline(study).paper else "This study has no paper to compare with."
        )
        row = {"study": study, "quantity": "all", "agrees": "n/a", "note": note}
        return pd.DataFrame([row | {"input_kind": label}], columns=_ALL_COLUMNS)
    computed = contract.comparison(study).computed(results)
    tolerances = {kind: Tolerance(**entry) for kind, entry in _published("tolerances").items()}
    public = any(record["kind"] == "public" for record in inputs_of(results.values()).values())
    rows = []
    for entry in map(Printed.model_validate, _published(study)):
        basis = (public and entry.basis_public) or entry.basis
        cause = (public and entry.cause_public) or entry.cause or "Cause not known."
        cases = zip(entry.cases(computed), entry.last_digits, strict=True)
        for (quantity, printed, ours), last_digit in cases:
            allowed = _allowances(entry, tolerances[entry.kind], printed, last_digit, ours)
            rule = next((r for r in allowed if abs(ours - printed) <= allowed[r] + 1e-12), "")
            note = "These inputs do not reach this case." if math.isnan(ours) else cause
            verdict = ("yes", entry.where, "") if rule else ("no", entry.where, note)
            tolerance = max(allowed.values())
            rows.append((study, quantity, printed, ours, tolerance, basis, *verdict, rule, label))
    return pd.DataFrame(rows, columns=_ALL_COLUMNS)
