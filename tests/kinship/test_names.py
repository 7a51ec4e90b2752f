from itertools import combinations

import pytest

import junctions
from junctions.kinship.english import relationship
from junctions.kinship.notation import Pattern, chains_of, standard
from tests.reference import graphs
from tests.reference.pedigrees import random_pedigree


@pytest.mark.parametrize(
    ("type", "letters", "english"),
    [
        ("HF()HF", "MBD", "first cousins"),
        ("HH()FF", "FZD", "first cousins"),
        ("H()FF", "ZD", "niece"),
        ("H(H)F", "FD", "paternal half-sister"),
        ("HF(F)HF", "MMSD", "half first cousins"),
        ("(H)F", "D", "daughter"),
        ("HHH(F)", "FFM", "great-grandmother"),
        ("FHH()H", "FFB", "great-uncle"),
        ("HH(H)FHF", "FFDSD", "half first cousins once removed"),
        ("HHH()FHFHF", "FFZSDSD", "second cousins twice removed"),
        ("HX()X", "PG", "uncle or aunt"),
        ("X()X", "G", "sibling"),
        ("(F)XX", "CC", "grandchild"),
    ],
)
def test_the_three_names(type, letters, english):
    assert (standard(type), relationship(chains_of(type)[0])) == (letters, english)


@pytest.mark.parametrize(
    ("type", "letters"), [("H()F.H()F", "ZHZ"), ("H()H.F()F", "BWZ"), ("(H).F()F", "WZ")]
)
def test_relinkings_in_standard_notation(type, letters):
    assert standard(type) == letters
    assert Pattern(letters).matches(type)


def test_patterns():
    assert Pattern("mbd").matches("HF()HF")
    assert not Pattern("MBD").matches("HH()FF")
    assert all(Pattern("HX()XF").matches(type) for type in ("HF()HF", "HH()FF", "HX()HF"))
    with pytest.raises(junctions.InputError, match="not a type"):
        Pattern("cousin")


def test_named_rings_stand_for_all_rings_with_a_couples_two_as_one():
    for seed in range(40):
        pedigree = random_pedigree(seed)
        people, parents = pedigree.genealogy(), pedigree.parents
        for u, v in combinations(parents, 2):
            rings = [
                ((top, *ring.to_u[1:]), (top, *ring.to_v[1:]))
                for ring in people.rings(u, v)
                for top in ring.apex
            ]
            assert sorted(rings) == sorted(graphs.rings(parents, u, v))


def test_a_ring_through_the_mother_of_a_couple():
    (ring,) = junctions.example().rings("philip4", "mariana", through="margaret", depth=2)
    assert (ring.apex, ring.standard, ring.relationship) == (("margaret", "philip3"), "ZD", "niece")
