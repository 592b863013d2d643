"""The `ensemble` section of the config. The Snakefile loads this module."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from windfirm.common.schema import Count, Positive, Section

MAX_MEMBERS = 10_000
"""Most members of one study's ensemble."""

RESAMPLED_STUDY, RESAMPLED_INPUT = "hybrid_block", "fast_wind"

Records = Literal["seeds", "resamples", "own"]


class Ensemble(Section):
    """Repeats of the studies' headline results. Off until seeds, resamples or a grid is given."""

    seeds: Annotated[Count, Field(ge=2, le=MAX_MEMBERS)] | None = None
    """Repeat on this many time series: the run's own, and those from the next seeds of each
    synthetic input."""
    resamples: Annotated[Count, Field(ge=2, le=MAX_MEMBERS)] | None = None
    """Repeat `hybrid_block` on this many time series pieced together from blocks of `fast_wind`."""
    grid: dict[str, Annotated[list[Any], Field(min_length=1)]] = {}
    """Repeat at every combination of these values. A key is the dotted path of a study's setting
    or of an input's, as in `hybrid_block.turbine.ramp_per_min: [0.1, 0.25]`."""
    studies: Annotated[list[str], Field(min_length=1)] | None = None
    """The studies to repeat. Null is each study of the run that the ensemble varies."""
    conclusions: bool = False
    """Also test the paper's conclusions on each member. A member then runs the whole study."""
    block_h: Positive = 6.0
    """Length of a resampled block."""
    resample_days: Annotated[Positive, Field(le=3660)] | None = None
    """Length of a resampled time series. Null is the length of the run's own."""
    resample_seed: Annotated[int, Field(ge=0)] = 1
    """Seed of the choice of blocks."""

    @model_validator(mode="after")
    def _one_kind_of_record(self) -> Self:
        if self.seeds and self.resamples:
            raise ValueError("give seeds or resamples, not both. Use two named runs to have both")
        if self.resample_days and not self.resamples:
            raise ValueError("resample_days does nothing without resamples: give their number")
        return self
