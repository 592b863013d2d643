"""What the ensemble rules ask while the Snakefile plans. Nothing heavy is imported here."""

import json
import sys
from dataclasses import replace

from windfirm.common import sourcecode
from windfirm.config.members import Member, members_by_study
from windfirm.config.run import Config
from windfirm.errors import UserError
from windfirm.framework.contract import inputs_of_study
from windfirm.framework.outline import TABLE_FORMATS, outline
from windfirm.inputs.spec import as_list
from windfirm.workflow import inputs as raw
from windfirm.workflow.plan import parts


def _duties_module(study: str) -> str | None:
    module = f"windfirm.ensemble.duties.{study}"
    return module if sourcecode.module_file(module) else None


class Plan:
    """The files and parameters of every ensemble job of one run."""

    def __init__(self, config: Config, resources: str, results: str) -> None:
        self.config, self.resources, self.folder = config, resources, f"{results}/ensemble"
        self.members = {
            study: {member.name: member for member in members}
            for study, members in members_by_study(config.ensemble, dict(config)).items()
        }
        if any(key.startswith("inputs.") for key in config.ensemble.grid):
            self._check_files()

    def _check_files(self) -> None:
        for study, members in self.members.items():
            for name in (name for name, member in members.items() if member.draw == 0):
                try:
                    self.inputs(study, name)
                except UserError as error:
                    sys.exit(f"windfirm: ensemble: grid: {error}")

    def _changed(self, study: str, member: Member) -> list[str]:
        """The inputs that a member ingests for itself. It shares the rest with the run."""
        return [
            name
            for name in inputs_of_study(study, member.point.parameters)
            if member.entries(name) != as_list(getattr(self.config.inputs, name))
        ]

    def _is_judged(self, study: str) -> bool:
        return self.config.ensemble.conclusions and outline(study).paper is not None

    def _config_of(self, member: Member) -> Config:
        return self.config.model_copy(update={"inputs": member.point.inputs})

    def _records_read(self, study: str, name: str) -> list[Member]:
        """The member, and that of the run's own record if the study's store is tried on both."""
        member = self.members[study][name]
        return [member, replace(member, draw=0)] if _duties_module(study) else [member]

    def _sources(self, study: str, member: Member) -> dict[str, object]:
        """For each input, the run's series if the member shares it, and else its entries."""
        changed = self._changed(study, member)
        return {
            series: [e.model_dump(mode="json", exclude_none=True) for e in member.entries(series)]
            if series in changed
            else f"{self.resources}/{series}.nc"
            for series in inputs_of_study(study, member.point.parameters)
        }

    def inputs(self, study: str, name: str) -> list[str]:
        """The run's series that a member shares, and the raw files of those that it does not."""
        files = []
        for member in self._records_read(study, name):
            for series, source in self._sources(study, member).items():
                if isinstance(source, str):
                    files.append(source)
                    continue
                generated = raw.synthetic_folder(self.config, series)
                found = raw.raw_files(self._config_of(member), series)
                files += [file for file in found if not file.startswith(f"{generated}/")]
        return list(dict.fromkeys(files))

    def task(self, study: str, name: str) -> str:
        """All that decides a member's result, as the JSON that `run.run_member` takes."""
        member, settings = self.members[study][name], self.config.ensemble
        changed = self._changed(study, member)
        modules = parts(study, "analysis", "summary")
        if self._is_judged(study):
            modules += parts(study, "conclusions")
        modules += ["windfirm.ensemble.run", *filter(None, [_duties_module(study)])]
        modules += [
            f"windfirm.inputs.synthetic.{series}"
            for series in changed
            if any(entry.synthetic for entry in member.entries(series))
        ]
        resample = {
            "seed": [settings.resample_seed, member.draw],
            "block_h": settings.block_h,
            "days": settings.resample_days,
        }
        task = {
            "study": study,
            "name": name,
            "draw": member.draw,
            "values": member.point.values,
            "parameters": member.point.parameters.model_dump(mode="json"),
            "inputs": self._sources(study, member),
            "own_inputs": self._sources(study, self._records_read(study, name)[-1]),
            "resample": resample if member.records == "resamples" and member.draw else None,
            "conclusions": self._is_judged(study),
            "duties": _duties_module(study),
            "files": [raw.raw_state(self._config_of(member), series) for series in changed],
            "code": sourcecode.fingerprint(*modules),
        }
        return json.dumps(task)

    def member_files(self, study: str) -> list[str]:
        """The result of each member of a study, in order."""
        return [f"{self.folder}/{study}/members/{name}.json" for name in self.members[study]]

    def records(self, study: str) -> str:
        """How a study's records vary: "seeds", "resamples", or "own" if they do not."""
        return next(iter(self.members[study].values())).records

    def attrs(self, study: str) -> dict[str, str]:
        """What a study's gathered Dataset records of the run."""
        return {
            "study": study,
            "records": self.records(study),
            "parameters": getattr(self.config, study).model_dump_json(),
            "ensemble": self.config.ensemble.model_dump_json(),
        }

    def exhibit_files(self, study: str) -> list[str]:
        """The figures and tables of a study's ensemble, in every format."""
        figures, tables = ["extra_spread"], ["extra_percentiles"]
        if self.records(study) != "own" and _duties_module(study):
            figures.append("extra_store-needed")
            tables.append("extra_store-too-small")
        if self._is_judged(study):
            tables.append("extra_verdicts")
        stems = {
            "figures": (figures, self.config.figures.endings),
            "tables": (tables, TABLE_FORMATS),
        }
        return [
            f"{self.folder}/{study}/{kind}/{name}.{end}"
            for kind, (names, ends) in stems.items()
            for name in names
            for end in ends
        ]

    def files(self) -> list[str]:
        """Everything that the `ensemble` target builds."""
        return [
            file
            for study in self.members
            for file in (
                f"{self.folder}/{study}/ensemble.nc",
                f"{self.folder}/{study}/members.csv",
                *self.exhibit_files(study),
            )
        ]
