"""`junctions relate`."""

from __future__ import annotations

import json
import sys
from typing import TYPE_CHECKING, Any

import click

from junctions.cli import inputs
from junctions.cli.documents import Document, document_options
from junctions.cli.inputs import Command, Input
from junctions.wording import digits

if TYPE_CHECKING:
    from junctions.cli.terminal import Terminal
    from junctions.report.explanation import Explanation


@click.command(cls=Command, short_help="Explain how two people are related.")
@click.option(
    "--limit",
    type=click.IntRange(1, 2**62),
    default=10,
    metavar="N",
    help="Show N junctions and N rings (10).",
)
@document_options
@inputs.reading("A", "B")
def relate(**given: Any) -> None:
    """Explain how A and B are related. Give each by id, or by a name that is unique."""
    from junctions.cli.terminal import Terminal
    from junctions.report.explanation import Explanation

    input = Input(given, ["A", "B"])
    document = Document(given, input.paths)
    u, v = map(input.id_of, input.words)
    explanation = Explanation(input.data, u, v, given["limit"])
    with document.opened() as file:
        if document.is_json:
            sys.set_int_max_str_digits(0)  # a count of rings may have any number of digits
            file.write(json.dumps(explanation.as_json(), indent=2).encode() + b"\n")
        else:
            _tell(explanation, Terminal(None if document.path is None else file), given["limit"])


def _tell(explanation: Explanation, terminal: Terminal, limit: int) -> None:
    from junctions.report.explanation import ring_title

    terminal.say(explanation.headline(), bold=True)
    for sentence in explanation.figures():
        terminal.say(sentence)
    if explanation.junctions:
        has_shares = explanation.kinship is not None
        shown = explanation.junctions[:limit]
        order = "that contribute most" if has_shares else "that are closest"
        terminal.say()
        terminal.say(
            "The junctions"
            if len(shown) == len(explanation.junctions)
            else f"The {len(shown)} junctions {order}",
            bold=True,
        )
        terminal.table(
            ["junction", "LCA", "rings", "shortest", *["kinship share"] * has_shares],
            [
                [
                    explanation.title(one.id),
                    one.is_lca,
                    one.rings if one.rings < 10**15 else digits(one.rings),
                    one.shortest,
                    *[one.kinship_share] * has_shares,
                ]
                for one in shown
            ],
        )
        terminal.say()
        terminal.say("The closest rings", bold=True)
        for number, ring in enumerate(explanation.rings, 1):
            terminal.say(f"{number:>2}. {ring_title(ring)}")
            terminal.say(explanation.ring_people(ring), indent=4)
    if caveat := explanation.caveat():
        terminal.say()
        terminal.say(caveat)
