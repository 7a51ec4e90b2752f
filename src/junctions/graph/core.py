"""The numbered graph that every algorithm works on.

Vertices are numbered oldest first, by the length of their longest line of descent and then by
their place in the input. Every arc therefore runs from a lower number to a higher one.
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from junctions.errors import CycleError
from junctions.graph.arrays import Array, first_occurrences, inverse, offsets, pair_keys
from junctions.graph.jit import Kernel
from junctions.graph.labels import Labels


class Adjacency(NamedTuple):
    """CSR arrays: the neighbours of x are `items[start[x]:start[x + 1]]`."""

    start: Array
    items: Array


def adjacency(vertex_count: int, source: Array, target: Array) -> Adjacency:
    """Group the targets by source, keeping their order."""
    keys = np.sort(pair_keys(source, np.arange(len(source))))
    items = target[keys & 0xFFFFFFFF].astype(np.int32, copy=False)
    return Adjacency(offsets(np.bincount(source, minlength=vertex_count)), items)


@dataclass(frozen=True, eq=False)
class Graph:
    ids: Labels
    names: Labels | None
    parents: Adjacency
    children: Adjacency
    height: Array  # the arcs in each vertex's longest line of descent
    in_input_order: Array  # the vertices, in the order in which the input gave them

    def __len__(self) -> int:
        return len(self.ids)

    def parents_of(self, vertex: int) -> Collection[int]:
        start = self.parents.start.data
        return self.parents.items.data[start[vertex] : start[vertex + 1]]

    def arcs(self) -> tuple[Array, Array]:
        """Return the parent and the child of every arc."""
        child = np.repeat(np.arange(len(self), dtype=np.int32), np.diff(self.parents.start))
        return self.parents.items, child

    def name(self, vertex: int) -> str:
        return "" if self.names is None else str(self.names[vertex])

    def name_or_id(self, vertex: int) -> str:
        return self.name(vertex) or str(self.ids[vertex])

    def title(self, vertex: int) -> str:
        """Return 'name (id)', or the id alone."""
        name, id_text = self.name(vertex), str(self.ids[vertex])
        return f"{name} ({id_text})" if name and name != id_text else id_text

    def distances(self, starts: Iterable[int], radius: int | None = None) -> dict[int, int]:
        """Return the fewest arcs from `starts` up to each ancestor within `radius`."""
        distance = dict.fromkeys(starts, 0)
        level, steps = list(distance), 0
        while level and steps != radius:
            steps += 1
            below, level = level, []
            for vertex in below:
                for parent in self.parents_of(vertex):
                    if parent not in distance:
                        distance[parent] = steps
                        level.append(parent)
        return distance

    def typical_ancestry(self, u: Array, v: Array) -> float:
        """Estimate from a sample how many ancestors a pair has."""
        step = max(1, len(u) // 6)
        sample = zip(u[step // 2 :: step].tolist(), v[step // 2 :: step].tolist(), strict=True)
        sizes = [len(self.distances(pair, radius=5_000)) for pair in sample]
        return sum(sizes) / max(1, len(sizes))


def build_graph(
    ids: Collection[Hashable], parent: Array, child: Array, names: Collection[str] | None = None
) -> Graph:
    """Number a graph whose arcs are given as positions in `ids`."""
    count = len(ids)
    labels = Labels(ids)
    distinct = first_occurrences(pair_keys(child, parent))
    parent, child = parent[distinct], child[distinct]
    height = heights(count, parent, child)
    if (height < 0).any():
        from junctions.graph.cycles import one_cycle, spell_cycle

        cycle = labels.take(one_cycle(height < 0, adjacency(count, parent, child)))
        raise CycleError(f"the arcs form a cycle: {spell_cycle(cycle)}", cycle)
    order = np.argsort(-height, kind="stable").astype(np.int32)
    number = inverse(order)
    parent, child = number[parent], number[child]
    return Graph(
        ids=Labels(labels.values[order]),
        names=None if names is None else Labels(Labels(names).values[order]),
        parents=adjacency(count, child, parent),
        children=adjacency(count, parent, child),
        height=height[order],
        in_input_order=number,
    )


def heights(count: int, parent: Array, child: Array) -> Array:
    """Return each vertex's longest line of descent, or -1 where it leads into a cycle."""
    waiting = np.bincount(parent, minlength=count).astype(np.int32)
    height, ready = np.zeros(count, np.int32), np.empty(count, np.int32)
    _peel.for_steps(count + len(parent))(adjacency(count, child, parent), waiting, ready, height)
    height[waiting > 0] = -1
    return height


@Kernel
def _peel(parents: Adjacency, waiting: Array, ready: Array, height: Array) -> None:
    """Kahn's algorithm, from the childless vertices upward."""
    start, items = parents
    end = 0
    for vertex in range(len(waiting)):
        if waiting[vertex] == 0:
            ready[end] = vertex
            end += 1
    position = 0
    while position < end:
        vertex = ready[position]
        position += 1
        for arc in range(start[vertex], start[vertex + 1]):
            parent = items[arc]
            waiting[parent] -= 1
            if waiting[parent] == 0:
                height[parent] = height[vertex] + 1
                ready[end] = parent
                end += 1
