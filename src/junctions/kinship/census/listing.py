"""One row a circuit, so that every figure of a census can be traced to its marriages."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from junctions.graph import memory
from junctions.graph.table import Column, Table, id_columns, text_column
from junctions.kinship.census.census import Census
from junctions.kinship.census.circuits import Circuit
from junctions.kinship.census.tally import COUPLE, DOT
from junctions.kinship.notation import standard
from junctions.kinship.people import People

_BATCH = 1 << 14
_BYTES_PER_CIRCUIT = 1200


def marriages_of(circuit: Circuit) -> list[tuple[int, int]]:
    people = circuit.people
    dots = (place for place, sign in enumerate(circuit.signs) if sign == DOT)
    return [(people[dot - 1], people[(dot + 1) % len(people)]) for dot in dots]


def spelled_circuit(people: People, circuit: Circuit, label: Callable[[int], str]) -> str:
    """Write the people as the type is written: the apex in parentheses, and = for a marriage."""
    text = ""
    for sign, person in zip(circuit.signs[:-1], circuit.people, strict=False):
        if sign == DOT:
            text += " = "
            continue
        apex = people.parent_couple(person) if sign == COUPLE else [person] if sign % 2 else []
        text += " - " if text and not text.endswith(" = ") else ""
        text += f"({' & '.join(map(label, apex))})" if apex else label(person)
    return text


def _table(census: Census, circuits: list[Circuit]) -> Table:
    people, graph = census.people, census.people.graph

    def id_text(person: int) -> str:
        return str(graph.ids[person])

    def name(person: int) -> str:
        return graph.name(person) or id_text(person)

    def marriages(circuit: Circuit) -> str:
        couples = (sorted(two, key=lambda one: people.sex[one]) for two in marriages_of(circuit))
        return "; ".join(" = ".join(map(id_text, couple)) for couple in couples)

    u, v = (np.array([one.people[end] for one in circuits], np.int32) for end in (0, -2))
    columns: dict[str, Column] = {
        "order": np.array([one.signs.count(DOT) for one in circuits], np.int64),
        "type": text_column([one.type for one in circuits]),
        "standard": text_column([standard(one.type) for one in circuits]),
        **id_columns(graph, u=u, v=v),
        "people": text_column([spelled_circuit(people, one, id_text) for one in circuits]),
        "marriages": text_column([marriages(one) for one in circuits]),
    }
    if graph.names is not None:
        columns["names"] = text_column([spelled_circuit(people, one, name) for one in circuits])
    return Table(columns | census.group_column([one.group for one in circuits], list(columns)))


def circuit_batches(census: Census) -> Iterator[Table]:
    circuits = census.circuits()
    yield _table(census, list(islice(circuits, _BATCH)))
    while batch := list(islice(circuits, _BATCH)):
        yield _table(census, batch)


def circuit_table(census: Census) -> Table:
    circuits, listed = census.circuits(), []
    while batch := list(islice(circuits, _BATCH)):
        listed += batch
        advice = "Stream them with `junctions census --list`."
        memory.require(len(listed) * _BYTES_PER_CIRCUIT, "the list of circuits", advice)
    return _table(census, listed)
