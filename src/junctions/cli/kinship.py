"""`junctions kinship`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

import click

from junctions.cli import inputs
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Output, writing
from junctions.wording import counted

if TYPE_CHECKING:
    from junctions.graph.table import Table


@click.command(cls=Command, short_help="Compute kinship or inbreeding coefficients.")
@click.option("--inbreeding", is_flag=True, help="One row a person: everyone, or those chosen.")
@inputs.threads
@inputs.choosing_pairs
@writing()
@inputs.reading()
def kinship(**given: Any) -> None:
    """Compute the kinship coefficient of every couple, or the inbreeding of every person."""
    input = Input(given)
    output, people = Output(given, input.paths), input.genealogy("kinship")
    column = "inbreeding" if given["inbreeding"] else "kinship"
    total, count = 0.0, 0

    def summed(tables: Iterable[Table]) -> Iterator[Table]:
        nonlocal total, count
        for table in tables:
            total, count = total + float(table._numbers(column).sum()), count + len(table)
            yield table

    def summary() -> str:
        whom = (
            counted(count, "person", "people")
            if given["inbreeding"]
            else counted(count, input.pair_noun)
        )
        return f"The mean {column} of {whom} is {total / count:.6g}." if count else ""

    if given["inbreeding"]:
        ids = (
            dict.fromkeys(people._graph.ids.take(input.pairs.description()[0]))
            if input.chooses_pairs
            else None
        )
        tables: Iterable[Table] = [people.inbreeding(ids, threads=given["threads"])]
    else:
        tables = people._kinship_batches(input.pairs, given["threads"])
    output.emit(summed(tables), people._graph, summary)
