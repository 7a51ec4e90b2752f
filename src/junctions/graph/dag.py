"""The public graph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np

from junctions.errors import InputError
from junctions.graph.core import Graph, build_graph
from junctions.graph.interop import foreign_graph
from junctions.graph.pairs import checked_pairs
from junctions.graph.partition import Partition
from junctions.graph.rings import Ring, checked_depth, list_rings, with_ids
from junctions.graph.searchable import Searchable
from junctions.wording import counted

_NO_SECOND_SOURCE: Any = object()


class Dag(Searchable):
    """A directed acyclic graph over any hashable ids, with arcs from parent to child.

    `arcs` is an iterable of (parent, child), a NetworkX, igraph or rustworkx graph, or a SciPy
    sparse matrix. A repeated arc counts once, and `vertices` adds those that have no arc.

    >>> dag = Dag([("s", "a"), ("s", "b"), ("a", "u"), ("b", "v"), ("a", "v")])
    >>> dag.junctions("u", "v")
    ['a', 's']
    >>> dag.lcas("u", "v")
    ['a']
    """

    def __init__(self, arcs: Any = (), vertices: Iterable[Hashable] = ()) -> None:
        self._graph = graph_from_ids(arcs, vertices)

    @classmethod
    def _around(cls, graph: Graph) -> Dag:
        dag = cls.__new__(cls)
        dag._graph = graph
        return dag

    @property
    def vertices(self) -> list[Any]:
        """All ids, each parent before its children."""
        return self._graph.ids.take(np.arange(len(self)))

    @property
    def arcs(self) -> list[tuple[Any, Any]]:
        """All (parent, child) pairs."""
        return list(zip(*map(self._graph.ids.take, self._graph.arcs()), strict=True))

    def partition(self, source: Hashable, second: Hashable = _NO_SECOND_SOURCE) -> Partition:
        """Find in O(m) all pairs of which `source` is a junction.

        With two sources: all pairs that can be reached from them by disjoint paths, one from each.
        """
        sources = (source, source if second is _NO_SECOND_SOURCE else second)
        return Partition(self._graph, *map(self._graph.ids.position, sources))

    def rings(
        self, u: Hashable, v: Hashable, *, through: Hashable = None, depth: int | None = None
    ) -> Iterator[Ring]:
        """Yield the rings of u and v lazily, shortest first.

        `through` keeps those of one junction, and `depth` bounds the arcs of each path.
        """
        return (with_ids(self._graph, ring) for ring in rings_of(self._graph, u, v, through, depth))

    def __repr__(self) -> str:
        arcs = counted(len(self._graph.parents.items), "arc")
        return f"<Dag of {counted(len(self), 'vertex', 'vertices')} and {arcs}>"


def rings_of(
    graph: Graph, u: Hashable, v: Hashable, through: Hashable, depth: int | None
) -> Iterator[Ring]:
    """Check the arguments at once, and return the lazy rings of vertex numbers."""
    top = None if through is None else graph.ids.position(through)
    return list_rings(
        graph, graph.ids.position(u), graph.ids.position(v), top, checked_depth(depth)
    )


def graph_from_ids(
    arcs: Any, vertices: Iterable[Hashable], names: Mapping[Hashable, str] | None = None
) -> Graph:
    if (foreign := foreign_graph(arcs)) is not None:
        arcs, vertices = foreign.arcs, chain(foreign.vertices, vertices)
    elif hasattr(arcs, "columns"):
        raise InputError("give a table to junctions.read(), which looks at its column names")
    listed = checked_pairs(arcs.tolist() if isinstance(arcs, np.ndarray) else arcs, "arc")
    try:
        ids = dict.fromkeys(chain(vertices, chain.from_iterable(listed)))
    except TypeError as error:
        raise InputError(f"ids must be hashable: {error}") from None
    position = dict(zip(ids, range(len(ids)), strict=True))
    ends = np.fromiter(map(position.__getitem__, chain.from_iterable(listed)), np.int32)
    titles = [names.get(id, "") for id in ids] if names else None
    return build_graph(ids, ends[0::2], ends[1::2], titles)
