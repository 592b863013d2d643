"""What the input rules ask while the Snakefile plans."""

import json
import re
import sys

from windfirm.common import sourcecode
from windfirm.config.run import PATH_VARIABLE, Config
from windfirm.errors import UserError
from windfirm.inputs.retrieval.paths import files_of
from windfirm.inputs.retrieval.sources import source
from windfirm.inputs.spec import InputSpec, as_list

PUBLIC = "resources/raw/public"


def entries(config: Config, name: str) -> list[InputSpec]:
    """An input's entry, or its list of them."""
    return as_list(getattr(config.inputs, name))


def synthetic_folder(config: Config, name: str) -> str:
    """Where an input's generated files go, in one numbered folder for each entry."""
    return f"resources/raw/synthetic/{config.run}/{name}"


def raw_files(config: Config, name: str) -> list[str]:
    """The files from which an input is ingested."""
    files = []
    for index, entry in enumerate(entries(config, name)):
        if entry.source:
            known = source(entry.source)
            files += [f"{PUBLIC}/{file.name}" for file in known.files + known.notices]
        elif entry.synthetic:
            files.append(f"{synthetic_folder(config, name)}/{index}")
        else:
            # Snakemake would fill in braces and <words>. `raw_state` tracks such a file as well.
            own = map(str, files_of(entry))
            files += [name for name in own if not re.search(f"{{|{PATH_VARIABLE}", name)]
    return files


def check_inputs(config: Config) -> None:
    """End with a plain message, before any job runs, if a file or a source does not exist."""
    for name in config.inputs_read():
        try:
            raw_files(config, name)
        except UserError as error:
            sys.exit(f"windfirm: inputs.{name}: {error}")


def generated_batches(config: Config) -> dict[str, list[str]]:
    """The wholly synthetic inputs, grouped by the studies that read them, under the first's name.

    A job's imports take longer than most inputs do. A group is one job, and since its inputs have
    the same readers, a change to one reruns no study that it would not have rerun alone.
    """
    by_readers: dict[tuple[str, ...], list[str]] = {}
    for name in config.inputs_read():
        if all(entry.synthetic for entry in entries(config, name)):
            readers = tuple(study for study in config.studies if name in config.inputs_read(study))
            by_readers.setdefault(readers, []).append(name)
    return {names[0]: names for names in by_readers.values()}


def batch_rule(config: Config, names: list[str]) -> str:
    """The name of the rule that generates a batch: for its one input, or for the studies."""
    if len(names) == 1:
        return f"generate_{names[0]}"
    readers = [study for study in config.studies if names[0] in config.inputs_read(study)]
    return f"generate_{'_and_'.join(readers)}_inputs"


def batch_json(config: Config, names: list[str]) -> str:
    """The entries of each input of a batch, and the code of their generators."""
    code = sourcecode.fingerprint(*(f"windfirm.inputs.synthetic.{name}" for name in names))
    listed = {name: json.loads(entries_json(config, name)) for name in names}
    return json.dumps({"entries": listed, "code": code})


def entries_json(config: Config, name: str) -> str:
    """An input's entries, as a rule's parameter."""
    return json.dumps([e.model_dump(mode="json", exclude_none=True) for e in entries(config, name)])


def study_entries_json(config: Config, study: str) -> str:
    """The entries of each input that a study reads, as a rule's parameter."""
    listed = {name: json.loads(entries_json(config, name)) for name in config.inputs_read(study)}
    # `snakemake --report` copies a rule's parameters into a script element as they are.
    return json.dumps(listed).replace("<", r"\u003c")


def raw_state(config: Config, name: str) -> str:
    """Changes with a source's reading options, or when a user's file is replaced by any other.

    Snakemake itself only notices a newer file, and a restored or copied one may be older.
    """
    state: list[object] = []
    for entry in entries(config, name):
        if entry.source:
            state.append(source(entry.source).model_dump(mode="json"))
        state += [(s.st_size, s.st_mtime_ns) for s in (file.stat() for file in files_of(entry))]
    return json.dumps(state)


def generator_state(config: Config, name: str, index: int) -> dict[str, str]:
    """The settings and the code of one generator."""
    settings = entries(config, name)[index].synthetic
    return {
        "settings": settings.model_dump_json() if settings else "{}",
        "code": sourcecode.fingerprint(f"windfirm.inputs.synthetic.{name}"),
    }
