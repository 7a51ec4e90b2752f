"""The classes of order-1 types: their line, whether they are cross, and their generation gap."""

from __future__ import annotations

from collections.abc import Callable

from junctions.kinship.notation import Chain


def line(chain: Chain) -> str:
    """Class a chain by the sexes of its links: the apex, and everyone between the two ends."""
    links = set(chain.up[1:] + chain.apex + chain.down[:-1])
    if not links or {"H", "F"} <= links:
        return "cognatic"
    return "unknown" if "X" in links else "agnatic" if "H" in links else "uterine"


def cross(chain: Chain) -> str:
    """The Dravidian rule: cross where the two lines differ in sex in an odd number of generations.

    The spouses themselves are not compared with each other.
    """
    if not chain.up or not chain.down:
        return "lineal"
    compared = list(zip(chain.up[::-1], chain.down, strict=False))
    if len(chain.up) == len(chain.down):
        compared.pop()
    if any("X" in sexes for sexes in compared):
        return "unknown"
    return "cross" if sum(first != second for first, second in compared) % 2 else "parallel"


def gap(chain: Chain) -> int:
    """The generations by which the wife stands below the husband."""
    return len(chain.down) - len(chain.up)


CLASSES: dict[str, Callable[[Chain], str | int]] = {"line": line, "cross": cross, "gap": gap}
