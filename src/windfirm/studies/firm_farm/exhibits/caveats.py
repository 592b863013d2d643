"""What the answer assumes, and what else its reader must know."""

from windfirm.framework.caveat import Caveats, unchanged
from windfirm.framework.provenance import Results
from windfirm.studies.firm_farm.exhibits import wording
from windfirm.studies.firm_farm.exhibits.summary import summarise
from windfirm.studies.firm_farm.results import settings


def caveats(results: Results) -> Caveats:
    """What a reader must know before acting on the headline."""
    parameters = settings(results)
    return Caveats(
        money=wording.money_name(parameters),
        inherited=unchanged(parameters, wording.assumptions(parameters)),
        warnings=list(wording.warnings(summarise(results), parameters)),
    )
