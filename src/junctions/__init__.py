"""All junctions and lowest common ancestors, in kinship networks and other acyclic graphs.

>>> import junctions
>>> dag = junctions.Dag([("s", "a"), ("s", "b"), ("a", "u"), ("b", "v")])
>>> dag.junctions("u", "v")
['s']
"""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from junctions.errors import (
    CycleError,
    DataWarning,
    InputError,
    JunctionsError,
    LimitError,
    OutputError,
    UnknownIdError,
)

if TYPE_CHECKING:
    from junctions.formats.example import example
    from junctions.formats.folder import find_to_folder
    from junctions.formats.reading import check, read
    from junctions.graph.dag import Dag
    from junctions.kinship.genealogy import Genealogy
    from junctions.kinship.simulation import simulate
    from junctions.report.drawing import draw
    from junctions.report.page import write_report

__version__ = "0.1.0"
__all__ = [
    "CycleError",
    "Dag",
    "DataWarning",
    "Genealogy",
    "InputError",
    "JunctionsError",
    "LimitError",
    "OutputError",
    "UnknownIdError",
    "check",
    "draw",
    "example",
    "find_to_folder",
    "read",
    "simulate",
    "write_report",
]

# Imported on first use, so that `junctions --help` does not wait for NumPy.
_HOMES = {
    "Dag": "graph.dag",
    "Genealogy": "kinship.genealogy",
    "check": "formats.reading",
    "draw": "report.drawing",
    "example": "formats.example",
    "find_to_folder": "formats.folder",
    "read": "formats.reading",
    "simulate": "kinship.simulation",
    "write_report": "report.page",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'junctions' has no attribute {name!r}")
    return getattr(importlib.import_module(f"junctions.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
