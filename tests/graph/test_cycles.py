import random

import numpy as np

from junctions import Dag
from junctions.graph.components import component_count
from junctions.graph.cycles import cycle_breaks
from tests.reference import graphs


def random_arcs(seed, size=12):
    chance = random.Random(seed)
    return [(chance.randrange(size), chance.randrange(size)) for _ in range(chance.randint(1, 30))]


def test_breaks_leave_a_dag_and_each_closes_a_real_cycle():
    for seed in range(200):
        arcs = random_arcs(seed)
        breaks = cycle_breaks(12, *np.array(arcs, np.int32).T)
        kept = set(arcs) - {one.arc for one in breaks}
        assert set(Dag(kept).arcs) == kept
        for arc, cycle in breaks:
            steps = set(zip(cycle, [*cycle[1:], cycle[0]], strict=True))
            assert arc in steps <= set(arcs)


def test_one_wrong_link_that_closes_many_cycles_is_the_one_dropped():
    arcs = [(5, 0), (0, 1), (0, 2), (1, 3), (2, 3), (1, 4), (3, 5), (4, 5)]
    assert [one.arc for one in cycle_breaks(6, *np.array(arcs, np.int32).T)] == [(5, 0)]


def test_components_equal_merging_sets(both_forms):
    for seed in range(50):
        arcs = random_arcs(seed, 25)
        first, second = np.array(arcs, np.int32).T.copy()
        assert component_count(25, first, second) == graphs.component_count(range(25), arcs)
