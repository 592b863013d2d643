"""A battery and a gas store that hold a wind farm to its schedule (EPS 2014)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.regulation_sizing import analysis, migration, parameters
    from windfirm.studies.regulation_sizing.exhibits import caveats, summary
    from windfirm.studies.regulation_sizing.paper import comparison, conclusions, experiments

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
