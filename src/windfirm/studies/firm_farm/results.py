"""The views of the study's stored results that all their readers share."""

from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.firm_farm.parameters import Parameters


def settings(results: Results) -> Parameters:
    """The settings of the run."""
    return parameters_of(results["answer"], Parameters)
