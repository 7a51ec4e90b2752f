"""The resumable Parquet folder: numbered parts, and a manifest that says what they are parts of."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from junctions.errors import InputError, OutputError
from junctions.formats.output_file import whole_file
from junctions.graph import progress
from junctions.graph.arrays import inverse, pair_keys
from junctions.graph.pairs import Pairs, PairsLike
from junctions.graph.search import PAIRS_PER_BATCH, Search
from junctions.graph.searchable import Searchable
from junctions.graph.table import Table
from junctions.wording import counted

FORMAT, VERSION = "junctions-parquet-folder", 1
MANIFEST, SUCCESS = "_junctions.json", "_SUCCESS"
_PARTS_WANTED, _SMALLEST_PART, _LARGEST_PART = 64, 256, 1 << 22


@dataclass(frozen=True)
class Job:
    """All that it takes to write any part, here or on another machine."""

    data: Searchable
    pairs: Pairs
    folder: Path
    method: str
    threads: int | None
    lca: bool
    details: bool
    count: bool
    pairs_per_part: int

    @property
    def part_count(self) -> int:
        return max(1, -(-len(self.pairs) // self.pairs_per_part))

    def path(self, part: int) -> Path:
        return self.folder / f"part-{part:06}.parquet"

    def search(self) -> Search:
        return self.data._search(self.method, self.threads, self.lca, self.details)

    def write_part(self, part: int) -> int:
        from junctions.formats.parquet_output import write_parquet

        if not (self.folder / MANIFEST).exists():
            raise OutputError(f"a worker cannot see {self.folder}; it must be on a shared disk")
        with whole_file(self.path(part)) as file:
            write_parquet(self._tables(part), file)
        return part

    def _tables(self, part: int) -> Iterator[Table]:
        start = part * self.pairs_per_part
        stop, search = min(start + self.pairs_per_part, len(self.pairs)), self.search()
        if not self.count:
            yield from search.batches_between(self.pairs, start, stop)
            return
        for low in range(start, max(stop, start + 1), PAIRS_PER_BATCH):
            yield search.count_table(*self.pairs.between(low, min(low + PAIRS_PER_BATCH, stop)))

    def fingerprint(self) -> str:
        """Digest all that the rows depend on, by input position and not by vertex number."""
        graph, inheritance = self.data._graph, self.search().inheritance
        order, place = graph.in_input_order, inverse(graph.in_input_order)
        digest = hashlib.sha256()
        for labels in (graph.ids, graph.names):
            texts = [] if labels is None else list(map(str, labels.take(order)))
            digest.update(json.dumps(texts).encode())
        vertices, shape = self.pairs.description()
        arrays = [np.sort(pair_keys(*(place[end] for end in graph.arcs()))), place[vertices], shape]
        if inheritance is not None:
            arrays.append(2 * inheritance.arc_weight[order])
        for array in arrays:
            digest.update(b"%d:" % len(array) + array.astype("<i8").tobytes())
        return digest.hexdigest()


def find_to_folder(
    data: Searchable,
    folder: str | os.PathLike[str],
    pairs: PairsLike | None = None,
    *,
    client: Any = None,
    method: str = "auto",
    threads: int | None = None,
    lca: bool = False,
    details: bool = False,
    count: bool = False,
    pairs_per_part: int | None = None,
) -> list[Path]:
    """Write the rows of `find`, or of `count`, as a folder of Parquet parts; return their paths.

    A rerun skips the finished parts, and refuses a folder made from other input. With a Dask
    `client`, its workers write the parts, and must see the folder at the same path.
    """
    chosen = data._pairs(pairs)
    if count and details:
        raise InputError("count gives one row a pair, so it cannot have details")
    if pairs_per_part is not None and pairs_per_part < 1:
        raise InputError(f"pairs_per_part must be at least 1, not {pairs_per_part}")
    size = pairs_per_part or min(_LARGEST_PART, max(_SMALLEST_PART, len(chosen) // _PARTS_WANTED))
    job = Job(data, chosen, Path(folder).absolute(), method, threads, lca, details, count, size)
    job = replace(job, pairs_per_part=_claim(job))
    missing = [part for part in range(job.part_count) if not _is_whole(job.path(part))]
    if done := job.part_count - len(missing):
        progress.notice(
            f"{done:,} of {counted(job.part_count, 'part')} in {folder} are already done."
        )
    if missing:
        (job.folder / SUCCESS).unlink(missing_ok=True)
    if client is None:
        finished: Iterator[int] = map(job.write_part, missing)
    else:
        from junctions.formats.cluster import parts_written_by

        finished = parts_written_by(client, replace(job, threads=threads or 1), missing)
    with progress.task("Writing parts", len(missing)) as advance:
        for _ in finished:
            advance(1)
    for abandoned in job.folder.glob(".part-*.part"):
        abandoned.unlink(missing_ok=True)
    with whole_file(job.folder / SUCCESS):
        return [job.path(part) for part in range(job.part_count)]


def _is_whole(part: Path) -> bool:
    import pyarrow.parquet as pq

    with suppress(OSError, ValueError):
        return pq.read_metadata(part) is not None
    return False


def _claim(job: Job) -> int:
    """Start the folder, or check that it is this job's. Return its pairs per part."""
    wanted = {
        "format": FORMAT,
        "version": VERSION,
        "fingerprint": job.fingerprint(),
        "options": {"lca": bool(job.lca), "details": bool(job.details), "count": bool(job.count)},
        "pairs": len(job.pairs),
        "pairs_per_part": job.pairs_per_part,
        "parts": job.part_count,
    }
    try:
        job.folder.mkdir(parents=True, exist_ok=True)
        is_empty = all(name.startswith(".") for name in os.listdir(job.folder))
    except OSError as error:
        raise OutputError(f"cannot use {job.folder} as a folder: {error.strerror}") from None
    if is_empty:
        with whole_file(job.folder / MANIFEST) as file:
            file.write(json.dumps(wanted, indent=2).encode() + b"\n")
        return job.pairs_per_part
    stored = _stored_manifest(job.folder)
    for key, what in (
        ("options", "with other options"),
        ("fingerprint", "from other input or pairs"),
    ):
        if stored.get(key) != wanted[key]:
            raise OutputError(f"{job.folder} was made {what}. Choose another folder, or remove it")
    return int(stored["pairs_per_part"])


def _stored_manifest(folder: Path) -> dict[str, Any]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        stored: dict[str, Any] = json.loads((folder / MANIFEST).read_bytes())
        if stored["format"] == FORMAT and stored["version"] > VERSION:
            raise OutputError(
                f"{folder} was made by a newer version of junctions. Upgrade to use it"
            )
        if stored["format"] == FORMAT and stored["pairs_per_part"] >= 1:
            return stored
    raise OutputError(
        f"{folder} holds other files, and no readable {MANIFEST}. Choose an empty folder"
    )
