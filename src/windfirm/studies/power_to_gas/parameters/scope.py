"""Which scenarios and turbine classes a run's headline and exhibits are about."""

from collections.abc import Iterable

PAPER_FLEET_MW = 16_000.0
PAPER_SCENARIOS = ("Ref", "A", "B", "C", "D", "E")
PAPER_TURBINES = ("ad", "hd")


def own_scenarios(names: Iterable[str]) -> list[str]:
    """Those of a run's scenarios that the paper does not have."""
    return [name for name in names if name not in PAPER_SCENARIOS]


def lead_scenario(names: Iterable[str]) -> str:
    """The scenario that speaks for a run: the user's first, or else the first of all."""
    names = list(names)
    return (own_scenarios(names) or names)[0]


def kept_scenarios(wanted: Iterable[str], names: Iterable[str]) -> list[str]:
    """The `wanted` scenarios that a run has, once each; or its lead scenario if it has none."""
    names = list(names)
    return [name for name in dict.fromkeys(wanted) if name in names] or [lead_scenario(names)]


def kept_turbine(wanted: str, keys: Iterable[str]) -> str:
    """The `wanted` class if a run has it, or else the run's first."""
    keys = list(keys)
    return wanted if wanted in keys else keys[0]


def is_own_case(scenarios: Iterable[str], turbines: Iterable[str]) -> bool:
    """Whether a run adds a scenario or class, or leaves out those of the paper's headline."""
    scenarios, turbines = set(scenarios), set(turbines)
    return not (
        {"Ref", "B"} <= scenarios <= set(PAPER_SCENARIOS)
        and {"ad"} <= turbines <= set(PAPER_TURBINES)
    )
