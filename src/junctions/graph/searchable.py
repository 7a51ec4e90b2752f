"""The searches that a `Dag` and a `Genealogy` have in common."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import Any

from junctions.errors import InputError
from junctions.graph.arrays import Array
from junctions.graph.by_junction import by_junction
from junctions.graph.core import Graph
from junctions.graph.found import Found
from junctions.graph.one_pair import sweep_pair
from junctions.graph.pairs import Pairs, PairsLike, all_pairs, as_pairs, co_parents
from junctions.graph.relationship import Relationship
from junctions.graph.search import Inheritance, Search
from junctions.graph.table import Table


class Searchable:
    """Where `pairs` is left out, it is a genealogy's couples or a DAG's pairs of co-parents."""

    _graph: Graph
    _origin: Any = None  # set by `read`: what was found in the file, for the report

    def _default_pairs(self) -> Pairs:
        return co_parents(self._graph)

    def _inheritance(self) -> Inheritance | None:
        return None

    def _ties(self) -> tuple[Array, Array]:
        """Return the two ends of everything that connects vertices."""
        return self._graph.arcs()

    def _pairs(self, pairs: PairsLike | None) -> Pairs:
        return self._default_pairs() if pairs is None else as_pairs(self._graph, pairs)

    def _members(self, ids: Iterable[Hashable] | None) -> Array:
        if isinstance(ids, str):
            raise InputError(f"expected a list of ids, not the string {ids!r}")
        return self._graph.in_input_order if ids is None else self._graph.ids.positions(ids)

    def _search(self, method: str, threads: int | None, lca: bool, details: bool) -> Search:
        inheritance = self._inheritance() if details else None
        return Search(self._graph, method, threads, bool(lca), details, inheritance)

    def __len__(self) -> int:
        return len(self._graph)

    def __contains__(self, id: Hashable) -> bool:
        return self._graph.ids.find(id) is not None

    def __iter__(self) -> Iterator[Any]:
        """Yield the ids in the order in which they were given."""
        return iter(self._graph.ids.take(self._graph.in_input_order))

    def name(self, id: Hashable) -> str:
        """Return the name that the input gives, or ''."""
        return self._graph.name(self._graph.ids.position(id))

    def parents(self, id: Hashable) -> list[Any]:
        return self._graph.ids.take(list(self._graph.parents_of(self._graph.ids.position(id))))

    def children(self, id: Hashable) -> list[Any]:
        start, items = self._graph.children
        vertex = self._graph.ids.position(id)
        return self._graph.ids.take(items[start[vertex] : start[vertex + 1]])

    def junctions(self, u: Hashable, v: Hashable) -> list[Any]:
        """Return every s with two paths, to u and to v, that share only s; youngest first."""
        ids = self._graph.ids
        return [ids[s] for s, _ in sweep_pair(self._graph, ids.position(u), ids.position(v))]

    def lcas(self, u: Hashable, v: Hashable) -> list[Any]:
        """Return all lowest common ancestors, youngest first. `lcas(u, u)` is `[u]`."""
        ids = self._graph.ids
        first, second = ids.position(u), ids.position(v)
        if first == second:
            return [ids[first]]
        return [ids[s] for s, is_lca in sweep_pair(self._graph, first, second) if is_lca]

    def is_junction(self, s: Hashable, u: Hashable, v: Hashable) -> bool:
        top, first, second = map(self._graph.ids.position, (s, u, v))
        return any(found == top for found, _ in sweep_pair(self._graph, first, second, top))

    def all_pairs(self, among: Iterable[Hashable] | None = None) -> Iterable[tuple[Any, Any]]:
        """Describe all pairs of the given ids, or of all ids, without listing them."""
        return all_pairs(self._graph, self._members(among))

    def find(
        self,
        pairs: PairsLike | None = None,
        *,
        method: str = "auto",
        threads: int | None = None,
        lca: bool = False,
        details: bool = False,
    ) -> Found:
        """Find all junctions of each pair, and mark the LCAs.

        `pairs` is any iterable of pairs of ids, or a k x 2 array. `lca` keeps only the LCAs.
        `details` adds `rings`, `shortest` and, in a genealogy, `kinship_share`.
        """
        return self._search(method, threads, lca, details).find(self._pairs(pairs))

    def find_batches(
        self,
        pairs: PairsLike | None = None,
        *,
        method: str = "auto",
        threads: int | None = None,
        lca: bool = False,
        details: bool = False,
    ) -> Iterator[Found]:
        """Yield the rows of `find` in batches of bounded size, taking pairs only as needed."""
        search = self._search(method, threads, lca, details)
        return search.batches(self._default_pairs() if pairs is None else pairs)

    def count(self, pairs: PairsLike | None = None, *, threads: int | None = None) -> Table:
        """Return one row a pair, with its numbers of junctions and of LCAs."""
        return Search(self._graph, threads=threads).count(self._pairs(pairs))

    def by_junction(
        self, pairs: PairsLike | None = None, *, threads: int | None = None, lca: bool = False
    ) -> Table:
        """Return for each ancestor how many of the pairs it joins, and its total kinship share."""
        details = self._inheritance() is not None
        batches = self.find_batches(pairs, threads=threads, lca=lca, details=details)
        return by_junction(self._graph, batches)

    def relate(self, u: Hashable, v: Hashable) -> Relationship:
        """Return one pair's junctions with their exact ring counts and shares."""
        first, second = map(self._graph.ids.position, (u, v))
        return Relationship(self._search("auto", None, False, True), first, second, self)
