"""Tables with a row for each series at each time: find what names the series, and select."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from windfirm.errors import UserError
from windfirm.inputs.kinds import Kind
from windfirm.inputs.limits import MAX_SERIES
from windfirm.inputs.messages import Undecided, listing, nearest, setting
from windfirm.inputs.readings import Stamps
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.table import Table
from windfirm.inputs.units import split_header
from windfirm.inputs.values import vocabulary
from windfirm.inputs.values.choice import Candidate, example_for_roles, for_roles
from windfirm.inputs.values.columns import find_named, labels_of, matching, mostly

Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]

_LEAST_TOLD_APART = 0.05
"""A further column names series if it tells apart this share of the rows, which are else alike."""


@dataclass(eq=False)
class _Key:
    """A column that may name series."""

    name: str
    labels: list[str]
    rows: Rows
    """Each row's index among the labels."""


def column_as_series(table: Table, spec: InputSpec) -> InputSpec:
    """Take `column` as `select` where it names no column, but a series of a long table."""
    wanted = as_list(spec.column)
    if not wanted or spec.select or any(matching(name, table.names) for name in wanted):
        return spec
    for index, cells in enumerate(table.sample):
        if mostly(cells, "text") and matching(wanted[0], labels_of(table.load([index])[0])[0]):
            return spec.updated(column=None, select=spec.column)
    return spec


def _may_name_series(name: str, cells: list[str]) -> bool:
    return mostly(cells, "text") or vocabulary.is_code(name)


def _holds_few_codes(name: str, cells: list[str]) -> bool:
    few = 1 < len(set(cells)) <= len(cells) / 10
    return few and not split_header(name)[1] and all(re.fullmatch(r"\d+", x) for x in cells)


def _load(table: Table, indices: list[int]) -> list[_Key]:
    columns = table.load(indices) if indices else []
    return [_Key(table.names[i], *labels_of(x)) for i, x in zip(indices, columns, strict=True)]


def _split(groups: Rows, key: _Key, rows: Mask | slice = slice(None)) -> Rows:
    """Number the groups into which a key divides `groups`."""
    return np.unique(groups * len(key.labels) + key.rows[rows], return_inverse=True)[1]


