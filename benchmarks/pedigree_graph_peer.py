"""Time pedigree-graph, which may live in another Python. JSON comes in and goes out."""

import json
import sys
import time

import numpy as np
from pedigree_graph import PedigreeGraph

if __name__ == "__main__":
    given = {name: np.array(values) for name, values in json.load(sys.stdin).items()}
    first, second = given.pop("first"), given.pop("second")
    graph = PedigreeGraph.from_arrays(**given)
    began = time.perf_counter()
    kinship = graph.pair_kinship(first, second)
    print(json.dumps([time.perf_counter() - began, kinship.tolist()]))
