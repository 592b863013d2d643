"""Choose a table's column of values, on the evidence of its name, its unit and its values."""

import re
from dataclasses import dataclass

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.cells import class_of
from windfirm.inputs.kinds import Kind
from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import Floats
from windfirm.inputs.spec import InputSpec, as_list
from windfirm.inputs.tables.table import Table
from windfirm.inputs.units import Unit
from windfirm.inputs.values import vocabulary
from windfirm.inputs.values.columns import find_named, mostly, refuse_garbled, unit_of
from windfirm.inputs.values.numbers import parse_numbers
from windfirm.inputs.values.vocabulary import Objection, name_words

_FEWEST_VALUES = 20
"""Fewer values than this show nothing about a column."""
_MOST_CODES = 6
_FASTEST_WIND_M_S = 45
_ROLE_WORDS = {
    "forecast": vocabulary.FORECAST,
    "actual": vocabulary.ACTUAL,
    "up": re.compile(r"\bup(ward)?\b"),
    "down": re.compile(r"\b(down(ward)?|dn)\b"),
}
_BESIDE_THE_POINT = (Objection.CODE, Objection.EMPTY, Objection.UNIT)


@dataclass
class Candidate:
    """A column of numbers, or a series of a long table, with what speaks for and against it."""

    index: int
    name: str
    unit: Unit | None
    named: bool
    """Whether its name says that it is what the input wants."""
    objection: Objection | None

    @classmethod
    def of(cls, index: int, name: str, unit: Unit | None, kind: Kind) -> "Candidate":
        """Judge a name and a unit as the given input."""
        if unit and not _fits(unit, name, kind):
            return cls(index, name, None, False, Objection.UNIT)
        objection = vocabulary.objection_to(name, kind, bool(unit and not unit.relative))
        return cls(index, name, unit, vocabulary.names_the_input(name, kind), objection)

    def says(self, pattern: re.Pattern[str]) -> bool:
        """Whether its name has one of a vocabulary's words."""
        return bool(pattern.search(name_words(self.name)))


def _fits(unit: Unit, name: str, kind: Kind) -> bool:
    if kind.quantity == "price" and unit.per_interval:
        return vocabulary.names_the_input(name, kind)
    return unit.quantity == (kind.quantity or "power") or (
        kind.quantity == "signal" and unit.relative
    )


