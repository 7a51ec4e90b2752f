"""Where a command's result goes: to a file, a pipe or a terminal."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, BinaryIO

import click

from junctions.cli.inputs import Decorator, option, section
from junctions.errors import OutputError
from junctions.formats.output_file import refuse_overwriting, whole_file
from junctions.graph import progress
from junctions.wording import counted

if TYPE_CHECKING:
    from junctions.graph.core import Graph
    from junctions.graph.table import Table

_FORMATS = ("csv", "tsv", "jsonl", "parquet", "xlsx", "table")


def writing(*more_formats: str) -> Decorator:
    formats = (*_FORMATS, *more_formats)
    return section(
        "Output (a terminal gets a table, and a pipe gets CSV)",
        option("-o --output", "Write a file, in the format of its ending.", "FILE"),
        option(
            "--format",
            f"Override the format: {', '.join(formats)}.",
            "FORMAT",
            type=click.Choice(formats, False),
        ),
        option("--no-formula-guard", "In CSV and TSV, do not put ' before text such as =A1."),
    )


class Destination:
    """A file, or else standard output."""

    def __init__(self, path: str | None, inputs: Sequence[str | None]) -> None:
        self.path = None if path == "-" else path
        if self.path is not None:
            refuse_overwriting(self.path, inputs)

    @property
    def is_terminal(self) -> bool:
        return self.path is None and sys.stdout.isatty()

    def require_folder(self) -> None:
        """Fail before the work, and not after it."""
        if self.path is not None and not os.path.isdir(os.path.dirname(self.path) or "."):
            raise OutputError(f"cannot write {self.path}: its folder does not exist")

    @contextmanager
    def opened(self) -> Iterator[BinaryIO]:
        if self.path is None:
            yield sys.stdout.buffer
        else:
            with whole_file(self.path) as file:
                yield file


class Output(Destination):
    """The destination of a table."""

    def __init__(self, given: dict[str, Any], inputs: Sequence[str | None]) -> None:
        from junctions.formats.table_output import BINARY_FORMATS, format_by_ending

        super().__init__(given["output"], inputs)
        self._guards_formulas, self._is_explicit = (
            not given["no_formula_guard"],
            bool(given["format"]),
        )
        self.format: str = given["format"] or ("table" if self.is_terminal else "csv")
        if self.path is not None and not given["format"]:
            is_device = os.path.exists(self.path) and not os.path.isfile(self.path)
            format = format_by_ending(self.path) or ("csv" if is_device else None)
            if format is None:
                raise click.UsageError(
                    f"The ending of {self.path!r} names no format. Use .csv, .tsv, .jsonl, "
                    ".parquet or .xlsx, or give --format."
                )
            self.format = format
        if self.is_terminal and self.format in BINARY_FORMATS:
            raise click.UsageError(f"A terminal cannot show {self.format}. Give -o FILE.")
        self.require_folder()

    def emit(
        self,
        tables: Iterable[Table],
        graph: Graph | None,
        summary: Callable[[], str] = str,
        hidden: Sequence[str] = (),
    ) -> None:
        """Write the batches, then the summary. `hidden` columns are left off a terminal."""
        from junctions.formats.table_output import write_tables

        row_count = 0

        def counting() -> Iterator[Table]:
            nonlocal row_count
            for table in tables:
                row_count += len(table)
                yield table

        with self.opened() as file:
            if self.format == "table":
                from junctions.cli.terminal import Terminal

                terminal = Terminal(None if self.path is None else file)
                terminal.show_rows(counting(), graph, hidden, all_rows=self._is_explicit)
                terminal.say(summary())
            elif self.is_terminal:
                with progress.paused():
                    write_tables(counting(), file, self.format, self._guards_formulas)
            else:
                write_tables(counting(), file, self.format, self._guards_formulas)
        if self.path is not None:
            progress.notice(
                f"{summary()} Wrote {counted(row_count, 'row')} to {self.path}.".strip()
            )
