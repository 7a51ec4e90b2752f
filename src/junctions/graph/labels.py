"""Ids and names, kept once so that everything else can be integers."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np

from junctions.errors import InputError, UnknownIdError
from junctions.graph.arrays import Array
from junctions.wording import shortened

_MOST_COMPARED = 50_000


class Labels:
    """A sequence of values, addressed by position."""

    def __init__(self, values: Collection[Any]) -> None:
        is_ready = isinstance(values, np.ndarray) and values.dtype == object
        self.values: Array = (
            np.asarray(values) if is_ready else np.fromiter(values, object, len(values))
        )

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, position: int) -> Any:
        return self.values[position]

    def __reduce__(self) -> tuple[Any, ...]:
        return Labels, (self.values,)

    def take(self, positions: Array | list[int]) -> list[Any]:
        taken: list[Any] = self.values[positions].tolist()
        return taken

    @cached_property
    def index(self) -> dict[Hashable, int]:
        return dict(zip(self.values.tolist(), range(len(self)), strict=True))

    @cached_property
    def arrow(self) -> Any:
        """The values in Arrow: integers where all of them are, and otherwise text."""
        import pyarrow as pa

        values = self.values.tolist()
        kinds = set(map(type, values))
        if kinds <= {str, type(None)}:
            return pa.array(values, pa.large_string())
        if all(kind is not bool and issubclass(kind, Integral) for kind in kinds) and (
            min(values) >= -(2**63) and max(values) < 2**63
        ):
            return pa.array(values, pa.int64())
        return pa.array([str(value) for value in values], pa.large_string())

    def find(self, value: Any) -> int | None:
        """Return where an id stands. Files give ids as text, so 7 also finds "7"."""
        try:
            if value in self.index:
                return self.index[value]
        except TypeError:
            raise InputError(f"{shortened(repr(value))} cannot be an id: not hashable") from None
        return self.index.get(str(value)) if isinstance(value, Integral) else None

    def position(self, value: Any) -> int:
        if (found := self.find(value)) is not None:
            return found
        raise UnknownIdError(f"unknown id {shortened(repr(value))}.{self.suggestion(value)}")

    def positions(self, values: Iterable[Any]) -> Array:
        return np.fromiter(map(self.position, values), np.int32)

    def suggestion(self, value: object) -> str:
        near = self.near(str(value))
        return f" Did you mean {' or '.join(map(repr, near))}?" if near else ""

    def near(self, text: str) -> list[Any]:
        """Return up to three values that look like `text`."""
        import difflib

        wanted = text.casefold()[:200]
        candidates = self.values.tolist()
        if len(candidates) > _MOST_COMPARED:
            half = max(1, len(text) // 2)
            ends = text[:half], text[-half:]
            candidates = [
                value
                for value in candidates
                if str(value).startswith(ends[0]) or str(value).endswith(ends[1])
            ][:_MOST_COMPARED]
        spelled = {str(value).casefold(): value for value in candidates}
        return [spelled[match] for match in difflib.get_close_matches(wanted, spelled, 3)]
