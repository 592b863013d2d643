"""The config keys that make a study about the user's own system."""

from typing import Any

from windfirm.framework import contract
from windfirm.framework.outline import outline, study_names


def readers_of(input_name: str) -> list[str]:
    """The studies that can read an input. The first is the one that it is most likely meant for.

    That is one which needs no other input, and the planner's study before a paper's.
    """
    readers = [study for study in study_names() if input_name in outline(study).inputs]
    return sorted(readers, key=lambda x: (bool(outline(x).paper), len(outline(x).inputs)))


def own_sections(
    input_name: str, nameplate_mw: float | None, peak: float, study: str | None = None
) -> str:
    """YAML to follow an input's entry: the study to run, and the keys that make it the user's.

    With no `study`, it runs the likeliest, and has the keys of every study that reads the input.
    """
    import yaml

    readers = [study] if study else readers_of(input_name)
    if not readers:
        return ""
    text = f"studies: [{readers[0]}]"
    if readers[1:]:
        text += f"  # {input_name} is also read by {', '.join(readers[1:])}"
    sections: dict[str, Any] = {}
    for reader in readers:
        if keys := contract.parameters(reader).own_settings(input_name, nameplate_mw, peak):
            sections[reader] = keys
    if sections:
        text += "\n# These keys put your own system in place of the paper's.\n"
        text += yaml.safe_dump(
            sections, sort_keys=False, allow_unicode=True, default_flow_style=None
        )
    return text.rstrip("\n") + "\n"
