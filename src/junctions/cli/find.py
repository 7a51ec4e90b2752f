"""`junctions find`."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

import click

from junctions.cli import inputs
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Output, writing
from junctions.graph import progress
from junctions.wording import counted

if TYPE_CHECKING:
    from junctions.graph.found import Found
    from junctions.graph.table import Table


@click.command(cls=Command, short_help="List the junctions of every couple.")
@click.option("--lca", is_flag=True, help="Keep only the lowest common ancestors.")
@click.option("--details", is_flag=True, help="Add rings, shortest and kinship_share.")
@click.option(
    "--count", is_flag=True, help="One row a pair, with its numbers of junctions and LCAs."
)
@click.option("--by-junction", is_flag=True, help="One row an ancestor, with the pairs they join.")
@inputs.method
@inputs.threads
@click.option(
    "--scheduler", metavar="ADDRESS", help="Run on a Dask cluster, into the folder -o names."
)
@inputs.choosing_pairs
@writing()
@inputs.reading()
def find(**given: Any) -> None:
    """List the junctions of every couple, and mark the lowest common ancestors (LCAs).

    `-o NAME/` writes a folder of Parquet parts, and a rerun goes on where it stopped.
    """
    input = Input(given)
    if given["count"] and (given["details"] or given["by_junction"]):
        raise click.UsageError(
            "--count gives one row a pair, so it excludes --details and --by-junction."
        )
    path = given["output"] or ""
    if given["scheduler"] or path.endswith(("/", os.sep)) or os.path.isdir(path):
        _write_folder(input, given)
        return
    output = Output(given, input.paths)
    data, pairs = input.data, input.pairs
    details = given["details"] or (given["by_junction"] and input.is_genealogy)
    search = data._search(given["method"], given["threads"], given["lca"], details)
    related = 0

    def found_batches() -> Iterator[Found]:
        nonlocal related
        for found in search.batches(pairs):
            related += found.related_count
            yield found

    def tables() -> Iterator[Table]:
        nonlocal related
        if given["count"]:
            for table in search.count_batches(pairs):
                related += int(table._numbers("lcas").astype(bool).sum())
                yield table
        elif given["by_junction"]:
            from junctions.graph.by_junction import by_junction

            yield by_junction(data._graph, found_batches())
        else:
            yield from found_batches()

    def summary() -> str:
        verbs = ("is related by blood", "are related by blood")
        verb = (verbs if input.is_genealogy else ("has a junction", "have a junction"))[
            related != 1 and len(pairs) != 1
        ]
        return f"{related:,} of {counted(len(pairs), input.pair_noun)} {verb}."

    output.emit(tables(), data._graph, summary)


def _write_folder(input: Input, given: dict[str, Any]) -> None:
    from junctions.formats.folder import find_to_folder

    if given["output"] in (None, "-") or given["format"] not in (None, "parquet"):
        raise click.UsageError("A cluster or a folder takes Parquet parts. Give -o FOLDER/.")
    if given["by_junction"]:
        raise click.UsageError(
            "--by-junction is one small table. Give -o FILE, and no --scheduler."
        )
    options = {name: given[name] for name in ("method", "threads", "details", "count")}
    with ExitStack() as stack:
        if given["scheduler"]:
            from junctions.formats.cluster import connected

            options["client"] = stack.enter_context(connected(given["scheduler"]))
        parts = find_to_folder(
            input.data, given["output"], input.pairs, lca=given["lca"], **options
        )
    pairs = counted(len(input.pairs), input.pair_noun)
    progress.notice(
        f"{given['output']} holds the result for {pairs}, in {counted(len(parts), 'part')}."
    )
