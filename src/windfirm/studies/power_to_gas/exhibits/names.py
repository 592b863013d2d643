"""Scenarios, classes of turbine and sums of money in a reader's words."""

from windfirm.common.money import Money
from windfirm.studies.power_to_gas.parameters import SCENARIOS, Parameters, Scenario

_MEANINGS = {
    "Ref": "reference prices",
    "A": "cheaper plant",
    "B": "cheaper plant, expensive gas",
    "C": "cheaper plant, green incentives",
    "D": "cheaper plant, high energy prices",
    "E": "as B and C, expensive shortfall",
}


def _departures(scenario: Scenario, reference: Scenario) -> dict[str, bool]:
    """The prices in which a scenario differs from the reference, and whether each is higher."""
    return {
        key: (value or 0) > (usual or 0)
        for (key, value), (_, usual) in zip(scenario, reference, strict=True)
        if value != usual
    }


def scenario_meaning(name: str, parameters: Parameters) -> str:
    """What one of the paper's letters stands for, while its prices still differ in those ways."""
    if name not in _MEANINGS:
        return ""
    ours, theirs = (_departures(x[name], x["Ref"]) for x in (parameters.scenarios, SCENARIOS))
    return _MEANINGS[name] if ours == theirs else "prices of Table 3"


def scenario_name(name: str, parameters: Parameters) -> str:
    """Such as "A: cheaper plant". A user's scenario has only the name that they gave it."""
    meaning = scenario_meaning(name, parameters)
    return f"{name}: {meaning}" if meaning else name


def scenarios_key(parameters: Parameters) -> str:
    """What the letters of a run's scenarios stand for."""
    lettered = (name for name in parameters.studied_scenarios if name in _MEANINGS)
    return "; ".join(scenario_name(name, parameters) for name in lettered)


def cases_key(parameters: Parameters) -> str:
    """What the letters of its scenarios and of its classes of turbine stand for."""
    turbines = parameters.studied_turbines.items()
    classes = (f"{key.upper()}: {turbine.label}" for key, turbine in turbines)
    return "; ".join(filter(None, [scenarios_key(parameters), *classes]))


def in_money(heading: str, money: Money) -> str:
    """A heading that is written in euros, such as "NPV (M€)", in a run's own currency."""
    millions = f"million {money.symbol}" if money.symbol[0].isalpha() else f"M{money.symbol}"
    return heading.replace("M€", millions).replace("€", money.symbol)
