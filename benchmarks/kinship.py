"""Kinship against pedigree-graph, and the cost of `--details` where rings are most numerous."""

from __future__ import annotations

import importlib.util
import json
import os
import subprocess
import sys
import tempfile
from itertools import combinations
from pathlib import Path

import numpy as np

import junctions
from benchmarks.measuring import (
    COMMAND,
    DATA,
    against,
    agree,
    probands,
    seconds,
    table,
    time_text,
    usage,
)


def _peer(
    people: junctions.Genealogy, pairs: list[tuple[str, str]]
) -> tuple[float, list[float]] | None:
    python = os.environ.get("PEDIGREE_GRAPH_PYTHON")
    if python is None and importlib.util.find_spec("pedigree_graph") is None:
        return None
    row = {id: place for place, id in enumerate(people.dag.vertices)}
    given = {
        "ids": list(row.values()),
        "first": [row[u] for u, _ in pairs],
        "second": [row[v] for _, v in pairs],
    }
    for title, sex in (("father_ids", "male"), ("mother_ids", "female")):
        given[title] = [
            next((row[one] for one in people.parents(id) if people.sex(one) == sex), -1)
            for id in row
        ]
    command = [
        python or sys.executable,
        "-P",
        str(Path(__file__).with_name("pedigree_graph_peer.py")),
    ]
    done = subprocess.run(
        command, input=json.dumps(given), stdout=subprocess.PIPE, text=True, check=True
    )
    elapsed, kinship = json.loads(done.stdout)
    return elapsed, kinship


def _kinship_row() -> list[str]:
    pairs = list(combinations(probands(), 2))
    # A fresh genealogy for each run, since one remembers its inbreeding.
    first, *fresh = (junctions.read(DATA / "tables/genea140.csv") for _ in range(4))
    kinship = first.kinship(pairs)["kinship"]
    ours = min(seconds(lambda people=people: people.kinship(pairs, threads=2)) for people in fresh)
    outcome = "not run: pedigree-graph needs Python 3.13, or PEDIGREE_GRAPH_PYTHON"
    if peer := _peer(first, pairs):
        agree(np.allclose(kinship, peer[1], rtol=1e-4, atol=1e-9), "pedigree-graph")
        outcome = f"{against(peer[0] / ours, 50)} pedigree-graph, which took {time_text(peer[0])}"
    return ["kinship of the 9,730 proband pairs of genea140.csv", time_text(ours), outcome]


def _details_row() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        command = [
            *COMMAND,
            "find",
            "--details",
            DATA / "gedcom/royale.ged",
            "-o",
            f"{folder}/a.parquet",
        ]
        used = min(usage(command) for _ in range(2))
    memory = against(used.mebibytes, 2048, " MiB", at_most=True)
    return ["`find --details` on royale.ged, to Parquet", time_text(used.seconds), memory]


def run() -> None:
    table("Kinship", ["work", "time", "result"], [_kinship_row(), _details_row()])
