"""The destination of a result that is prose, or else JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import click

from junctions.cli.inputs import option, section
from junctions.cli.outputs import Destination

document_options = section(
    "Output",
    option("-o --output", "Write a file; JSON if it ends in .json.", "FILE"),
    option(
        "--format", "Override the format.", "text|json", type=click.Choice(["text", "json"], False)
    ),
    option("--json", "The same as --format json."),
)


class Document(Destination):
    def __init__(self, given: dict[str, Any], inputs: Sequence[str | None]) -> None:
        super().__init__(given["output"], inputs)
        by_ending = "json" if (self.path or "").lower().endswith(".json") else "text"
        self.is_json = given["json"] or (given["format"] or by_ending) == "json"
        self.require_folder()
