"""Reading GEDCOM against ged4py, and how reading a table grows with its size."""

from __future__ import annotations

import tempfile
from functools import partial
from pathlib import Path

from ged4py import GedcomReader

import junctions
from benchmarks.measuring import COMMAND, DATA, against, agree, race, table, time_text, usage


def ged4py_people(path: Path) -> int:
    with GedcomReader(str(path)) as reader:
        return sum(record.tag == "INDI" for record in reader.records0())


def _gedcom_row() -> list[str]:
    path = DATA / "gedcom/royale.ged"
    try:
        ged4py_people(path)
    except (OSError, UnicodeError):
        print("\nged4py refuses royale.ged, so this reads queen.ged.")
        path = DATA / "gedcom/queen.ged"
    agree(ged4py_people(path) == len(junctions.read(path)), "the number of people")
    times = race({"ours": partial(junctions.read, path), "ged4py": partial(ged4py_people, path)}, 5)
    ratio = against(times["ged4py"] / times["ours"], 5)
    return [f"{path.name}, against ged4py's records", *map(time_text, times.values()), ratio]


def _growth_row() -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        paths = {people: Path(folder, f"{people}.csv") for people in ("50000", "500000")}
        for people, path in paths.items():
            usage([*COMMAND, "simulate", "--people", people, "-o", path])
        # Both are timed over the same span, since a short run is likelier to miss a busy spell.
        times = race(
            {
                "ten small": lambda: [len(junctions.read(paths["50000"])) for _ in range(10)],
                "large": lambda: len(junctions.read(paths["500000"])),
            },
            rounds=12,
        )
    small, large = times["ten small"] / 10, times["large"]
    ratio = against(large / small, 12, at_most=True)
    return ["a table of 50,000 people, against 500,000", time_text(small), time_text(large), ratio]


def run() -> None:
    table("Reading", ["input", "time", "other time", "ratio"], [_gedcom_row(), _growth_row()])
