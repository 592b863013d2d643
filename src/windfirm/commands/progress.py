"""One display of a build's progress, fed through Snakemake's logger interface.

snakemake-logger-plugin-rich prints a block for every job and ends on no answer, so it is not used.
What this assumes of Snakemake is tested in tests/workflow/test_assumptions.py.
"""

import logging
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any, NamedTuple, TextIO

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Column
from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent, logger_plugin_module_prefix
from snakemake_interface_logger_plugins.registry import LoggerPluginRegistry

LOGGER = "windfirm"
_PLAIN_LINES = 3


class Job(NamedTuple):
    """A job as Snakemake announces it."""

    rule: str
    outputs: list[str]
    reason: str


@dataclass
class Seen:
    """What Snakemake has said of a build."""

    total: int = 0
    done: int = 0
    running: dict[int, str] = field(default_factory=dict)
    logs: list[str] = field(default_factory=list)
    """Of every job that started."""
    failed: list[tuple[str, list[str]]] = field(default_factory=list)
    """The rule and the logs of each job that failed."""
    errors: list[str] = field(default_factory=list)
    """Snakemake's own, such as a locked folder."""
    jobs: list[Job] = field(default_factory=list)
    """Every job that started, or that would in a dry run."""

    def note(self, record: Any) -> None:
        """Take in one of Snakemake's log records."""
        match getattr(record, "event", None):
            case LogEvent.RUN_INFO:
                self.total = record.stats.get("total", 0)
            case LogEvent.PROGRESS:
                self.done, self.total = record.done, record.total
            case LogEvent.JOB_INFO:
                self.running[record.jobid] = record.rule_name.replace("_", " ")
                self.logs += record.log
                self.jobs.append(Job(record.rule_name, record.output, record.reason))
            case LogEvent.JOB_FINISHED:
                self.running.pop(record.job_id, None)
            case LogEvent.JOB_ERROR:
                self.running.pop(record.jobid, None)
                self.failed.append((record.rule_name, record.log))
            case _ if record.levelno >= logging.ERROR:
                self.errors.append(record.getMessage())


class Display:
    """A bar on a terminal. Anywhere else, a line at the start and at each third."""

    def __init__(self, stream: TextIO, silent: bool = False) -> None:
        self.seen, self._stream, self._lines, self._silent = Seen(), stream, 0, silent
        now = TextColumn("{task.description}", markup=False, table_column=Column(no_wrap=True))
        self._bar = Progress(
            *(BarColumn(20), MofNCompleteColumn(), TimeElapsedColumn(), now),
            console=Console(file=stream),
            refresh_per_second=2,
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._live = stream.isatty() and self._bar.console.is_interactive
        self._task = self._bar.add_task("planning", total=None)

    def __enter__(self) -> "Display":
        if self._live:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._live:
            self._bar.stop()

    def show(self, record: logging.LogRecord) -> None:
        """Take in one of Snakemake's log records, and show what changed."""
        seen = self.seen
        seen.note(record)
        if self._silent or not seen.total:
            return
        if self._live:
            now = ", ".join(dict.fromkeys(seen.running.values()))[: self._bar.console.width - 40]
            self._bar.update(self._task, completed=seen.done, total=seen.total, description=now)
        elif self._lines <= _PLAIN_LINES * seen.done // seen.total < _PLAIN_LINES:
            self._lines = 1 + _PLAIN_LINES * seen.done // seen.total
            print(f"{seen.done} of {seen.total} jobs done", file=self._stream, flush=True)


def register(display: Display) -> None:
    """Offer `--logger windfirm` to the Snakemake in this process. Its usual output goes on too."""

    class LogHandler(LogHandlerBase):
        writes_to_stream = writes_to_file = needs_rulegraph = False
        has_filter = has_formatter = True

        def emit(self, record: logging.LogRecord) -> None:
            display.show(record)

    plugin: Any = ModuleType(logger_plugin_module_prefix + LOGGER)
    plugin.LogHandler = LogHandler
    LoggerPluginRegistry().register_plugin(plugin.__name__, plugin)
