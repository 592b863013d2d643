"""The rules, and the settings at which each is run."""

from itertools import product
from typing import Any, NamedTuple

from windfirm.studies.market_rules.parameters import Parameters

RULES = {
    "base": "Economic curtailment",
    "must_run": "Must run",
    "fee": "Integration fee",
    "tariff": "Balancing tariff",
    "up_ramp": "Up-ramp limit",
    "ramp": "Up-and-down limit",
    "forecast": "Forecast matching",
    "underforecast": "Forecast matching, underforecast",
    "hard_ramp": "Hard up-and-down limit",
    "anchored_up_ramp": "Anchored up-ramp limit",
    "anchored_ramp": "Anchored up-and-down limit",
}
RAMP_RULES = ("up_ramp", "ramp", "anchored_up_ramp", "anchored_ramp")
"""The ramp limits that may be broken for a penalty."""
FORECAST_RULES = ("forecast", "underforecast")
MAIN_RULES = ("base", "fee", "tariff", "up_ramp", "ramp", *FORECAST_RULES)
"""The six rules of Table 4.1, the last in two forms. Farms may answer these in all three ways."""


class Scenario(NamedTuple):
    """One rule at one setting."""

    rule: str
    setting: float = 0.0
    """A fee per MWh, a tariff per MW-month, a ramp limit per 15 minutes, or a deadband."""
    penalty: float = 0.0
    """Multiple of the regulation price."""

    @property
    def terms(self) -> str:
        """The setting and penalty in its `label`, which has "$" for any currency."""
        return self.terms_in("$")

    def terms_in(self, symbol: str) -> str:
        """The setting and penalty as a reader sees them, such as "40% 5x" or "€10/MWh"."""
        if self.rule in ("base", "must_run"):
            return ""
        if self.rule in ("fee", "tariff"):
            lead = f"{symbol} " if symbol[-1].isalpha() else symbol
            return f"{lead}{self.setting:.12g}/{'MWh' if self.rule == 'fee' else 'MW-month'}"
        share = f"{100 * self.setting:.12g}%"
        return share if self.rule == "hard_ramp" else f"{share} {self.penalty:.12g}x"

    @property
    def label(self) -> str:
        """Its place on the `scenario` dimension of results, such as "ramp 40% 5x"."""
        return f"{self.rule} {self.terms}".strip()

    def ramp_per_step(self, step_s: float) -> float:
        """The change that a ramp limit allows in a step of `step_s`, as a share of nameplate."""
        return self.setting * step_s / 900

    def is_testable(self, step_s: float) -> bool:
        """False for a ramp limit that allows any change at all in so long a step."""
        return not (self.rule.endswith("ramp") and step_s > 900 and self.ramp_per_step(step_s) >= 1)


BASE = Scenario("base")
MUST_RUN = Scenario("must_run")
PREFERRED = Scenario("ramp", 0.4, 5.0)
"""The rule that the thesis recommends."""
MODERATE = Scenario("ramp", 0.2, 5.0)
"""The rule of section 4.5 and Figures 4.17 and 4.18."""
STRICT = Scenario("ramp", 0.02, 5.0)
STRICTEST = Scenario("ramp", 0.01, 5.0)
"""The rule under which Appendix A values a battery."""
FORECAST_TRENDS = (Scenario("forecast", 0.1, 5.0), Scenario("underforecast", 0.6, 5.0))
"""The rules of Figure 4.19."""
BY_FARM_DEADBAND = 0.1
"""The deadband of Figure 4.14."""
SUMMARY = (
    Scenario("fee", 10.0),
    Scenario("tariff", 680.0),
    Scenario("up_ramp", 0.4, 5.0),
    PREFERRED,
    Scenario("forecast", 0.6, 5.0),
    Scenario("underforecast", 0.05, 5.0),
)
"""The rows of Table 4.3."""


def scenarios(parameters: Parameters) -> list[Scenario]:
    """Every rule over its grid, and the cases that the thesis's figures and tables single out."""
    limits, penalties = parameters.ramp_limits_per_15min, parameters.penalties
    grids: list[tuple[Any, ...]] = [
        *product(["fee"], parameters.fees_per_mwh),
        *product(["tariff"], parameters.tariffs_per_mw_month),
        *product(RAMP_RULES, limits, penalties),
        *product(["hard_ramp"], [*limits, MODERATE.setting, PREFERRED.setting]),
        *product(FORECAST_RULES, parameters.forecast.deadbands, penalties),
        *product(["ramp"], [PREFERRED.setting], penalties),
        *product(["underforecast"], [BY_FARM_DEADBAND], penalties),
    ]
    named = [BASE, MUST_RUN, MODERATE, STRICT, STRICTEST, *FORECAST_TRENDS, *SUMMARY]
    unique = {each.label: each for each in [*(Scenario(*point) for point in grids), *named]}
    return sorted(unique.values(), key=lambda each: (list(RULES).index(each.rule), *each[1:]))
