"""Choose a table's format, and hand it to that format's writer."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import BinaryIO

from junctions.formats.text_output import TextWriter
from junctions.graph.table import Table

ENDINGS = {
    ".csv": "csv", ".tsv": "tsv", ".tab": "tsv", ".txt": "tsv", ".jsonl": "jsonl",
    ".ndjson": "jsonl", ".parquet": "parquet", ".pq": "parquet", ".xlsx": "xlsx",
}  # fmt: skip
BINARY_FORMATS = ("parquet", "xlsx")


def format_by_ending(path: str) -> str | None:
    return ENDINGS.get(os.path.splitext(path)[1].lower())


def write_tables(
    tables: Iterable[Table], file: BinaryIO, format: str, guards_formulas: bool = True
) -> None:
    """Write batches that have the same columns as one table."""
    if format == "parquet":
        from junctions.formats.parquet_output import write_parquet

        write_parquet(tables, file)
    elif format == "xlsx":
        from junctions.formats.xlsx_output import write_xlsx

        write_xlsx(tables, file)
    else:
        TextWriter(format, guards_formulas, file.isatty()).write(tables, file)
