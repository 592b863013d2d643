"""The cheapest way for one farm to keep a promise, at today's costs."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.firm_farm import analysis, parameters
    from windfirm.studies.firm_farm.exhibits import caveats, summary

    Parts(parameters=parameters, analysis=analysis, summary=summary, caveats=caveats)
