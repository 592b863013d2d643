"""Columns that describe the values beside them: quality flags, units and currencies."""

import re

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.messages import listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.table import Table, plain, words
from windfirm.inputs.units import currency_in, parse_unit, split_header
from windfirm.inputs.values.columns import find_named, labels_of

Mask = NDArray[np.bool_]

_QUALITY = re.compile(
    r"\w*(qualit|calidad|kvalit|kwalit|kalite|validit|质量|品質|качеств)\w*"
    r"|\b(q[ac]|qual|qf|(is )?valid|gute|gultig|laatu|jakosc)\b"
)
_FLAG = re.compile(r"\b(flags?|status|code|data|value|opc)\b")
_GOOD = re.compile(r"(good|ok|valid[eo]?|gut|gultig|bon|bueno|buono|goed)\b")
_BAD = re.compile(
    r"\b(bad|invalid[eo]?|not valid|suspect|questionable|uncertain|schlecht|ungultig|mauvais|"
    r"mal[oa]|no valido|slecht|ongeldig|无效|無効|comm\w* (fail|loss|lost|error)\w*)\b"
)
_BAD_QUALITY = re.compile(r"(err|fail|fault|fehler|missing|no data|poor|stale|nok$)")
"""In a column of quality. As a turbine's status, a fault is a true reading of no power."""
_OPC_GOOD = 192


def _flags_by_name_or_words(table: Table) -> list[int]:
    def worded(cells: list[str]) -> bool:
        labels = [words(cell) for cell in set(cells[:50])]
        return 0 < len(labels) < 10 and any(_GOOD.match(x) or _BAD.match(x) for x in labels)

    return [
        index
        for index, (name, cells) in enumerate(zip(table.names, table.sample, strict=True))
        if worded(cells) or (_QUALITY.search(words(name)) and len(set(cells)) < 20)
    ]


def flag_columns(table: Table, spec: InputSpec) -> list[int]:
    """The columns that may say whether a reading is good."""
    if spec.quality_column:
        return find_named(table, spec.quality_column, "quality_column")[:1]
    found = _flags_by_name_or_words(table)
    if spec.good_flags not in (None, "*") and not found:
        raise UserError(
            f"{table.origin}: `good_flags` is given, but no column of flags is found. Name it with "
            f"{setting('quality_column')}."
        )
    return found


def _flags_of(table: Table, flags: list[int], index: int, spec: InputSpec) -> int | None:
    """The column of flags that is named after a column of values, or after none."""
    if spec.quality_column:
        return flags[0]

    def subject(flag: int) -> str:
        return plain(_FLAG.sub("", _QUALITY.sub("", words(table.names[flag]))))

    def is_of(flag: int, column: int) -> bool:
        return bool(subject(flag)) and subject(flag) in plain(words(table.names[column]))

    others = [column for column in range(len(table.names)) if column not in flags]
    own = [flag for flag in flags if is_of(flag, index)]
    general = [flag for flag in flags if not any(is_of(flag, column) for column in others)]
    found = own or [flag for flag in general if flag == index + 1] or general
    return found[0] if found else None


def _is_bad(label: str, labels: list[str], name: str) -> bool:
    said = words(label)
    if _BAD.search(said) and not _GOOD.match(said):
        return True
    if not _QUALITY.search(words(name)):
        return False
    if str(_OPC_GOOD) in labels and label.isdigit():
        return int(label) < _OPC_GOOD
    denied = "valid" in words(name) and said in ("0", "false", "no", "n")
    return denied or bool(_BAD_QUALITY.match(said))


def flagged_bad(
    table: Table, flags: list[int], index: int, used: Mask, spec: InputSpec, quality: Quality
) -> Mask | None:
    """The rows whose reading in one column is flagged as bad. Flags that are codes are counted."""
    good = [flag.casefold() for flag in as_list(spec.good_flags)]
    if "*" in good or (own := _flags_of(table, flags, index, spec)) is None:
        return None
    name, (labels, rows) = table.names[own], labels_of(table.load([own])[0])
    counts = np.bincount(rows[used], minlength=len(labels))
    if good:
        bad = np.array([bool(label) and label.casefold() not in good for label in labels])
    else:
        bad = np.array([_is_bad(label, labels, name) for label in labels])
    shown = listing((labels[i] for i in np.flatnonzero(bad & (counts > 0))), 4)
    quality.note(f"readings flagged {shown} in '{name}'", counts[bad].sum(), "treated as missing")
    if not good and (spec.quality_column or _QUALITY.search(words(name))):
        usual = int(np.where(bad, -1, counts).argmax())
        odd = [i for i in np.flatnonzero(~bad & (counts > 0)) if i != usual]
        finding = f"readings flagged {listing((labels[i] for i in odd), 4)} in '{name}'"
        action = f"kept; {setting('good_flags', labels[usual] or '...')} removes them"
        quality.note(finding, counts[odd].sum(), action)
    return bad[rows]


def unit_columns(table: Table) -> list[int]:
    """The columns whose cells give each row's unit or currency."""
    named = r"(value)?(units?(ofmeasure(ment)?)?|uom|einheit|unite|unidad|unita|enhet|currency)"
    return [
        index
        for index, (name, cells) in enumerate(zip(table.names, table.sample, strict=True))
        if re.fullmatch(named, plain(words(name)))
        if any(parse_unit(cell) or currency_in(cell) == cell for cell in set(cells))
    ]


def units_in_rows(table: Table, columns: list[int], label: str, rows: Mask) -> list[str]:
    """What one series' label and its rows say of its unit, where its rows agree."""
    said = [label] if split_header(label)[1] else []
    for index in columns:
        labels, own = labels_of(table.load([index])[0])
        found = [labels[each] for each in np.unique(own[rows]) if labels[each]]
        if len({parse_unit(each) or each for each in found}) > 1:
            raise UserError(
                f"{table.origin}: one series has rows in {listing(found)}, as "
                f"'{table.names[index]}' says. Keep one of them with {setting('select')}."
            )
        said += found[:1]
    return said
