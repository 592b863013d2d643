"""What EPS (2014) makes its claims for. Each function says why a run lies outside, or nothing."""

from windfirm.framework.provenance import Results, input_kind, parameters_of
from windfirm.studies.regulation_sizing.parameters import Parameters
from windfirm.studies.regulation_sizing.parameters.makes import REPORT_MAKES

_REPORT = Parameters()


def _settings(results: Results) -> Parameters:
    return parameters_of(results["farms"], Parameters)


def railbelt_farms(results: Results) -> str:
    """Its sizes are for two projected farms. Synthetic or public wind may be their proxy."""
    sizes_mw = set(results["farms"]["nameplate_mw"].to_numpy())
    is_own = input_kind(results.values(), "long_wind") == "user"
    if is_own or not sizes_mw <= {farm.nameplate_mw for farm in _REPORT.farms}:
        return "The report claims this for its own farms of 52 and 17 MW, and this is another farm."
    return ""


def quoted_batteries(results: Results) -> str:
    """Its costs are those of three quotes, over 20 years at 5%."""
    settings = _settings(results)
    ours, theirs = settings.money, _REPORT.money
    is_quoted = all(make in REPORT_MAKES.values() for make in settings.offered.values())
    terms = [(money.project_years, money.discount_rate) for money in (ours, theirs)]
    if not is_quoted or terms[0] != terms[1]:
        return "The report claims this for the three batteries quoted in 2014, over 20 years at 5%."
    return ""


def railbelt_tie(results: Results) -> str:
    """Its reserves are for the loss of the line from Kenai to Anchorage."""
    tie, theirs = _settings(results).tie, _REPORT.tie
    if tie and theirs and (tie.grid != theirs.grid or tie.outages != theirs.outages):
        return "The report claims this for the Railbelt's tie line, and this is another grid."
    return ""


def curtails_ahead(results: Results) -> str:
    """Its smaller converter comes with an operator who curtails the farm before the wind falls."""
    return (
        "The report pairs the smaller converter with curtailment ahead of a fall in the wind, "
        "which neither it nor this study simulates."
    )
