"""Market rules that put a price on the variability of wind (Hittinger 2012, chapter 4)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.market_rules import analysis, migration, parameters
    from windfirm.studies.market_rules.exhibits import caveats, summary
    from windfirm.studies.market_rules.paper import comparison, conclusions, experiments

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
