"""What a reader must know before acting on a grid's costs."""

from collections.abc import Iterator

import numpy as np

from windfirm.common.numerals import amount, significant
from windfirm.framework.caveat import Caveats
from windfirm.framework.provenance import Results, input_kind
from windfirm.studies.hydro_grid.parameters import Parameters
from windfirm.studies.hydro_grid.results import fleets, record_hours, settings


def _scaled(results: Results, parameters: Parameters) -> str:
    series, phrases = results["series"], []
    for name, key in (("wind speeds", "speed_factor"), ("rivers", "flow_factor")):
        factors = series[key].to_numpy()
        if (np.abs(factors - 1) > 0.01).any():
            phrases.append(f"{name} scaled by {', '.join(significant(x) for x in factors[:4])}")
    for farm in (farm for farm in parameters.wind_farms if not farm.has_mast):
        sizes = sorted({case.rated_mw(farm) for case in parameters.cases} - {0})
        if sizes and sizes != [own_mw := float(series["record_mw"].sel(farm=farm.name))]:
            span = "–".join(dict.fromkeys(map(significant, (sizes[0], sizes[-1]))))
            phrases.append(f"wind scaled from {amount(own_mw, 'MW')} to {span} MW")
    return "; ".join(phrases)


def _at_limits(results: Results, parameters: Parameters) -> Iterator[str]:
    cases = fleets(results)
    for case in parameters.cases:
        chosen = cases.sel(case=case.name)
        sizes = [
            (plant.title, "max_new_capacity_mw", plant.max_new_capacity_mw, new_mw)
            for plant, new_mw in zip(parameters.generators, chosen["new_capacity_mw"], strict=True)
        ]
        if case.battery is not None:
            sizes.append(
                ("the battery", "max_power_mw", case.battery.max_power_mw, chosen["battery_mw"])
            )
        for what, key, most_mw, size_mw in sizes:
            if most_mw and size_mw >= most_mw * (1 - 1e-6):
                yield (
                    f"In '{case.title}', {what} is at its {key} of {amount(most_mw, 'MW')}: "
                    "more may cost less."
                )


def _free_capacity(parameters: Parameters) -> Iterator[str]:
    for plant in parameters.generators:
        added = [
            f"{amount(added_mw, 'MW')} in '{case.title}'"
            for case in parameters.cases
            if (added_mw := parameters.added_capacity_mw(case, plant))
        ]
        if added and plant.added_capacity_cost_per_mw_year is None:
            yield (
                f"Capacity added to {plant.title} is not costed: {', '.join(added)}. Set that "
                "generator's added_capacity_cost_per_mw_year."
            )


def _of_batteries(parameters: Parameters) -> Iterator[str]:
    if any(case.battery for case in parameters.cases):
        yield "The battery is run with perfect foresight, so its saving is an upper bound."
    lone = [f"'{x.title}'" for x in parameters.cases if parameters.with_base_battery(x) is None]
    if lone:
        yield (
            f"The battery's saving cannot be told from the other changes in {', '.join(lone)}. "
            "Add the same case with the first case's battery, or with none if that has none."
        )


def _warnings(results: Results, parameters: Parameters) -> Iterator[str]:
    paper, days = Parameters(), record_hours(results) / 24
    years = days / 365.25
    if abs(years - max(round(years), 1)) > 0.02:
        yield (
            f"The time series is {amount(days, 'days')} long, not whole years. Yearly sums repeat "
            "its seasons, and plant is sized for its peak alone."
        )
    is_own_load = input_kind(results.values(), "grid_load") == "user"
    own_plants = {p.name for p in parameters.generators} != {p.name for p in paper.generators}
    if parameters.hydro == paper.hydro and (is_own_load or own_plants):
        yield (
            "Alberta's dam is part of this grid, and lowers its cost. Describe your own under "
            "hydro_grid.hydro, or set that to null."
        )
    yield from _free_capacity(parameters)
    yield from _of_batteries(parameters)
    yield from _at_limits(results, parameters)


def caveats(results: Results) -> Caveats:
    """What a reader must know before acting on the headline."""
    parameters = settings(results)
    scaled, warnings = _scaled(results, parameters), _warnings(results, parameters)
    return Caveats.of(results, Parameters, scaled=scaled, warnings=warnings)