def _spread_through(table: Table, among: list[Candidate]) -> list[Floats]:
    """Some thousands of each column's numbers, from all over the file."""
    found = []
    for column in table.load([each.index for each in among]) if among else []:
        given = column.drop_null()
        some = given.take(np.arange(0, len(given), len(given) // 5000 + 1))
        values = parse_numbers(some, table, "", known=".").values if len(some) else np.empty(0)
        found.append(values[~np.isnan(values)])
    return found


def _object_to_values(table: Table, candidates: list[Candidate]) -> None:
    """Rule out what is empty, and what has no unit and only a few codes or a count of rows."""

    def suspect(each: Candidate) -> bool:
        cells = {cell for cell in table.sample[each.index] if class_of(cell)}
        whole = all(re.fullmatch(r"-?\d+(\.0)?", cell) for cell in cells)
        return not cells or (not each.unit and (whole or len(cells) == 1))

    suspects = [each for each in candidates if not each.objection and suspect(each)]
    for each, values in zip(suspects, _spread_through(table, suspects), strict=True):
        if not values.size:
            each.objection = Objection.EMPTY
        elif values.size >= _FEWEST_VALUES and not each.unit:
            distinct, steps = np.unique(values), np.unique(np.diff(values))
            codes = distinct.size <= _MOST_CODES and not (distinct % 1).any()
            if codes or steps.size == 1:
                each.objection = Objection.CODE


def _of_wind(table: Table, named: list[Candidate], every: list[Candidate]) -> list[Candidate]:
    """Among names for wind and for output: "Wind" is a power beside "Solar", else maybe a speed."""
    windy = [each for each in named if each.says(vocabulary.WIND)]
    if windy and any(vocabulary.is_other_source(each.name) for each in every):
        return windy
    doubtful = [each for each in windy if not (each.unit or each.says(vocabulary.OUTPUT))]
    if len(doubtful) < len(named):
        for each, values in zip(doubtful, _spread_through(table, doubtful), strict=True):
            if values.max(initial=0) < _FASTEST_WIND_M_S:
                named = [other for other in named if other is not each]
    if any(each.says(vocabulary.WIND) for each in named):
        return named
    # "Power" says little, so any other column in units of power could as well be the farm's.
    return named + [each for each in every if each.unit and not (each.named or each.objection)]


def _best_named(named: list[Candidate], kind: Kind, spec: InputSpec) -> list[Candidate]:
    """Those at the stated height, else those that match the input's best pattern."""
    narrowed = []
    if len(heights := as_list(spec.height_m)) == 1:
        height = re.compile(rf"\b{heights[0]:g}( m\b|$)")
        narrowed.append([each for each in named if each.says(height)])
    for hint in kind.hints:
        narrowed.append([each for each in named if vocabulary.hinted(hint, each.name)])
        narrowed.append([each for each in named if vocabulary.hinted_last(hint, each.name, kind)])
    return next(filter(None, narrowed), named)


def _of_like_size(table: Table, stated: Candidate, others: list[Candidate]) -> list[Candidate]:
    """The columns with no unit whose values could be in the unit of `stated`."""
    own, *peaks = (np.abs(x).max(initial=0) for x in _spread_through(table, [stated, *others]))
    return [each for each, peak in zip(others, peaks, strict=True) if peak > own / 20]


def _with_no_fitting_name(table: Table, every: list[Candidate]) -> list[Candidate]:
    """A unit singles out a column only if its name says nothing else, or no other is its size."""
    free = [each for each in every if not each.objection]
    stated, others = [x for x in free if x.unit], [x for x in free if not x.unit]
    if len(stated) == 1 and others and not vocabulary.is_bare(stated[0].name):
        return stated + _of_like_size(table, stated[0], others)
    return stated or free or [x for x in every if x.objection is Objection.POSSIBLE]


def _could_be_meant(
    table: Table, every: list[Candidate], kind: Kind, spec: InputSpec
) -> list[Candidate]:
    """The candidates that nothing rules out, and that no other beats."""
    named = [each for each in every if each.named and not each.objection]
    if not named:
        return _with_no_fitting_name(table, every)
    if "forecast" in kind.name:
        return [each for each in named if each.says(vocabulary.WIND)] or named
    if kind.wind_power or not kind.quantity:
        return _of_wind(table, named, every)
    return _best_named(named, kind, spec)


def _is_sure(one: Candidate, every: list[Candidate]) -> bool:
    """Whether the last candidate standing is known to be right, and not merely left over."""
    others = [each for each in every if each is not one]
    if one.named or (one.unit and vocabulary.is_bare(one.name)):
        return True
    if any(each.named and each.objection is Objection.EMPTY for each in others):
        return False
    if one.unit:
        return not any(each.unit and each.objection is Objection.SUBJECT for each in others)
    return vocabulary.is_bare(one.name) or all(x.objection in _BESIDE_THE_POINT for x in others)


def for_roles(every: list[Candidate], kind: Kind) -> list[list[Candidate]]:
    """For each of an input's roles, the candidates whose names give them that role."""
    free = [each for each in every if not each.objection]
    found = []
    for role, hint in zip(kind.roles, kind.hints, strict=True):
        own = [each for each in free if vocabulary.hinted(hint, each.name)]
        own = own or [x for x in free if role in _ROLE_WORDS and x.says(_ROLE_WORDS[role])]
        found.append([each for each in own if each.says(vocabulary.WIND)] or own)
    return found


def example_for_roles(every: list[Candidate], kind: Kind) -> list[str]:
    """A name for each role, if they can be told from the rest."""
    found = for_roles(every, kind)
    spare = [x for x in every if not x.objection and not any(x in own for own in found)]
    if sum(not own for own in found) > 1 or (not all(found) and len(spare) != 1):
        return []
    return [(own or spare)[0].name for own in found]


def _fix(every: list[Candidate], meant: list[Candidate], kind: Kind) -> str:
    """The advice. It gives a column as an example only if that could have been taken unasked."""
    if kind.roles:
        pair = example_for_roles(every, kind) or [role.upper() for role in kind.roles]
        return f"Name the {' and the '.join(kind.roles)} columns, as in {setting('column', pair)}"
    if meant and (meant[0].named or (meant[1:] and all(each.unit for each in meant))):
        return f"Choose one, as in {setting('column', meant[0].name)}"
    return f"Name the right one with {setting('column')}"


def _ask(table: Table, every: list[Candidate], meant: list[Candidate], kind: Kind) -> Undecided:
    refuse_garbled(table)
    given = [each for each in every if each.objection is not Objection.EMPTY] or every
    shown = meant + [each for each in given if not each.objection and each not in meant]
    if not shown and kind.quantity:
        why = "; ".join(f"'{x.name}' is {x.objection.value}" for x in given[:4] if x.objection)
        return Undecided(
            f"{table.origin}: has no candidate column for {kind.name}: {why}. If one of its "
            f"columns is right, name it with {setting('column')}."
        )
    several = next((each for each in (meant, shown) if each[1:]), given)
    names = listing(each.name for each in several)
    trial = example_for_roles(every, kind) if kind.roles else [(shown or given)[0].name]
    return Undecided(
        f"{table.origin}: has several candidate columns: {names}. {_fix(every, meant, kind)}.",
        **({"column": trial} if trial else {}),
    )


def _numeric(table: Table, spoken_for: set[int]) -> list[int]:
    numeric = [
        index
        for index, cells in enumerate(table.sample)
        if index not in spoken_for and not mostly(cells, "text")
        if cells or not table.names[index].startswith("column ")
    ]
    if spoken_for - {0} and len(numeric) > 1 and table.names[0] == "column 1":
        return [index for index in numeric if index]  # A spreadsheet's row numbers.
    return numeric


def _the_only_one(every: list[Candidate], kind: Kind, quality: Quality) -> Candidate | None:
    """A table's one column of values, unless its name says that it cannot be this input."""
    values = [each for each in every if each.objection is not Objection.CODE]
    values = [each for each in values if each.objection is not Objection.UNIT] or values
    of_its_quantity = [each for each in values if each.objection is not Objection.QUANTITY]
    if [each.objection for each in of_its_quantity] == [Objection.SUBJECT]:
        values = of_its_quantity
    if len(every) == 1 and not kind.quantity:
        return every[0]
    if len(values) != 1:
        return None
    one = values[0]
    if one.objection is Objection.SUBJECT and kind.quantity:
        finding = f"columns whose name, '{one.name}', does not suggest {kind.name}"
        quality.note(finding, 1, "read, since the file has no other")
        return one
    # A wrong unit has a message of its own, which can tell the user to overrule the header.
    passes = one.objection in (None, Objection.POSSIBLE, Objection.UNIT)
    return one if passes or not kind.quantity else None


def _as_named(table: Table, numeric: list[int], spec: InputSpec) -> list[int]:
    chosen = []
    for name in as_list(spec.column):
        found = find_named(table, name, "column")
        chosen += [index for index in found if index in numeric] if found[1:] else found
    return list(dict.fromkeys(chosen))


def value_columns(
    table: Table, spoken_for: set[int], kind: Kind, spec: InputSpec, quality: Quality
) -> list[int]:
    """The columns named in the entry, else the only one that could be meant."""
    numeric = _numeric(table, spoken_for)
    if chosen := _as_named(table, numeric, spec):
        return chosen
    if not numeric:
        raise UserError(
            f"{table.origin}: has no column of numbers among {listing(table.names)}. If it is the "
            f"right file, name the values with {setting('column')}."
        )
    every = [Candidate.of(i, table.names[i], unit_of(table, i), kind) for i in numeric]
    if only := _the_only_one(every, kind, quality):
        return [only.index]
    _object_to_values(table, every)
    meant = _could_be_meant(table, every, kind, spec)
    sure = len(meant) == 1 and _is_sure(meant[0], every)
    if kind.roles and not (sure and vocabulary.is_bare(meant[0].name)):
        found = for_roles(every, kind)
        meant = [each for own in found for each in own]
        sure = all(len(own) == 1 for own in found) and meant[0] is not meant[-1]
    if not sure:
        raise _ask(table, every, meant, kind)
    read = listing(each.name for each in meant)
    quality.note("columns of numbers to choose from", len(every), f"read {read}")
    return [each.index for each in meant]
