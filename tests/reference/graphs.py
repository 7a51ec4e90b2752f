"""The definitions, followed word for word. `parents` maps every vertex to a list."""

import random
from itertools import product


def random_dag(seed, most=10):
    """Return shuffled vertices with up to many parents each, some of them unconnected."""
    chance = random.Random(seed)
    order = list(range(chance.randint(2, most)))
    chance.shuffle(order)
    density = chance.choice([0.1, 0.25, 0.4, 0.7])
    parents = {
        child: [parent for parent in order[:place] if chance.random() < density]
        for place, child in enumerate(order)
    }
    return dict(sorted(parents.items()))


def arcs_of(parents):
    return [(parent, child) for child, above in parents.items() for parent in above]


def paths_to(parents, end):
    """Return every path that ends at `end`, each from its top down."""
    paths = [(end,)]
    for path in paths:
        paths += [(parent, *path) for parent in parents[path[0]]]
    return paths


def rings(parents, u, v):
    if u == v:
        return []
    return [
        (to_u, to_v)
        for to_u, to_v in product(paths_to(parents, u), paths_to(parents, v))
        if to_u[0] == to_v[0] and set(to_u) & set(to_v) == {to_u[0]}
    ]


def junctions(parents, u, v):
    return {to_u[0] for to_u, _ in rings(parents, u, v)}


def lcas(parents, u, v):
    from_u, from_v = ({path[0] for path in paths_to(parents, end)} for end in (u, v))
    common = from_u & from_v
    return common - {parent for child in common for parent in parents[child]}


def have_disjoint_paths(parents, sources, u, v):
    return any(
        {to_u[0], to_v[0]} == set(sources) and not set(to_u) & set(to_v)
        for to_u, to_v in product(paths_to(parents, u), paths_to(parents, v))
    )


def component_count(vertices, ties):
    parts = [{vertex} for vertex in vertices]
    for tie in ties:
        joined = [part for part in parts if part & set(tie)]
        parts = [part for part in parts if part not in joined] + [set().union(*joined)]
    return len(parts)
