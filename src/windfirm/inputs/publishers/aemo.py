"""The Australian Energy Market Operator's tables, and its files of price and demand."""

import re
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from windfirm.inputs.messages import Undecided, setting
from windfirm.inputs.publishers.layout import Layout, names_of, state_units
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.tables.header import Dialect
from windfirm.inputs.tables.table import Table

_TIMES = ("intervaldatetime", "settlementdate", "datetime", "rundatetime")
"""The columns that can stamp a table, the best first."""


def _table_of(line: bytes) -> str | None:
    cells = line.split(b",", 3)
    if len(cells) < 4 or cells[0][-1:] not in (b"I", b"D"):
        return None
    return (cells[2] or cells[1]).decode("ascii", "replace")


def dialect(lines: list[str]) -> Dialect | None:
    """A line that begins with I has a table's names, D has its data, and C is a comment."""
    marked = [line for line in lines[:5] if not line.startswith("C,")]
    if marked and re.match(r"I,[A-Z_0-9]+,[A-Z_0-9]*,\d+,", marked[0]):
        return Dialect(",", _table_of)
    return None


def _one_run(table: Table, time: int, quality: Quality) -> Table:
    """When AEMO intervenes, it solves twice: run 0 sets the prices, and run 1 is dispatched."""
    names = names_of(table)
    run, stamps = (x.cast(pa.string()) for x in table.load([names.index("intervention"), time]))
    unwanted = pc.equal(run, "1").fill_null(False)
    what = "rows of the intervention run, which sets no price"
    if "rrp" not in names:
        unwanted = pc.and_not(pc.is_in(stamps, stamps.filter(unwanted).unique()), unwanted)
        what = "rows of the pricing run during an intervention"
    quality.note(what, pc.sum(unwanted).as_py(), "left out")
    return table.only(pc.invert(unwanted))


def layout(table: Table, spec: InputSpec, quality: Quality) -> Layout | None:
    """Timestamps end their intervals, and keep market time, UTC+10, all year and in every state."""
    names = names_of(table)
    time = next((names.index(name) for name in _TIMES if name in names), None)
    keyed = {"rrp", "duid", "regionid"} & set(names)
    if time is None or not (names[0] == "i" or (keyed and names[time] != "datetime")):
        return None
    if names[0] == "i" and spec.sheet is None and ", table '" in table.origin:
        quality.assume("Only the file's first table is read. `sheet` names another.")
    if "intervention" in names:
        table = _one_run(table, time, quality)
    if "scadatype" in names and not spec.select:
        raise Undecided(
            f"{table.origin}: holds the signals that SCADA_TYPE names, such as a local limit "
            f"(LOCL), and not a farm's output. If one is wanted, name it with {setting('select')}."
        )
    state_units(table, "rrp$", "AUD/MWh")
    if "scadatype" not in names:
        state_units(table, "scadavalue|demand|generation|mw$|^power$", "MW")
    defaults = {"stamps": "end", "timezone": "UTC+10:00", "time_column": table.names[time]}
    if "scadavalue" in names:
        defaults["column"] = table.names[names.index("scadavalue")]
    return Layout(replace(table, offset="UTC+10:00"), defaults)
