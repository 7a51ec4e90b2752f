"""`junctions draw` and `junctions report`."""

from __future__ import annotations

import os
from typing import Any

import click

from junctions.cli import inputs
from junctions.cli.census import checked_depths
from junctions.cli.inputs import Command, Input
from junctions.cli.outputs import Destination
from junctions.graph import progress
from junctions.wording import printable

_ENDINGS = {".svg": "svg", ".dot": "dot", ".gv": "dot"}


@click.command(cls=Command, short_help="Draw two people and their junctions.")
@click.option("-o", "--output", metavar="FILE", help="The .svg or .dot file to write.")
@click.option("--format", type=click.Choice(["svg", "dot"], False), help="Override the ending.")
@click.option(
    "--ring",
    type=click.IntRange(1, 10**6),
    metavar="N",
    help="Draw only ring N, as `relate` numbers them.",
)
@click.option(
    "--people",
    type=click.IntRange(2, 300),
    default=30,
    metavar="N",
    help="Stop adding rings at about N people (30).",
)
@inputs.reading("A", "B")
def draw(**given: Any) -> None:
    """Draw A and B, their junctions and the lines between them."""
    from junctions.report.drawing import draw as drawn

    input = Input(given, ["A", "B"])
    destination = Destination(given["output"], input.paths)
    format = given["format"] or _ENDINGS.get(
        os.path.splitext(destination.path or "x.svg")[1].lower()
    )
    if format is None or (destination.is_terminal and not given["format"]):
        raise click.UsageError("Give -o with a name that ends in .svg or .dot, or give --format.")
    u, v = map(input.id_of, input.words)
    picture = drawn(input.data, u, v, ring=given["ring"], people=given["people"], format=format)
    with destination.opened() as file:
        file.write(picture.encode())
    if destination.path is not None:
        progress.notice(f"Wrote {destination.path}.")


@click.command(cls=Command, short_help="Write one HTML page with everything, to open in a browser.")
@click.option("-o", "--output", metavar="FILE", required=True, help="The .html file to write.")
@click.option(
    "--depth", metavar="N,N,..", callback=checked_depths, help="The depth of the census (3)."
)
@click.option(
    "--anonymise",
    "--anonymize",
    "anonymise",
    is_flag=True,
    help="Replace names and ids with random numbers.",
)
@inputs.threads
@inputs.choosing_pairs
@inputs.reading()
def report(**given: Any) -> None:
    """Write one page with the census and every couple's diagram. It works offline."""
    from junctions.report.page import report_page

    input = Input(given)
    destination = Destination(given["output"], input.paths)
    destination.require_folder()
    pairs = input.pairs if input.chooses_pairs else None
    page = report_page(input.data, pairs, given["depth"], given["anonymise"], given["threads"])
    with destination.opened() as file:
        file.write(page)
    if destination.path is not None:
        click.echo(f"Open this file in a browser: {printable(os.path.abspath(destination.path))}")
