"""What a study owes the rest of windfirm, and the one place where its parts are loaded.

Each part is a module of the study's package, and each protocol here is what that module must hold.
A part is imported only when it is asked for. So planning, which asks for `parameters` alone,
imports no numerical library, and a rule's fingerprint covers only the parts that it names.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any, Literal, Protocol

from windfirm.framework.outline import Exhibit, outline

if TYPE_CHECKING:
    import xarray as xr

    from windfirm.common.schema import Section
    from windfirm.framework.caveat import Caveats
    from windfirm.framework.conclusion import Conclusions
    from windfirm.framework.experiment import Experiment
    from windfirm.framework.provenance import Results

Computed = dict[str, float | Mapping[Any, float]]
"""Our value of each printed quantity: one number, or one for each case."""


class ParametersPart(Protocol):
    """`parameters.py`. It imports no numerical library."""

    @property
    def Parameters(self) -> type[Section]:
        """Every setting with its default and a docstring, and `unused_inputs` if any can be."""

    def own_settings(
        self, input_name: str, nameplate_mw: float | None, peak: float
    ) -> dict[str, Any]:
        """The keys of its config section that make the study about a user's own `input_name`.

        `peak` is the series' highest value, in the input's own unit.
        """


class AnalysisPart(Protocol):
    """`analysis.py`: from input Datasets to result Datasets, by the stem of their files."""

    def run_all(self, inputs: Mapping[str, xr.Dataset], parameters: Any) -> dict[str, xr.Dataset]:
        """Every result that the outline lists."""

    def run_headline(
        self, inputs: Mapping[str, xr.Dataset], parameters: Any
    ) -> dict[str, xr.Dataset]:
        """Only the results that `summarise` reads, for an ensemble."""


class SummaryPart(Protocol):
    """`exhibits/summary.py`."""

    def summarise(self, results: Results) -> dict[str, float]:
        """The flat numbers of `summary.json`."""

    def headline(self, summary: dict[str, float], results: Results | None = None) -> str:
        """The finding in a sentence or two. `results` lets it name things as the user did."""


class CaveatsPart(Protocol):
    """`exhibits/caveats.py`."""

    def caveats(self, results: Results) -> Caveats:
        """What a reader must know before acting on the headline."""


class ComparisonPart(Protocol):
    """`paper/comparison.py`, in a study that has a paper."""

    def computed(self, results: Results) -> Computed:
        """The counterpart of each key in config/published/<study>.yaml."""


class ConclusionsPart(Protocol):
    """`paper/conclusions.py`, in a study that has a paper."""

    @property
    def CONCLUSIONS(self) -> Conclusions:
        """Each conclusion of the paper, as a test on stored results."""


class ExperimentsPart(Protocol):
    """`paper/experiments.py`, in a study that has a paper."""

    @property
    def EXPERIMENTS(self) -> Mapping[str, Experiment]:
        """The experiments that show why its conclusions fail, by name."""


class MigrationPart(Protocol):
    """`migration.py`."""

    def upgraded(self, stem: str, result: xr.Dataset) -> xr.Dataset:
        """A result that was stored in an earlier `format_version`, in today's layout."""


@dataclass(frozen=True)
class Parts:
    """A study's modules. Its `__init__.py` lists them here, so that mypy checks each one.

    Beside them stand `figures` and `tables`, with one function for each exhibit of the outline.
    """

    parameters: ParametersPart
    analysis: AnalysisPart
    summary: SummaryPart
    caveats: CaveatsPart
    comparison: ComparisonPart | None = None
    conclusions: ConclusionsPart | None = None
    migration: MigrationPart | None = None
    experiments: ExperimentsPart | None = None


Part = Literal[
    "parameters",
    "analysis",
    "summary",
    "caveats",
    "comparison",
    "conclusions",
    "migration",
    "figures",
    "tables",
]


_FOLDERS = {
    "summary": "exhibits",
    "caveats": "exhibits",
    "figures": "exhibits",
    "tables": "exhibits",
    "comparison": "paper",
    "conclusions": "paper",
    "experiments": "paper",
}


def module_name(study: str, part: str) -> str:
    """The full name of one of a study's parts, or of a module such as "model.dispatch"."""
    path = f"{_FOLDERS[part]}.{part}" if part in _FOLDERS else part
    return f"windfirm.studies.{study}.{path}"


def _load(study: str, part: str) -> Any:
    return import_module(module_name(study, part))


def parameters(study: str) -> ParametersPart:
    """A study's settings."""
    return _load(study, "parameters")


def analysis(study: str) -> AnalysisPart:
    """A study's models, run whole."""
    return _load(study, "analysis")


def summary(study: str) -> SummaryPart:
    """A study's headline numbers and sentence."""
    return _load(study, "summary")


def caveats(study: str) -> CaveatsPart:
    """What a study's answer rests on."""
    return _load(study, "caveats")


def comparison(study: str) -> ComparisonPart:
    """A study's counterparts of its paper's numbers."""
    return _load(study, "comparison")


def conclusions(study: str) -> ConclusionsPart:
    """The tests of a paper's conclusions."""
    return _load(study, "conclusions")


def experiments(study: str) -> ExperimentsPart:
    """The experiments behind the causes of a study's failures."""
    return _load(study, "experiments")


def migration(study: str) -> MigrationPart:
    """How a study's older results are read."""
    return _load(study, "migration")


def maker(
    study: str, part: Literal["figures", "tables"], exhibit: Exhibit
) -> Callable[[Results], Any]:
    """The function that makes an exhibit's `Plot` or `Table`, or raises `Unsupported`."""
    return getattr(_load(study, part), exhibit.function)


def step(function: str) -> Callable[..., Any]:
    """The function that a rule names as "<study>.<module>.<function>"."""
    study, _, path = function.partition(".")
    module, _, name = path.rpartition(".")
    return getattr(_load(study, module), name)


def inputs_of_study(study: str, settings: Section) -> list[str]:
    """The inputs that a study reads with these settings. No other is built or labelled."""
    unused = settings.unused_inputs()
    return [name for name in outline(study).inputs if name not in unused]
