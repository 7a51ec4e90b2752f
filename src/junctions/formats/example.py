"""The genealogy that comes with the package."""

from __future__ import annotations

import os
from dataclasses import replace

from junctions.formats.reading import read
from junctions.kinship.genealogy import Genealogy

EXAMPLE_TITLE = "The Spanish Habsburgs"
EXAMPLE_PATH = os.path.join(os.path.dirname(os.path.dirname(__file__)), "data", "habsburgs.csv")


def example() -> Genealogy:
    """Return the Spanish Habsburgs down to Charles II, with some of their ancestors and cousins."""
    people: Genealogy = read(EXAMPLE_PATH)
    people._origin = replace(people._origin, source=EXAMPLE_TITLE)
    return people
