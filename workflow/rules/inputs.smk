# From public, generated or the user's own files to one checked NetCDF for each input.

from windfirm.inputs.retrieval.sources import remote_files
from windfirm.inputs.spec import Inputs
from windfirm.workflow import inputs as raw

raw.check_inputs(CONFIG)
BATCHES = raw.generated_batches(CONFIG)
BATCHED = [name for names in BATCHES.values() for name in names]


wildcard_constraints:
    series="|".join(name for name in Inputs.model_fields if name not in BATCHED) or "none",


rule retrieve_file:
    """Download a pinned file, or copy it from WINDFIRM_MIRROR. All runs share these."""
    output:
        file=f"{raw.PUBLIC}/{{name}}",
    log:
        "resources/raw/logs/{name}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=30,
    params:
        sha256=lambda wildcards: remote_files()[wildcards.name].sha256,
    script:
        "../../scripts/retrieve_file.py"


rule synthesise_input:
    """Write seeded synthetic files in a publisher's layout."""
    output:
        folder=directory(f"{raw.synthetic_folder(CONFIG, '{series}')}/{{entry}}"),
    log:
        f"{LOGS}/synthesise_{{series}}_{{entry}}.log",
    benchmark:
        f"{BENCHMARKS}/synthesise_{{series}}_{{entry}}.tsv"
    wildcard_constraints:
        entry=r"\d+",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        generator=lambda w: raw.generator_state(CONFIG, w.series, int(w.entry)),
    script:
        "../../scripts/synthesise_input.py"


rule ingest_input:
    """Read, check and repair one input, and record what was done."""
    input:
        files=lambda wildcards: raw.raw_files(CONFIG, wildcards.series),
    output:
        series=f"{RESOURCES}/{{series}}.nc",
    log:
        f"{LOGS}/ingest_{{series}}.log",
    benchmark:
        f"{BENCHMARKS}/ingest_{{series}}.tsv"
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda _, input, attempt: int(1000 + 4 * input.size_mb) * 2 ** (attempt - 1),
        runtime=10,
    params:
        entries=lambda wildcards: raw.entries_json(CONFIG, wildcards.series),
        state=lambda wildcards: raw.raw_state(CONFIG, wildcards.series),
        generated=lambda wildcards: raw.synthetic_folder(CONFIG, wildcards.series),
        code=fingerprint("windfirm.inputs.ingest"),
    script:
        "../../scripts/ingest_input.py"


for names in BATCHES.values():
    generator = raw.batch_rule(CONFIG, names)

    rule:
        name:
            generator
        output:
            series=[f"{RESOURCES}/{name}.nc" for name in names],
            folders=[
                directory(f"{raw.synthetic_folder(CONFIG, name)}/{index}")
                for name in names
                for index in range(len(raw.entries(CONFIG, name)))
            ],
        log:
            f"{LOGS}/{generator}.log",
        benchmark:
            f"{BENCHMARKS}/{generator}.tsv"
        priority: 1
        conda:
            ENVIRONMENT
        resources:
            mem_mb=2000,
            runtime=10,
        params:
            batch=lambda _, names=names: raw.batch_json(CONFIG, names),
            generated=lambda _: raw.synthetic_folder(CONFIG, ""),
            code=fingerprint("windfirm.inputs.ingest"),
        script:
            "../../scripts/generate_inputs.py"

    # Any generated input can be asked for by its own name.
    for name in names if len(names) > 1 else []:

        rule:
            name:
                f"generate_{name}"
            input:
                f"{RESOURCES}/{name}.nc",
