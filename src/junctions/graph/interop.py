"""Take the arcs out of other libraries' graphs, without importing those libraries."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from junctions.errors import InputError


class Foreign(NamedTuple):
    vertices: Iterable[Hashable]
    arcs: Iterable[tuple[Hashable, Hashable]]


def library_of(thing: object) -> set[str]:
    """Return the packages that define the object's class and its bases."""
    return {kind.__module__.partition(".")[0] for kind in type(thing).__mro__}


def foreign_graph(graph: Any) -> Foreign | None:
    """Return the parts of a NetworkX, igraph or rustworkx graph or a SciPy sparse matrix."""
    libraries = library_of(graph)
    if "networkx" in libraries and hasattr(graph, "is_directed"):
        _require_directed(graph.is_directed())
        return Foreign(graph.nodes, graph.edges())
    if "igraph" in libraries and hasattr(graph, "get_edgelist"):
        _require_directed(graph.is_directed())
        has_names = "name" in graph.vs.attributes()
        ids = graph.vs["name"] if has_names else range(graph.vcount())
        if len(set(ids)) < len(ids):
            raise InputError("the igraph graph's 'name' attribute repeats, so it cannot be the id")
        return Foreign(ids, [(ids[parent], ids[child]) for parent, child in graph.get_edgelist()])
    if "rustworkx" in libraries and hasattr(graph, "edge_list"):
        _require_directed(hasattr(graph, "in_degree"))
        return Foreign(graph.node_indices(), graph.edge_list())
    if "scipy" in libraries and hasattr(graph, "nonzero"):
        if len(graph.shape) != 2 or graph.shape[0] != graph.shape[1]:
            raise InputError(f"an adjacency matrix must be square, not {graph.shape}")
        parent, child = graph.nonzero()
        return Foreign(range(graph.shape[0]), zip(parent.tolist(), child.tolist(), strict=True))
    return None


def _require_directed(is_directed: bool) -> None:
    if not is_directed:
        raise InputError("the graph is undirected; junctions need arcs from parent to child")