def _most_telling(keys: list[_Key], groups: Rows, rows: Mask, least: float) -> _Key | None:
    """The key that tells apart most of the rows that share a group, if over `least` of them."""
    distinct = np.unique(groups).size
    if distinct == groups.size:
        return None
    usable = [key for key in keys if len(key.labels) < 0.9 * rows.size or distinct == 1]
    gains = [int(_split(groups, key, rows).max()) + 1 - distinct for key in usable]
    if not gains or max(gains) <= max(least, (groups.size - distinct) // 4):
        return None
    return usable[int(np.argmax(gains))]


def _further_keys(keys: list[_Key], spare: list[_Key], moments: Rows, rows: Mask) -> list[_Key]:
    """The columns that, beside `keys`, are needed to tell apart the chosen rows of one time."""
    groups, found = moments[rows], list[_Key]()
    for key in keys if groups.size else []:
        groups = _split(groups, key, rows)
    while groups.size:
        least = _LEAST_TOLD_APART * groups.size if keys or found else 0
        if not (best := _most_telling(spare, groups, rows, least)):
            break
        found.append(best)
        groups = _split(groups, best, rows)
    return found


def _selected(keys: list[_Key], patterns: list[str]) -> tuple[dict[_Key, list[int]], list[str]]:
    """For each key, the labels that the patterns ask for; and the patterns that match none."""
    asked: dict[_Key, list[int]] = {}
    unmatched = []
    for pattern in patterns:
        owner = next((key for key in (*asked, *keys) if matching(pattern, key.labels)), None)
        if owner is None:
            unmatched.append(pattern)
        else:
            asked.setdefault(owner, []).extend(matching(pattern, owner.labels))
    return asked, unmatched


def _series(keys: list[_Key], rows: Mask) -> tuple[list[str], Rows]:
    """The names of the series among `rows`, and each row's index among them; -1 for no series."""
    groups = np.zeros(int(rows.sum()), np.intp)
    for key in keys:
        groups = _split(groups, key, rows)
    firsts = np.flatnonzero(rows)[np.unique(groups, return_index=True)[1]]
    telling = keys[:1] + [key for key in keys[1:] if np.ptp(key.rows[firsts])]
    names = [" ".join(key.labels[key.rows[row]] for key in telling).strip() for row in firsts]
    numbers = np.full(rows.size, -1)
    numbers[rows] = groups
    return names, numbers


def _judged(labels: list[str], kind: Kind) -> list[Candidate]:
    return [Candidate.of(i, x, split_header(x)[1], kind) for i, x in enumerate(labels) if x]


def _ask(table: Table, keys: list[_Key], names: list[str], kind: Kind) -> Undecided:
    """The refusal, with a name that fits the input; or a sum, if the series are all alike."""
    parts = [each for key in keys for each in _judged(key.labels, kind)]
    free = sorted((each for each in parts if not each.objection), key=lambda each: not each.named)
    example = example_for_roles(parts, kind) if kind.roles else [x.name for x in free[:1]]
    mixed = any(each.objection for each in parts)
    fix = f"Choose with {setting('select')}"
    if example and (kind.roles or free[0].named or not mixed):
        fix = f"Choose as in {setting('select', example if kind.roles else example[0])}"
    if kind.wind_power and not (kind.roles or mixed):
        fix += f", or add them up with {setting('combine', 'sum')}"
    shown = dict.fromkeys([*(each.name for each in free if each.name in names), *names])
    return Undecided(
        f"{table.origin}: is a long table of {len(names):,} series, named in "
        f"{listing(key.name for key in keys)}: {listing(shown)}. {fix}.",
        **({"select": example} if example else {}),
    )


def _unasked(
    table: Table, keys: list[_Key], names: list[str], kind: Kind, spec: InputSpec
) -> list[int]:
    """The series to take where the entry selects none."""
    every = _judged(names, kind)
    if kind.roles and all(len(own) == 1 for own in for_roles(every, kind)):
        return [own[0].index for own in for_roles(every, kind)]
    fitting = any(each.named and not each.objection for each in every)
    mixed = fitting and any(x.objection not in (None, vocabulary.Objection.CODE) for x in every)
    if len(every) == 1 or (not mixed and (spec.combine or (kind.many and kind.quantity))):
        return [each.index for each in every]
    raise _ask(table, keys, [each.name for each in every], kind)


def _in_order(table: Table, names: list[str], patterns: list[str], whole: list[str]) -> list[int]:
    """The series that the `whole` names match; with none of those, all, in the patterns' order."""
    for pattern in whole:
        if not matching(pattern, names):
            hint = nearest(pattern, filter(None, names))
            raise UserError(
                f"{table.origin}: has no series '{pattern}'. {hint} Change {setting('select')}."
            )
    first = [index for pattern in whole or patterns for index in matching(pattern, names)]
    rest = [] if whole else range(len(names))
    return [index for index in dict.fromkeys([*first, *rest]) if names[index]]


def _candidates(
    table: Table, spoken_for: set[int], repeats: bool, spec: InputSpec
) -> tuple[list[_Key], list[_Key]]:
    """The keys that the entry gives, and the other columns that could be keys."""
    given = [find_named(table, name, "series_column")[0] for name in as_list(spec.series_column)]
    free = [i for i in range(len(table.names)) if i not in spoken_for and i not in given]
    spare = [i for i in free if _may_name_series(table.names[i], table.sample[i])]
    if repeats and not spec.duplicates:
        coded = (i for i in free if _holds_few_codes(table.names[i], table.sample[i]))
        spare += [index for index in coded if index not in spare]
    if not (repeats or spec.select) or (given and spec.duplicates):
        spare = []
    keys = _load(table, given + spare)
    return keys[: len(given)], keys[len(given) :]


def _keys(
    table: Table, spoken_for: set[int], stamps: Stamps, spec: InputSpec
) -> tuple[list[_Key], Mask, list[str]]:
    """The columns that name series, the rows that `select` keeps, and what it has yet to match."""
    rows = stamps > np.iinfo(np.int64).min
    moments = None
    if not (stamps[1:] > stamps[:-1]).all():
        moments = np.unique(stamps, return_inverse=True)[1]
    repeats = moments is not None and int(moments.max()) + 1 < stamps.size
    given, spare = _candidates(table, spoken_for, repeats, spec)
    patterns = [name for name in as_list(spec.select) if name != "*"]
    asked, unmatched = _selected(given or spare, patterns)
    for key, labels in asked.items():
        rows &= np.isin(key.rows, labels)
    keys = given or list(asked)
    further = _further_keys(keys, spare, moments, rows) if repeats and moments is not None else []
    if given and further:
        names = [key.name for key in given + further]
        raise Undecided(
            f"{table.origin}: rows of one series and time differ in {listing(names[len(given) :])}"
            f". Give {setting('series_column', names)}.",
            series_column=names,
        )
    # With `duplicates`, the user has said what to do with rows that one key does not tell apart.
    keys = (keys or further[:1]) if spec.duplicates else keys + further
    return keys or (spare[:1] if unmatched else []), rows, unmatched


def series_rows(
    table: Table, spoken_for: set[int], stamps: Stamps, kind: Kind, spec: InputSpec
) -> dict[str, NDArray[np.bool_]] | None:
    """The rows of each chosen series of a long table; None if the table is not long."""
    keys, rows, unmatched = _keys(table, spoken_for, stamps, spec)
    if not keys:
        if unmatched:
            raise UserError(
                f"{table.origin}: has no column that names series, so `select` does not apply. "
                f"Choose with {setting('column')}."
            )
        return None
    if not rows.any():
        raise UserError(
            f"{table.origin}: has no rows of {listing(as_list(spec.select)) or 'data'} with a "
            f"timestamp. Change {setting('select' if spec.select else 'time_column')}."
        )
    names, numbers = _series(keys, rows)
    if spec.select:
        chosen = _in_order(table, names, as_list(spec.select), unmatched)
    else:
        chosen = _unasked(table, keys, names, kind, spec)
    if len(chosen) > MAX_SERIES:
        raise UserError(
            f"{table.origin}: gives {len(chosen):,} series, past the limit of {MAX_SERIES}. "
            f"Narrow {setting('select')}."
        )
    return {names[index]: numbers == index for index in chosen}
