"""What the answer assumes, and what else its reader must know."""

import json

from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results
from windfirm.studies.firm_farm.exhibits.wording.cautions import warnings
from windfirm.studies.firm_farm.parameters import Parameters
from windfirm.studies.firm_farm.results import numbers, settings


def caveats(results: Results) -> Caveats:
    """What a reader must know before acting on the headline."""
    on_joining = json.loads(results["answer"].attrs.get("notes", "[]"))
    doubts = warnings(numbers(results), settings(results))
    return Caveats.of(results, Parameters, warnings=[*doubts, *on_joining])
