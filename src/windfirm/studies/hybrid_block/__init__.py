"""Wind, a gas turbine and storage that deliver flat power (Hittinger, Whitacre & Apt 2010)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.hybrid_block import analysis, migration, parameters
    from windfirm.studies.hybrid_block.exhibits import caveats, summary
    from windfirm.studies.hybrid_block.paper import comparison, conclusions, experiments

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
