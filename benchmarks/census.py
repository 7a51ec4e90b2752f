"""The census at depth, and against the plain search of the tests."""

from __future__ import annotations

import tempfile
from pathlib import Path

import pyarrow.parquet as pq

import junctions
from benchmarks.measuring import (
    COMMAND,
    DATA,
    against,
    agree,
    race,
    seconds,
    table,
    time_text,
    usage,
)
from tests.reference.census import PlainCensus, any_spelling


def _times_plain(people: junctions.Genealogy, depths: tuple[int, ...]) -> float:
    expected = {}

    def plainly() -> None:
        plain = PlainCensus(people)
        for order, bound in enumerate(depths, 1):
            expected.update(plain.counts(order, bound))

    plain_time = seconds(plainly)
    found = {any_spelling(row[1]): row[3:5] for row in people.census(depths)}
    agree(found == expected, f"the census at depth {depths}")
    return plain_time / race({"ours": lambda: people.census(depths, threads=2)})["ours"]


def _row(name: str, depths: tuple[int, ...], plain_depths: tuple[int, ...]) -> list[str]:
    path = DATA / "kinsources" / name
    depth, plain_depth = (",".join(map(str, bounds)) for bounds in (depths, plain_depths))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "census.parquet")
        used = min(
            usage([*COMMAND, "census", path, "--depth", depth, "-o", output]) for _ in range(2)
        )
        circuits = sum(pq.read_table(output)["rings"].to_pylist())
    people = junctions.read(path)
    ours = race({"ours": lambda: people.census(depths, threads=2)})["ours"]
    return [
        f"{name}, {depth}", f"{circuits:,}", time_text(ours), f"{circuits / ours:,.0f}",
        time_text(used.seconds), f"{used.mebibytes:.0f} MiB",
        f"{against(_times_plain(people, plain_depths), 50)} at {plain_depth}",
    ]  # fmt: skip


def run() -> None:
    header = ["network, depth", "circuits", "time", "a second", "command", "memory", "plain search"]
    works = ("kelkummer.paj", (5, 3, 2), (3, 2)), ("san_marino.paj", (4, 2, 1), (4, 2, 1))
    table("Census", header, (_row(*work) for work in works))
