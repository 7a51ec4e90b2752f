import igraph
import networkx
import pytest
import rustworkx
from scipy import sparse

import junctions

ARCS = [(0, 1), (0, 2), (1, 3), (2, 4)]


def from_rustworkx():
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from(range(6))
    graph.add_edges_from_no_data(ARCS)
    return graph


@pytest.mark.parametrize(
    "make",
    [
        lambda: networkx.compose(networkx.DiGraph(ARCS), networkx.DiGraph({5: []})),
        lambda: igraph.Graph(6, ARCS, directed=True),
        from_rustworkx,
        lambda: sparse.csr_array(([1] * 4, tuple(zip(*ARCS, strict=True))), shape=(6, 6)),
    ],
)
@pytest.mark.parametrize("load", [junctions.Dag, junctions.read])
def test_other_libraries_graphs(make, load):
    dag = load(make())
    assert (sorted(dag.arcs), len(dag)) == (ARCS, 6)
    assert dag.junctions(3, 4) == [0]


@pytest.mark.parametrize("graph", [networkx.Graph(ARCS), igraph.Graph(ARCS), rustworkx.PyGraph()])
def test_an_undirected_graph_is_refused(graph):
    with pytest.raises(junctions.InputError, match="undirected"):
        junctions.Dag(graph)
