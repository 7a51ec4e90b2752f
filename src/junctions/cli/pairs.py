"""`junctions pairs`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import click

from junctions.cli import inputs
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Output, writing
from junctions.graph import progress
from junctions.wording import counted


@click.command(cls=Command, short_help="List the pairs of which one ancestor is a junction.")
@click.option("--lca", is_flag=True, help="Keep the pairs of which S is a lowest common ancestor.")
@inputs.method
@inputs.threads
@inputs.choosing_pairs
@writing()
@inputs.reading("S", "[S2]")
def pairs(**given: Any) -> None:
    """List every pair of which S is a junction, married or not, or those among the chosen pairs.

    With S2: the pairs reached by two paths that share nobody, one from S and one from S2.
    """
    from junctions.graph.pairs import ListedPairs
    from junctions.graph.partition import Partition
    from junctions.graph.search import PAIRS_PER_BATCH, Search
    from junctions.graph.table import Table, id_columns

    input = Input(given, ["S"], optional=1)
    if given["lca"] and len(input.words) > 1:
        raise click.UsageError("--lca takes one source.")
    output, graph = Output(given, input.paths), input.data._graph
    sources = [input.directory.vertex(word) for word in input.words]
    partition = Partition(graph, sources[0], sources[-1])
    candidates = input.pairs if input.chooses_pairs else partition._pairs
    search = Search(graph, given["method"], given["threads"], lca_only=True)
    total = 0

    def separated() -> Iterator[ListedPairs]:
        with progress.task("Listing pairs", len(candidates)) as advance:
            for u, v in candidates.chunks(PAIRS_PER_BATCH):
                kept = partition._among(u, v)
                chunk = ListedPairs(graph, u[kept], v[kept])
                if given["lca"]:
                    yield from (found._pairs_with(sources[0]) for found in search.batches(chunk))
                else:
                    yield chunk
                advance(len(u))

    def tables() -> Iterator[Table]:
        nonlocal total
        for chunk in separated():
            total += len(chunk)
            yield Table(id_columns(graph, u=chunk.u, v=chunk.v))

    def summary() -> str:
        role = "a lowest common ancestor of" if given["lca"] else "a junction of"
        claim = f"is {role}" if len(sources) == 1 else "have disjoint paths to"
        return f"{' and '.join(map(graph.title, sources))} {claim} {counted(total, 'pair')}."

    output.emit(tables(), graph, summary)
