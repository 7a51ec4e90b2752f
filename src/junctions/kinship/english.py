"""A chain in plain English: what its last person is to its first."""

from __future__ import annotations

from junctions.kinship.notation import SEX_LETTERS, Chain

_PARENT = ("father", "parent", "mother")
_CHILD = ("son", "child", "daughter")
_SIBLING = ("brother", "sibling", "sister")
_PARENTS_SIBLING = ("uncle", "uncle or aunt", "aunt")
_SIBLINGS_CHILD = ("nephew", "nephew or niece", "niece")
_SIDE = {"H": "paternal ", "F": "maternal "}
_ORDINALS = (
    "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth",
)  # fmt: skip
_STEPS = dict(
    zip(
        "FPMSCDBGZHEW",
        (*_PARENT, *_CHILD, *_SIBLING, "husband", "spouse", "wife"),
        strict=True,
    )
)


def relationship(chain: Chain) -> str:
    """Name a chain. Cousins are plural, because the name holds both ways.

    >>> relationship(Chain("HF", "F", "HHF"))
    'half first cousins once removed'
    >>> relationship(Chain("FHH", "", "H"))
    'great-uncle'
    """
    up, down = len(chain.up), len(chain.down)
    sex = SEX_LETTERS.index(chain.sexes[-1])
    if not up or not down:
        word, steps = (_PARENT if up else _CHILD)[sex], up + down
        return word if steps == 1 else f"{_greats(steps - 2)}grand{word}"
    half = "half-" if chain.apex else ""
    if up == down == 1:
        return _SIDE.get(chain.apex, "") + half + _SIBLING[sex]
    if up == 1 or down == 1:
        words = (_SIBLINGS_CHILD if up == 1 else _PARENTS_SIBLING)[sex].split(" or ")
        greats = _greats(up + down - 3)
        prefix = ("half " if half and greats else half) + greats
        return " or ".join(prefix + word for word in words)
    removed = abs(up - down)
    times = {0: "", 1: " once removed", 2: " twice removed"}.get(
        removed, f" {removed} times removed"
    )
    return f"{'half ' if half else ''}{_ordinal(min(up, down) - 1)} cousins{times}"


def spelled_out(standard: str) -> str:
    """Write MBD as "mother's brother's daughter"."""
    return "'s ".join(_STEPS[letter] for letter in standard)


def _greats(count: int) -> str:
    return "great-" * count if count < 3 else f"{count}× great-"


def _ordinal(number: int) -> str:
    if number <= len(_ORDINALS):
        return _ORDINALS[number - 1]
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
