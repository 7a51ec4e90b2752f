"""The run of `scale` with ten million people. It takes minutes, so it runs only on request."""

from __future__ import annotations

from benchmarks.measuring import against, table, time_text
from benchmarks.scale import HEADER, population_run


def run() -> None:
    (_, small), (rows, used) = population_run(100_000, 2), population_run(10_000_000, 1)
    figures = [
        time_text(used.seconds),
        f"{used.mebibytes:,.0f} MiB",
        against(used.seconds / small.seconds, None),
    ]
    table("Ten million", HEADER, [["10,000,000", f"{rows:,}", *figures]])
