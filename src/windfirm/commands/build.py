"""Run Snakemake in this process, with its log in a file and only the answer on the screen."""

import io
import os
import sys
import tempfile
import time
from argparse import Namespace
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr
from pathlib import Path
from typing import TextIO

from snakemake import cli
from snakemake.exceptions import print_exception

from windfirm.commands import answers, dry_run
from windfirm.commands.progress import LOGGER, Display, Seen, register
from windfirm.common.schema import suggest
from windfirm.config.run import Config, load_config
from windfirm.errors import UserError
from windfirm.framework.outline import study_names

_OWN_OUTPUT = (
    *("touch", "lint", "list_", "print", "summary", "detailed_summary", "unlock"),
    *("dag", "d3dag", "rulegraph", "filegraph", "archive", "containerize", "generate_unit_tests"),
    *("cleanup_", "conda_cleanup_envs", "conda_create_envs_only", "container_cleanup", "delete_"),
    *("verbose", "debug", "logger", "edit_notebook", "draft_notebook"),
)
"""How the names of Snakemake's options begin that ask for something other than a plain build."""
_WHOLE_RUN = ("all", "report", "tables")
TARGETS = (*_WHOLE_RUN, "figures", "ensemble")
_SCREEN_FOR_ONE, _SCREEN_FOR_MANY = 22, 47
"""The lines that a build may end on. With its progress, they make 25 and 50."""


def _is_writable(folder: Path) -> bool:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return False
    return True


def _use_writable_caches() -> None:
    """Snakemake and matplotlib keep caches in the home folder, which may be read-only."""
    for name, usual in (("XDG_CACHE_HOME", "~/.cache"), ("MPLCONFIGDIR", "~/.config/matplotlib")):
        if not _is_writable(Path(os.environ.get(name) or os.path.expanduser(usual))):  # noqa: PTH111
            os.environ[name] = str(Path(".snakemake", "cache").absolute())


def _parsed(arguments: Sequence[str]) -> tuple[object, Namespace, str]:
    """Snakemake's parser, the options, and what it said as it read them."""
    with redirect_stderr(io.StringIO()) as said:
        try:
            parser, options = cli.parse_args(list(arguments))
            return parser, options, said.getvalue()
        except SystemExit as stop:
            if not stop.code:
                raise
            fault = said.getvalue().strip().rpartition("error: ")[2][-500:]
        except Exception as error:
            fault = str(error)
    raise UserError(f"{fault}. See `windfirm run --help`.")


def _execute(parser: object, options: Namespace) -> bool:
    try:
        return bool(cli.args_to_api(options, parser))
    except Exception as error:
        print_exception(error)
        return False


@contextmanager
def _output_to(log: Path) -> Iterator[TextIO]:
    """Send what this process and its jobs print to `log`, and yield the screen's own stream."""
    try:
        log.parent.mkdir(parents=True, exist_ok=True)
        file = log.open("a")
    except OSError as error:
        raise UserError(
            f"{log.parent}: cannot be written ({error.strerror}). Work in a writable folder."
        ) from None
    streams = {each: os.dup(each.fileno()) for each in (sys.stdout, sys.stderr)}
    with file, os.fdopen(os.dup(sys.stderr.fileno()), "w", encoding=sys.stderr.encoding) as screen:
        try:
            for stream in streams:
                stream.flush()
                os.dup2(file.fileno(), stream.fileno())
            yield screen
        finally:
            for stream, kept in streams.items():
                stream.flush()
                os.dup2(kept, stream.fileno())
                os.close(kept)


def _print_answers(config: Config, options: Namespace, seen: Seen) -> None:
    results, targets = Path(options.directory or "", "results", config.run), options.targets
    whole = not targets or any(target in _WHOLE_RUN for target in targets)
    asked = [study for study in config.studies if whole or study in targets]
    asked = [study for study in asked if (results / study / "headline.json").is_file()]
    ending = answers.warnings_in(seen.logs)
    if not seen.total:
        ending.append("Nothing to be done: all is up to date.")
    ending.append(f"Results: {results / asked[0] if len(asked) == 1 else results}/")
    if (not targets or {"all", "report"} & set(targets)) and (results / "report.html").is_file():
        ending.append(f"Report: {results / 'report.html'}")
    elif asked:
        ending.append("Every warning and assumption is in headline.json, and in the report.")
    screen = _SCREEN_FOR_ONE if len(asked) == 1 else _SCREEN_FOR_MANY
    room = screen - sum(each.count("\n") + 1 for each in ending)
    print(*answers.answers(asked, results, room), *ending, sep="\n")


def _no_such_target(target: str, config: Config) -> str:
    if target in study_names():
        return f"this config leaves out {target}. Add it to `studies`."
    hint = suggest(target, [*config.studies, *TARGETS])
    if target == "firm":
        hint = "The study is 'firm_farm'. For one file and no config, use `windfirm firm`."
    return f"this config has no target '{target}'. {hint}"


def _why(config: Config, options: Namespace, seen: Seen, log: Path) -> str:
    message = answers.failure(seen.failed, seen.errors)
    unknown = [target for target in options.targets if f"No rule to produce {target} " in message]
    if unknown:
        return _no_such_target(unknown[0], config)
    if "--unlock" in message:
        return "this folder is locked. If no other build is running here: windfirm run --unlock"
    return message or f"stopped. The same command goes on from here. The full log is {log}."


def build(arguments: Sequence[str], full_log: bool = False, answer: bool = True) -> None:
    """Run Snakemake with `arguments`. A failure raises `UserError` with its message.

    With `full_log`, and for anything but a build or a dry run, Snakemake prints by itself.
    """
    _use_writable_caches()
    parser, options, said = _parsed(arguments)
    given = (name for name, value in vars(options).items() if value)
    if (
        full_log
        or options.report
        or options.reporter
        or any(name.startswith(_OWN_OUTPUT) for name in given)
    ):
        sys.stderr.write(said)
        sys.exit(not _execute(parser, options))

    config = load_config(*options.configfile or [], cli.parse_config(options.config))
    stamp = f"{time.strftime('%Y-%m-%dT%H%M%S')}.{os.getpid()}"
    log = Path(options.directory or "", ".snakemake", "log", f"{stamp}.windfirm.log")
    with _output_to(log) as screen, Display(screen, options.dryrun) as display:
        register(display)
        options.logger = [LOGGER]
        succeeded = _execute(parser, options)
    seen = display.seen
    if options.directory:
        seen.logs = [str(Path(options.directory, each)) for each in seen.logs]
        seen.failed = [
            (rule, [str(Path(options.directory, each)) for each in logs])
            for rule, logs in seen.failed
        ]
    if not succeeded:
        raise UserError(_why(config, options, seen, log))
    if options.dryrun:
        print(*dry_run.planned(seen.jobs), sep="\n")
    elif answer:
        _print_answers(config, options, seen)
