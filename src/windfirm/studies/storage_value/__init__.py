"""Which property of storage is most worth improving (Hittinger 2012, chapter 3)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.storage_value import analysis, migration, parameters
    from windfirm.studies.storage_value.exhibits import caveats, summary
    from windfirm.studies.storage_value.paper import comparison, conclusions, experiments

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
