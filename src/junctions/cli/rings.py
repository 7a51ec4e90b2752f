"""`junctions rings`."""

from __future__ import annotations

from typing import Any

import click

from junctions.cli import inputs
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Output, writing


@click.command(cls=Command, short_help="List and name the rings of every couple.")
@click.option("--depth", type=click.IntRange(1), metavar="N", help="At most N arcs in each line.")
@click.option(
    "--limit", type=click.IntRange(1, 2**62), metavar="N", help="The N shortest of each pair."
)
@click.option("--through", metavar="S", help="Only the rings of this junction.")
@inputs.threads
@inputs.choosing_pairs
@writing()
@inputs.reading()
def rings(**given: Any) -> None:
    """List the rings of every couple, shortest first, with their people and their names.

    A ring is a junction with its two lines. The two rings through a couple are one row.
    """
    from junctions.kinship.ring_table import check_ring_count, ring_batches

    input = Input(given)
    output, graph = Output(given, input.paths), input.data._graph
    through = None if given["through"] is None else input.id_of(given["through"])
    bounds = through, given["depth"], given["limit"], given["threads"]
    check_ring_count(graph, input.pairs, *bounds)
    hidden = ["depth", "second_junction", *(["people"] if graph.names else [])]
    hidden += ["junction", "length"] if input.is_genealogy else []
    note = f"At most {given['limit']:,} for each pair." if given["limit"] else ""
    output.emit(ring_batches(input.data, input.pairs, *bounds), graph, lambda: note, hidden)
