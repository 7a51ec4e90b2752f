"""`junctions census`."""

from __future__ import annotations

from typing import Any

import click

from junctions.cli import inputs
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Output, writing
from junctions.errors import InputError
from junctions.wording import counted


def checked_depths(
    context: click.Context, option: click.Parameter, text: str | None
) -> list[int] | None:
    if text is None:
        return None
    from junctions.kinship.census.census import depths_from

    try:
        return depths_from(text)
    except InputError as error:
        raise click.BadParameter(str(error)) from None


@click.command(cls=Command, short_help="Count which kinds of relatives marry.")
@click.option(
    "--depth", metavar="N,N,..", callback=checked_depths,
    help="Arcs in each line for order 1, 2, ...: 3,2,1. By default 3, or what --type needs.",
)  # fmt: skip
@click.option(
    "--type",
    "types",
    metavar="TYPE",
    multiple=True,
    help="Only this type: MBD, 'HF()HF', 'HX()XF'. May be repeated.",
)
@click.option("--list", "lists", is_flag=True, help="One row a circuit, with its people.")
@click.option("--classes", is_flag=True, help="Add the columns line, cross and gap.")
@click.option(
    "--group-by", metavar="LIST", multiple=True, help="Sum order 1 by line, cross or gap."
)
@click.option(
    "--where",
    metavar="TEST",
    multiple=True,
    help="Only these marriages: clan=north, 'wife.birth_year<1800'.",
)
@click.option("--by", metavar="COLUMN", help="Split the marriages: clan, wife.clan, birth_year:50.")
@inputs.threads
@inputs.choosing_pairs
@writing()
@inputs.reading()
def census(**given: Any) -> None:
    """Count the matrimonial circuits, one row a type, commonest first.

    Order 1 is marriage between blood relatives. Order 2 joins two marriages, as when two men
    exchange sisters. `chains` counts such relatives in the whole network, married or not, and
    `closure` is rings / chains.
    """
    from junctions.kinship.census.census import Census
    from junctions.kinship.census.listing import circuit_batches

    input = Input(given)
    if given["lists"] and (given["group_by"] or given["classes"]):
        raise click.UsageError(
            "--list gives one row a circuit, so it excludes --group-by and --classes."
        )
    output, people = Output(given, input.paths), input.genealogy("a census")
    if input.chooses_pairs:
        people = people._with_couples(input.pairs)
    counting = Census(
        people._people, *(given[name] for name in ("depth", "types", "where", "by", "threads"))
    )
    scope = f"among {counted(counting.marriage_count, input.pair_noun)}"
    if given["lists"]:
        hidden = ["u", "v", "marriages", *(["people"] if people._graph.names else [])]
        output.emit(circuit_batches(counting), people._graph, lambda: f"Circuits {scope}.", hidden)
        return
    table = counting.table(given["group_by"], given["classes"])
    summary = f"{counted(sum(table['rings']), 'circuit')} {scope}."
    output.emit([table], None, lambda: summary, ["type", "standard"] if given["group_by"] else [])
