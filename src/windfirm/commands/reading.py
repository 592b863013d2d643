"""The flags that say how to read a file, shared by the commands that take one."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from windfirm.errors import UserError

if TYPE_CHECKING:
    from windfirm.inputs.spec import InputSpec

_PANEL = "Reading the file"


def _option(flag: str, text: str, **settings: Any) -> Any:
    return typer.Option(flag, help=text, rich_help_panel=_PANEL, show_default=False, **settings)


Column = Annotated[str | None, _option("--column", "Column of values, if there are several.")]
Units = Annotated[str | None, _option("--units", "Units of the values, such as kW, MW or pu.")]
NameplateMw = Annotated[float | None, _option("--nameplate-mw", "Installed capacity in MW.")]
Timezone = Annotated[
    str | None,
    _option("--timezone", "Time zone of timestamps with no offset, such as America/Chicago."),
]
StepS = Annotated[
    float | None,
    _option("--step-s", "Average to this step; also the step of a file with no timestamps."),
]
Options = Annotated[
    list[str] | None,
    _option(
        "--set",
        "Any other key of an input's config entry, such as gaps=longest. Repeatable.",
        metavar="KEY=VALUE",
    ),
]


def _listed(text: str, flag: str) -> Any:
    """A list if `text` is in square brackets. All else stays text, for the schema to convert."""
    import yaml

    if not (text.startswith("[") and text.endswith("]")):
        return text
    try:
        return yaml.load(text, Loader=yaml.BaseLoader)
    except yaml.YAMLError:
        raise UserError(f"{flag} {text}: write a list as ['first', 'second'].") from None


def _setting(option: str) -> tuple[str, Any]:
    """Split ``key=value``."""
    key, equals, text = option.partition("=")
    key, text = key.strip(), text.strip() or text  # A space or a tab can be a delimiter.
    if not (key and equals and text):
        raise UserError(f"--set {option}: write it as KEY=VALUE, such as --set gaps=longest.")
    return key.replace("-", "_"), _listed(text, f"--set {key}")


def entry_from_flags(
    file: str | Path,
    column: str | None = None,
    units: str | None = None,
    nameplate_mw: float | None = None,
    timezone: str | None = None,
    step_s: float | None = None,
    options: list[str] | None = None,
) -> "InputSpec":
    """The config entry that a command's file and reading flags amount to."""
    from pydantic import ValidationError

    from windfirm.inputs.messages import TYPED_AS_FLAGS, flag
    from windfirm.inputs.spec import InputSpec

    flags = {
        "path": str(file),
        "column": _listed(column, "--column") if column and "," in column else column,
        "units": units,
        "nameplate_mw": nameplate_mw,
        "timezone": timezone,
        "step_s": step_s,
    }
    entry = dict(map(_setting, options or []))
    entry |= {key: value for key, value in flags.items() if value is not None}
    try:
        TYPED_AS_FLAGS.add(str(file))
        return InputSpec.model_validate(entry)
    except ValidationError as error:
        fault = error.errors()[0]
        where = flag(str(fault["loc"][0])) if fault["loc"] else "--set"
        raise UserError(f"{where}: {fault['msg'].removeprefix('Value error, ')}") from None
