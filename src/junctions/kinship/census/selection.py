"""Choose and split marriages by an attribute: `clan=north`, `wife.birth_year<1800`, `year:50`."""

from __future__ import annotations

import operator
import re
import unicodedata
from collections.abc import Callable, Iterable

import numpy as np

from junctions.errors import InputError
from junctions.graph import progress
from junctions.graph.arrays import Array
from junctions.graph.labels import Labels
from junctions.graph.table import Coded
from junctions.kinship.people import People
from junctions.wording import shortened, some

_CONDITION = re.compile(r"(.+?)\s*(!=|<=|>=|==?|<|>)\s*(.*)", re.DOTALL)
_ORDERINGS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge,
}  # fmt: skip
_BLANK = "(blank)"


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).strip().casefold()


def _number(text: str) -> float:
    """Return the number, or NaN, which fails every comparison."""
    try:
        return float(text)
    except ValueError:
        return np.nan


def _column(people: People, name: str) -> Coded:
    """Return each couple's value: the marriage's own, or else the husband's."""
    of_marriages = {_folded(title): one for title, one in people.marriage_attributes.items()}
    of_people = {_folded(title): one for title, one in people.attributes.items()}
    wanted = _folded(name)
    if wanted in of_marriages:
        codes, labels = of_marriages[wanted]
        return Coded(codes[people.marriage_of_couple], labels)
    side, _, title = wanted.partition(".")
    if wanted in of_people:
        progress.notice(f"{name} is taken from the husband; write wife.{name} for the wife's.")
        side, title = "husband", wanted
    if side not in ("husband", "wife") or title not in of_people:
        known = [*people.attributes, *people.marriage_attributes]
        others = f"There are: {some(known, 20)}." if known else "The input has no other columns."
        raise InputError(f"no attribute {shortened(name)!r}. {others}")
    codes, labels = of_people[title]
    return Coded(codes[people.couples.u if side == "husband" else people.couples.v], labels)


def chosen(people: People, conditions: Iterable[str]) -> Array:
    """Return the couples that meet every condition."""
    kept = np.ones(len(people.couples), np.bool_)
    for condition in conditions:
        parts = _CONDITION.fullmatch(condition.strip())
        if parts is None or (parts[2] in _ORDERINGS and np.isnan(_number(parts[3]))):
            raise InputError(
                f"cannot read the condition {shortened(condition)!r}. "
                "Write it as clan=north, wife.clan!=north or birth_year<1800."
            )
        name, sign, wanted = parts.groups()
        codes, labels = _column(people, name)
        values = labels.values.tolist()
        if sign in _ORDERINGS:
            meets = [_ORDERINGS[sign](_number(value), _number(wanted)) for value in values]
        else:
            meets = [(_folded(value) == _folded(wanted)) != (sign == "!=") for value in values]
        met = np.array(meets, np.bool_)[codes]
        if not met.any():
            present = some(labels.take(np.unique(codes)), 10)
            progress.notice(f"No marriage has {condition}. The values are: {present}.")
        kept &= met
    return np.flatnonzero(kept)


def groups(people: People, by: str) -> Coded:
    """Return each couple's group. Groups are numbered in the order in which to show them."""
    binned = re.fullmatch(r"(.+):([1-9]\d{0,8})", by)
    codes, labels = _column(people, binned[1] if binned else by)
    values: list[str] = labels.values.tolist()
    ranks = [_number(value) for value in values]
    if binned:
        width = int(binned[2])
        for place, number in enumerate(ranks):
            if np.isfinite(number):
                ranks[place] = low = int(number // width * width)
                values[place] = f"{low} to {low + width - 1}"
    keys = [
        (np.inf if np.isnan(rank) else rank, not value, value or _BLANK)
        for rank, value in zip(ranks, values, strict=True)
    ]
    numbers = {key: number for number, key in enumerate(sorted(set(keys)))}
    renumbered = np.array([numbers[key] for key in keys], np.int32)
    return Coded(renumbered[codes], Labels([key[2] for key in numbers]))
