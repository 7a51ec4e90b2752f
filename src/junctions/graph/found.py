"""The result of `find`."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np

from junctions.errors import InputError, UnknownIdError
from junctions.graph.arrays import Array, unordered_keys
from junctions.graph.core import Graph
from junctions.graph.pairs import ListedPairs
from junctions.graph.rows import Rows
from junctions.graph.table import Column, Table, id_columns, name_columns


class Found(Table):
    """One row for each junction of each pair, in the order of the pairs and youngest first.

    `found[u, v]` gives a pair's junctions with no new search.
    """

    def __init__(
        self, graph: Graph, u: Array, v: Array, rows: Rows, details: dict[str, Array]
    ) -> None:
        super().__init__(details)
        self._graph, self._u, self._v, self._rows, self._details = graph, u, v, rows, details

    def __len__(self) -> int:
        return len(self._rows.junction)

    @property
    def pair_count(self) -> int:
        """How many pairs were searched."""
        return len(self._u)

    @property
    def related_count(self) -> int:
        """How many of them have a junction."""
        return int(np.count_nonzero(np.diff(self._rows.start)))

    def __getitem__(self, key: str | tuple[Hashable, Hashable]) -> list[Any]:
        if isinstance(key, str):
            return super().__getitem__(key)
        if not isinstance(key, tuple) or len(key) != 2:
            raise InputError("index the result by a pair, as in found[u, v], or by a column's name")
        return self._graph.ids.take(self._rows.junction[self._rows_of(*key)])

    def lcas(self, u: Hashable, v: Hashable) -> list[Any]:
        """Return those of the pair's junctions that are lowest common ancestors."""
        rows = self._rows_of(u, v)
        return self._graph.ids.take(self._rows.junction[rows][self._rows.is_lca[rows]])

    def _pair_of_rows(self) -> Array:
        return np.repeat(np.arange(len(self._u)), np.diff(self._rows.start))

    def _pairs_with(self, junction: int) -> ListedPairs:
        pairs = self._pair_of_rows()[self._rows.junction == junction]
        return ListedPairs(self._graph, self._u[pairs], self._v[pairs])

    @cached_property
    def _lookup(self) -> tuple[Array, Array]:
        keys = unordered_keys(self._u, self._v)
        order = np.argsort(keys)
        return keys[order], order

    def _rows_of(self, u: Hashable, v: Hashable) -> slice:
        ends = self._graph.ids.positions([u, v])
        key = unordered_keys(ends[:1], ends[1:])[0]
        keys, order = self._lookup
        place = np.searchsorted(keys, key)
        if place == len(keys) or keys[place] != key:
            raise UnknownIdError(f"({u!r}, {v!r}) is not among the pairs that were searched")
        return slice(*self._rows.start[order[place] : order[place] + 2])

    def _columns(self, rows: slice = slice(None)) -> dict[str, Column]:
        # A pair's ends are stored once, and repeated only for the rows that are asked for.
        low, high, _ = rows.indices(len(self))
        start = self._rows.start
        first, last = np.searchsorted(start, low, "right") - 1, np.searchsorted(start, high)
        sizes = np.diff(np.clip(start[first : last + 1], low, high))
        u, v = (np.repeat(end[first:last], sizes) for end in (self._u, self._v))
        junction = self._rows.junction[rows]
        return {
            **id_columns(self._graph, u=u, v=v, junction=junction),
            "is_lca": self._rows.is_lca[rows],
            **name_columns(self._graph, u_name=u, v_name=v, junction_name=junction),
            **super()._columns(rows),
        }
