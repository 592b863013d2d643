"""Test a paper's conclusions on a run. `windfirm.framework.conclusion` shows how one is written."""

import pandas as pd

from windfirm.errors import Unsupported
from windfirm.framework import contract
from windfirm.framework.conclusion import Conclusion
from windfirm.framework.outline import outline
from windfirm.framework.provenance import Results, input_label

COLUMNS = ["study", "conclusion", "where", "test", "computed", "verdict", "note"]
EXTRA_COLUMNS = ["paper", "basis", "key", "input_kind"]

_BUILT_IN = {
    "construction": "Holds by construction, so it is counted apart.",
    "calibrated": "Holds by calibration, so it is counted apart.",
}


def _row(conclusion: Conclusion, results: Results, shipped_run: str | None) -> dict[str, str]:
    row = {
        "conclusion": conclusion.statement,
        "where": conclusion.where,
        "test": conclusion.test,
        "paper": conclusion.paper,
        "basis": conclusion.basis,
        "key": conclusion.key,
    }
    try:
        finding = conclusion.judge(results)
    except Unsupported as reason:
        return row | {"computed": "", "verdict": "untestable", "note": str(reason)}
    basis = finding.basis or conclusion.basis
    if finding.holds:
        remark = _BUILT_IN.get(basis, "")
    else:
        remark = conclusion.causes.get(shipped_run or "", "Cause not known.")
    return row | {
        "computed": finding.computed,
        "verdict": "holds" if finding.holds else "fails",
        "note": f"{finding.note} {remark}".strip(),
        "basis": basis,
    }


def judge(study: str, results: Results, shipped_run: str | None = None) -> pd.DataFrame:
    """One row for each conclusion of a study's paper.

    `shipped_run` names the shipped config whose inputs and settings these results have, if any.
    """
    listed = contract.conclusions(study).CONCLUSIONS if outline(study).paper else []
    common = {"study": study, "input_kind": input_label(results.values())}
    rows = [_row(conclusion, results, shipped_run) | common for conclusion in listed]
    return pd.DataFrame(rows, columns=COLUMNS + EXTRA_COLUMNS)
