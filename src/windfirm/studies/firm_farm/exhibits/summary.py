"""The study's headline numbers."""

from windfirm.common.numerals import amount, significant
from windfirm.framework.provenance import Results
from windfirm.studies.firm_farm.exhibits import wording
from windfirm.studies.firm_farm.results import settings


def summarise(results: Results) -> dict[str, float]:
    """The numbers of the best plant, under the names that `windfirm firm --json` gives them."""
    return {str(name): float(value) for name, value in results["answer"].data_vars.items()}


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in a few sentences. Without `results`, the promise and currency go unnamed."""
    if results is not None:
        return wording.finding(summary, settings(results))
    return (
        f"For {amount(summary['nameplate_mw'], 'MW')} of wind, {wording.plant_words(summary)} keep "
        f"{wording.share(summary['kept_share'])} at {significant(summary['cost_per_mwh'])} a MWh."
    )
