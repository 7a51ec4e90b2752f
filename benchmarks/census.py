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


def _row(name: str, depths: tuple[int, ...]) -> list[str]:
    path, depth = DATA / "kinsources" / name, ",".join(map(str, depths))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "census.parquet")
        used = min(
            usage([*COMMAND, "census", path, "--depth", depth, "-o", output]) for _ in range(2)
        )
        circuits = sum(pq.read_table(output)["rings"].to_pylist())
    people, expected = junctions.read(path), {}

    def plainly() -> None:
        plain = PlainCensus(people)
        for order, bound in enumerate(depths, 1):
            expected.update(plain.counts(order, bound))

    plain_time = seconds(plainly)
    found = {any_spelling(row[1]): row[3:5] for row in people.census(depths)}
    agree(found == expected, f"the census of {name}")
    ours = race({"ours": lambda: people.census(depths, threads=2)})["ours"]
    return [
        f"{name}, {depth}", f"{circuits:,}", time_text(ours), f"{circuits / ours:,.0f}",
        against(plain_time / ours, 50), time_text(used.seconds), f"{used.mebibytes:.0f} MiB",
    ]  # fmt: skip


def run() -> None:
    header = ["network, depth", "circuits", "time", "a second", "plain search", "command", "memory"]
    table("Census", header, [_row("kelkummer.paj", (5, 3, 2)), _row("san_marino.paj", (4, 2, 1))])
