"""The batteries on offer: each maker's prices, efficiency and cycle life."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Annotated, ClassVar, Self

from pydantic import Field, model_validator

from windfirm.common.declared import Assumed, Priced
from windfirm.common.schema import (
    Efficiency,
    NonNegative,
    Number,
    Positive,
    Section,
    Share,
    Synonym,
)


class Make(Section):
    """One maker's battery."""

    synonyms: ClassVar[Mapping[str, Synonym]] = {
        "capital_cost_per_kw": Synonym("converter_cost_per_mw", 1000),
        "capital_cost_per_kwh": Synonym("pack_cost_per_mwh", 1000),
    }

    label: str | None = None
    """Name in figures and tables. Null is its key."""
    converter_cost_per_mw: Annotated[NonNegative, Priced("converter", per="MW")]
    """Capital cost of the power converter."""
    pack_cost_per_mwh: Annotated[NonNegative, Priced("packs", per="MWh", main=True)]
    """Capital cost of the first packs."""
    replacement_cost_per_mwh: Annotated[NonNegative, Priced("replacement packs", per="MWh")]
    """Cost of each later set of packs."""
    round_trip_efficiency: Annotated[Efficiency, Assumed("round-trip efficiency", "%")]
    """Energy out over energy in. The defaults are assumed."""
    cycle_life: Annotated[
        list[tuple[Efficiency, Positive]],
        Field(min_length=2, max_length=200),
        Assumed("the cycle life of 2014"),
    ]
    """[depth of discharge from 0 to 1, cycles to the end of life] pairs, joined and extended by
    power laws."""
    most_mw_per_mwh: Positive | None = None
    """Highest C-rate. The search keeps within it, and a battery of a given size is costed with
    the packs that its converter needs. Null is no limit."""
    longest_life_years: Annotated[Number, Field(ge=1)] | None = None
    """Packs are replaced at this age, however little they cycle. Null is the report's: no limit."""
    upkeep_share: Share = 0.0
    """Fixed O&M a year, as a share of the cost of converter and packs. The report counts none."""
    upkeep_includes_augmentation: bool = False
    """Whether that O&M pays for degradation, as in NREL's Annual Technology Baseline. Packs are
    then replaced at `longest_life_years` only, however much they cycle."""

    def unused_keys(self) -> set[str]:
        """The cycle life sets no cost where O&M pays for degradation."""
        return {"cycle_life"} if self.upkeep_includes_augmentation else set()

    @property
    def life_is_calibrated(self) -> bool:
        """Whether `cycle_life` is one of the two curves that are fitted to the report's Table 4."""
        return any(self.cycle_life == REPORT_MAKES[key].cycle_life for key in ("xtreme", "altair"))

    @model_validator(mode="after")
    def _deeper_is_shorter(self) -> Self:
        if any(a[0] >= b[0] or a[1] < b[1] for a, b in pairwise(self.cycle_life)):
            raise ValueError("cycle_life needs depths that rise, with cycles that do not")
        return self

    @model_validator(mode="after")
    def _augmentation_is_paid_for(self) -> Self:
        if self.upkeep_includes_augmentation and not (
            self.upkeep_share and self.longest_life_years
        ):
            raise ValueError(
                "upkeep_includes_augmentation needs an upkeep_share and a longest_life_years"
            )
        return self


REPORT_MAKES = {
    "xtreme": Make(
        label="Xtreme Power lead-acid",
        converter_cost_per_mw=500_000,
        pack_cost_per_mwh=850_000,
        replacement_cost_per_mwh=300_000,
        round_trip_efficiency=0.85,
        cycle_life=[(0.06, 191_000), (0.8, 2_620)],
    ),
    "saft": Make(
        label="Saft Li-ion",
        converter_cost_per_mw=500_000,
        pack_cost_per_mwh=2_500_000,
        replacement_cost_per_mwh=1_250_000,
        round_trip_efficiency=0.88,
        cycle_life=[(0.06, 400_000), (0.8, 3_000)],
    ),
    "altair": Make(
        label="Altair Li-titanate",
        converter_cost_per_mw=1_500_000,
        pack_cost_per_mwh=2_417_000,
        replacement_cost_per_mwh=1_208_500,
        round_trip_efficiency=0.88,
        cycle_life=[(0.06, 321_000), (0.8, 26_900)],
    ),
}
"""The three quotes of EPS (2014), section 5.2."""
