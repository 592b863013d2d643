"""Write the config reference from the schema, and the conda file from the pins: `make docs`."""

import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from windfirm.config.run import Config
from windfirm.framework.files import workflow_root, write_text
from windfirm.framework.outline import study_names
from windfirm.inputs.spec import Inputs, InputSpec, Synthetic

_YAML_HEADER = """\
# Every setting and its default. Put only what differs in a file of your own, and pass that with
# --configfile. `make docs` writes this file from the schema, so change a default there.
"""

_MANUAL_HEADER = """\
# Config reference

A config file holds only what differs from [config/default.yaml](../config/default.yaml). Mappings
merge key by key. A list, and an input's entry, replace the default whole. Files given to
`--configfile` apply in order, and `--config key=value` applies last. An unknown key is an error.

`make docs` writes this page from the schema.
"""


def _flow(value: Any) -> str:
    return yaml.safe_dump([value], default_flow_style=True, sort_keys=False, width=9999)[1:-2]


def _meaning(info: FieldInfo) -> str:
    return " ".join((info.description or "").split())


def _members(value: Any) -> dict[str, BaseModel]:
    """The sections that a list or mapping holds, by key; nothing for any other value."""
    items = value if isinstance(value, dict) else {}
    if isinstance(value, list):
        items = {str(index): item for index, item in enumerate(value)}
    return items if all(isinstance(item, BaseModel) for item in items.values()) else {}


def _yaml_lines(section: BaseModel, comments: bool = True) -> Iterator[str]:
    plain = section.model_dump(mode="json")
    for name, info in type(section).model_fields.items():
        value = getattr(section, name)
        if comments:
            if isinstance(section, Config):
                yield ""
            yield from (f"# {line}" for line in textwrap.wrap(_meaning(info), 92))
        if isinstance(value, InputSpec):
            yield f"{name}: {_flow(value.model_dump(mode='json', exclude_none=True))}"
        elif isinstance(value, BaseModel):
            yield f"{name}:"
            yield from (f"  {line}" for line in _yaml_lines(value, comments))
        elif members := _members(value):
            yield f"{name}:"
            for index, (key, member) in enumerate(members.items()):
                if isinstance(value, list):
                    yield f"  - {_flow(plain[name][index])}"
                else:
                    yield f"  {_flow(key)}:"
                    lines = _yaml_lines(member, comments and index == 0)
                    yield from (f"    {line}" for line in lines)
        else:
            yield f"{name}: {_flow(plain[name])}"


def default_yaml() -> str:
    """The text of config/default.yaml."""
    return _YAML_HEADER + "\n".join(_yaml_lines(Config())) + "\n"


def _row(key: str, default: str, info: FieldInfo) -> str:
    meaning = _meaning(info).replace("|", r"\|")
    return f"| `{key}` | {default} | {meaning} |"


def _rows(section: BaseModel, prefix: str = "", defaults: bool = True) -> Iterator[str]:
    plain = section.model_dump(mode="json")
    for name, info in type(section).model_fields.items():
        value = getattr(section, name)
        if isinstance(value, BaseModel):
            yield _row(prefix + name, "", info)
            yield from _rows(value, f"{prefix}{name}.", defaults)
        elif members := _members(value):
            keyed = isinstance(value, dict)
            names = ", ".join(f"`{key}`" for key in members) if keyed else f"{len(members)} entries"
            yield _row(prefix + name, names if defaults else "", info)
            step = ".<name>." if keyed else "[]."
            yield from _rows(next(iter(members.values())), prefix + name + step, defaults=False)
        else:
            shown = _flow(plain[name])
            shown = f"`{shown}`" if len(shown) <= 60 else "see default.yaml"
            yield _row(prefix + name, shown if defaults else "", info)
    for standard, synonym in getattr(section, "synonyms", {}).items():
        scaled = "" if synonym.factor == 1 else f", which it sets to {synonym.factor:,g} times this"
        yield f"| `{prefix}{standard}` | | The standard key for `{synonym.key}`{scaled}. |"


def manual_page() -> str:
    """The text of docs/config.md."""
    config, fields = Config(), Config.model_fields
    entry = InputSpec.model_fields.items()
    tables = {
        "Run": [
            _row(name, f"`{_flow(getattr(config, name))}`", fields[name])
            for name in fields
            if name != "inputs" and not isinstance(getattr(config, name), BaseModel)
        ],
        "inputs": [_row(name, "synthetic", info) for name, info in Inputs.model_fields.items()],
        "An input's entry": [
            *(_row(name, "", info) for name, info in entry),
            *_rows(Synthetic(), "synthetic."),
        ],
    }
    others = [name for name in fields if isinstance(getattr(config, name), BaseModel)]
    for name in [*study_names(), *others]:
        tables.setdefault(name, list(_rows(getattr(config, name))))
    head = "| Key | Default | Meaning |\n|---|---|---|\n"
    return _MANUAL_HEADER + "".join(
        f"\n## {title}\n\n{head}" + "\n".join(rows) + "\n" for title, rows in tables.items()
    )


def conda_environment() -> str:
    """The text of envs/environment.yaml. Snakemake copies it alone, so it holds every pin."""
    lines = (workflow_root() / "envs/requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = [line for line in lines if line and not line.startswith("#")]
    content = {
        "name": "windfirm",
        "channels": ["conda-forge"],
        "dependencies": ["python=3.11", "pip", {"pip": pins}],
    }
    header = "# For `--sdm conda`. `make docs` writes this file from requirements.txt.\n"
    return header + yaml.safe_dump(content, sort_keys=False, width=9999)


def generated_files() -> dict[Path, str]:
    """Each generated file of the checkout, and the text that it should hold."""
    root = workflow_root()
    return {
        root / "config/default.yaml": default_yaml(),
        root / "docs/config.md": manual_page(),
        root / "envs/environment.yaml": conda_environment(),
    }


if __name__ == "__main__":
    for path, text in generated_files().items():
        write_text(path, text)
