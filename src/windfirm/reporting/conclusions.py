"""Test a paper's conclusions on a run. `windfirm.framework.conclusion` shows how one is written."""

import pandas as pd

from windfirm.errors import Unsupported
from windfirm.framework import contract
from windfirm.framework.conclusion import Conclusion
from windfirm.framework.outline import outline
from windfirm.framework.provenance import Results, input_label

COLUMNS = ["study", "conclusion", "where", "test", "computed", "verdict", "note"]
EXTRA_COLUMNS = ["paper", "basis", "key", "input_kind", "claim", "cause", "shown_by"]

_BUILT_IN = {
    "construction": "It follows by construction, so it is counted apart.",
    "calibrated": "It follows by calibration, so it is counted apart.",
}


def _outside_scope(conclusion: Conclusion, results: Results) -> str:
    """Why the paper does not make this claim of these results; nothing if it does."""
    for precondition in conclusion.scope:
        try:
            if reason := precondition(results):
                return reason
        except Unsupported as unknown:
            return str(unknown)
    return ""


def _why_it_fails(conclusion: Conclusion, shipped_run: str | None) -> dict[str, str]:
    if cause := conclusion.cause_on(shipped_run):
        return {"note": cause.text, "cause": cause.whose, "shown_by": cause.shown_by}
    return {"note": "Cause not known.", "cause": "unknown"}


def _row(conclusion: Conclusion, results: Results, shipped_run: str | None) -> dict[str, str]:
    row = dict.fromkeys(COLUMNS + EXTRA_COLUMNS, "") | {
        "conclusion": conclusion.statement,
        "where": conclusion.where,
        "test": conclusion.test,
        "paper": conclusion.paper,
        "basis": conclusion.basis,
        "key": conclusion.key,
        "claim": "main" if conclusion.main else "detail",
    }
    outside = _outside_scope(conclusion, results)
    try:
        finding = conclusion.judge(results)
    except Unsupported as reason:
        return row | {"verdict": "untestable", "note": outside or str(reason)}
    row |= {"computed": finding.computed, "basis": finding.basis or conclusion.basis}
    if outside:
        return row | {"verdict": "untestable", "note": outside}
    if not finding.holds:
        row |= _why_it_fails(conclusion, shipped_run)
    remarks = [finding.note, row["note"], _BUILT_IN.get(row["basis"], "")]
    note = " ".join(filter(None, remarks))
    return row | {"verdict": "holds" if finding.holds else "fails", "note": note}


def judge(study: str, results: Results, shipped_run: str | None = None) -> pd.DataFrame:
    """One row for each conclusion of a study's paper.

    `shipped_run` names the shipped config whose inputs and settings these results have, if any.
    """
    listed = contract.conclusions(study).CONCLUSIONS if outline(study).paper else []
    common = {"study": study, "input_kind": input_label(results.values())}
    rows = [_row(conclusion, results, shipped_run) | common for conclusion in listed]
    return pd.DataFrame(rows, columns=COLUMNS + EXTRA_COLUMNS)
