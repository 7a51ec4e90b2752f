"""Random genealogies, and kinship by the tabular method in exact fractions."""

import random
from fractions import Fraction
from typing import NamedTuple

import junctions


class Pedigree(NamedTuple):
    both_parents: dict  # oldest first: (father, mother), with None for unknown
    sex: dict
    marriages: list

    @property
    def parents(self):
        return {
            child: list(dict.fromkeys(one for one in two if one is not None))
            for child, two in self.both_parents.items()
        }

    def genealogy(self):
        return junctions.Genealogy(self.both_parents, sex=self.sex, marriages=self.marriages)


def random_pedigree(seed, most=14, selfing=False):
    """It has remarriage, half-siblings, unknown parents, unknown sex and same-sex couples."""
    chance = random.Random(seed)
    both, sex, marriages = {}, {}, []
    for person in range(chance.randint(6, most)):
        while person > 1 and (not marriages or chance.random() < 0.45):
            marriages.append(tuple(chance.sample(range(person), 2)))
        two = chance.choice(marriages) if person > 2 and chance.random() < 0.85 else (None, None)
        if selfing and chance.random() < 0.15:
            two = (two[0], two[0])
        both[person] = tuple(one if chance.random() < 0.88 else None for one in two)
        sex[person] = chance.choice(["male", "female"] * 4 + ["unknown"])
    marriages += [tuple(chance.sample(list(both), 2)) for _ in range(3)]
    return Pedigree(both, sex, marriages)


def kinship_table(both_parents):
    kinship = {}
    for person, (father, mother) in both_parents.items():
        for other in both_parents:
            if other == person:
                kinship[person, person] = (1 + kinship.get((father, mother), Fraction(0))) / 2
                break
            through = [kinship.get((parent, other), Fraction(0)) for parent in (father, mother)]
            kinship[person, other] = kinship[other, person] = sum(through) / 2
    return kinship
