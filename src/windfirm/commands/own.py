"""The config keys that make a study about the user's own system."""

from typing import Any

from windfirm.framework import contract
from windfirm.framework.outline import outline, study_names


def own_sections(input_name: str, nameplate_mw: float | None, peak: float) -> str:
    """YAML for each study that reads `input_name`, to follow its entry. It may be empty."""
    import yaml

    sections: dict[str, Any] = {}
    for study in study_names():
        if input_name in outline(study).inputs:
            part = contract.parameters(study)
            sections[study] = part.own_settings(input_name, nameplate_mw, peak)
    sections = {study: keys for study, keys in sections.items() if keys}
    if not sections:
        return ""
    text = yaml.safe_dump(sections, sort_keys=False, allow_unicode=True, default_flow_style=None)
    return "# These keys put your own system in place of the paper's.\n" + text
