"""The exceptions and the warning that the library raises."""

from __future__ import annotations

from collections.abc import Hashable, Sequence


class JunctionsError(Exception):
    """Base of every error that this library raises on purpose."""


class InputError(JunctionsError, ValueError):
    """A file, a graph or an argument cannot be used as it is."""


class CycleError(InputError):
    """The arcs are not acyclic. `cycle` lists one cycle, each vertex a parent of the next."""

    def __init__(self, message: str, cycle: Sequence[Hashable] = ()) -> None:
        super().__init__(message)
        self.cycle = list(cycle)


class UnknownIdError(InputError, KeyError):
    """An id, a name or a pair is not there."""

    def __str__(self) -> str:
        # KeyError would show the message in quotes.
        return str(self.args[0])


class LimitError(JunctionsError):
    """The input or the result is larger than a stated limit, or than memory."""


class OutputError(JunctionsError):
    """The result cannot be written where or how it was asked for."""


class DataWarning(UserWarning):
    """A file was read, but something in it was dropped, guessed or looks wrong."""
