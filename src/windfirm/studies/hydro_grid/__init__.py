"""Least-cost dispatch of a thermal grid with wind and hydro, after Benitez et al. (2007)."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from windfirm.framework.contract import Parts
    from windfirm.studies.hydro_grid import analysis, migration, parameters
    from windfirm.studies.hydro_grid.exhibits import caveats, summary
    from windfirm.studies.hydro_grid.paper import comparison, conclusions, experiments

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
