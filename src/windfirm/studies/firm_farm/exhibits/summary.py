"""The study's headline numbers."""

from windfirm.common.numerals import amount, significant
from windfirm.framework.provenance import Results
from windfirm.studies.firm_farm.exhibits.wording.decision import headline_of
from windfirm.studies.firm_farm.exhibits.wording.phrases import plant_words
from windfirm.studies.firm_farm.results import numbers, settings


def summarise(results: Results) -> dict[str, float]:
    """The numbers of the best plant, under the names that `windfirm firm --json` gives them."""
    return {str(name): float(value) for name, value in results["answer"].data_vars.items()}


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences. Without `results`, the promise and currency go unnamed."""
    if results is not None:
        return headline_of(numbers(results) | summary, settings(results))
    return (
        f"For {amount(summary['nameplate_mw'], 'MW')} of wind, the best plant has "
        f"{plant_words(summary)}, at a net cost of {significant(summary['cost_per_mwh'])} a MWh."
    )
