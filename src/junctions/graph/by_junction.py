"""Turn a search round: for each ancestor, the pairs that it joins."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from junctions.graph.core import Graph
from junctions.graph.found import Found
from junctions.graph.table import Table, id_columns, name_columns


def by_junction(graph: Graph, batches: Iterable[Found]) -> Table:
    """Sum the batches' rows by junction, with those who join the most pairs first."""
    pairs, lca_pairs = np.zeros(len(graph), np.int64), np.zeros(len(graph), np.int64)
    share, has_shares = np.zeros(len(graph)), False
    for found in batches:
        _, junction, is_lca = found._rows
        np.add.at(pairs, junction, 1)
        np.add.at(lca_pairs, junction[is_lca], 1)
        if has_shares := "kinship_share" in found._details:
            np.add.at(share, junction, found._details["kinship_share"])
    joining = np.flatnonzero(pairs)
    joining = joining[np.lexsort((-lca_pairs[joining], -share[joining], -pairs[joining]))]
    return Table(
        {
            **id_columns(graph, junction=joining),
            "pairs": pairs[joining],
            "lca_pairs": lca_pairs[joining],
            **({"kinship_share": share[joining]} if has_shares else {}),
            **name_columns(graph, junction_name=joining),
        }
    )
