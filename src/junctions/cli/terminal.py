"""Readable tables and prose. Users' text is never taken as markup or as a control sequence."""

from __future__ import annotations

import io
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from junctions.graph import progress
from junctions.graph.core import Graph
from junctions.graph.table import Coded, Column, Table, python_values
from junctions.wording import brief_number, printable

_ROWS_SHOWN = 200
_WIDTH_OF_FILES = 200


class Terminal:
    def __init__(self, file: BinaryIO | None = None) -> None:
        self._file = file
        self._console = Console(highlight=False) if file is None else Console(file=io.StringIO())
        if not self._console.is_terminal:
            self._console.width = _WIDTH_OF_FILES

    def _print(self, content: RenderableType) -> None:
        with self._console.capture() as captured:
            self._console.print(content, soft_wrap=isinstance(content, Text))
        text = "".join(line.rstrip() + "\n" for line in captured.get().splitlines())
        if self._file is not None:
            self._file.write(text.encode())
            return
        with progress.paused():
            print(text, end="", flush=True)

    def say(self, text: str = "", bold: bool = False, indent: int = 0) -> None:
        styled = Text(printable(text), style="bold" if bold else "")
        if self._console.is_terminal:
            self._print(Padding(styled, (0, 0, 0, indent), expand=False))
        else:
            self._print(Text(" " * indent) + styled)

    def table(self, titles: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
        table = RichTable(
            box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True
        )
        for column, title in enumerate(titles):
            is_number = any(type(row[column]) in (int, float) for row in rows)
            table.add_column(
                Text(printable(title)), justify="right" if is_number else "left", overflow="fold"
            )
        for row in rows:
            table.add_row(*(Text(_cell(value)) for value in row))
        self._print(table)

    def show_rows(
        self, tables: Iterable[Table], graph: Graph | None, hidden: Sequence[str], all_rows: bool
    ) -> None:
        titles: list[str] = []
        rows: list[list[object]] = []
        total = 0
        for table in tables:
            total += len(table)
            for columns in table._slices(_ROWS_SHOWN):
                if len(rows) >= _ROWS_SHOWN:
                    if not all_rows:
                        break
                    self.table(titles, _without_repeats(titles, rows))
                    rows = []
                titles = [
                    t
                    for t in columns
                    if t not in hidden and not (t.endswith("_name") and t[:-5] in columns)
                ]
                rows += map(
                    list, zip(*(_values(columns[title], graph) for title in titles), strict=True)
                )
        if rows:
            self.table(titles, _without_repeats(titles, rows if all_rows else rows[:_ROWS_SHOWN]))
            self.say()
        if total > _ROWS_SHOWN and not all_rows:
            self.say(
                f"These are the first {_ROWS_SHOWN} of {total:,} rows. "
                "For all, give -o FILE.csv or --format table."
            )


def _values(column: Column, graph: Graph | None) -> list[object]:
    if graph is not None and isinstance(column, Coded) and column.labels is graph.ids:
        return [graph.title(vertex) for vertex in column.codes.tolist()]
    return python_values(column)


def _without_repeats(titles: list[str], rows: list[list[object]]) -> list[list[object]]:
    """Show a pair once above its rows."""
    if titles[:2] != ["u", "v"] or len(titles) < 4:
        return rows
    previous = [[], *rows]
    return [
        ["", "", *row[2:]] if row[:2] == above[:2] else row
        for row, above in zip(rows, previous, strict=False)
    ]


def _cell(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, int | float):
        return brief_number(value)
    return "" if value is None else printable(str(value))
