"""Electrolysers and gas turbines against forecast error (Guandalini et al. 2015)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.power_to_gas import analysis, migration, parameters
    from windfirm.studies.power_to_gas.exhibits import caveats, summary
    from windfirm.studies.power_to_gas.paper import comparison, conclusions, experiments

    Parts(
        parameters=parameters,
        analysis=analysis,
        summary=summary,
        caveats=caveats,
        comparison=comparison,
        conclusions=conclusions,
        migration=migration,
        experiments=experiments,
    )
