"""A plain census: list every chain, and join chains by marriages in every way."""

import re
from collections import Counter, defaultdict
from functools import cache

LETTERS = {"male": "H", "female": "F", "unknown": "X"}
COUPLE = "couple"


def readings(chains):
    """Each chain is (up, apex, down). Return the circuit from each end of each chain."""
    backward = [(down[::-1], apex, up[::-1]) for up, apex, down in reversed(chains)]
    return [
        tuple(way[turn:] + way[:turn]) for way in (chains, backward) for turn in range(len(chains))
    ]


def any_spelling(positional):
    """Return the same value for all spellings of one type."""
    return min(readings(re.findall(r"(\w*)\((\w?)\)(\w*)", positional)))


class PlainCensus:
    def __init__(self, people):
        self.parents = {id: people.parents(id) for id in people}
        self.children = {id: people.children(id) for id in people}
        self.letter = {id: LETTERS[people.sex(id)] for id in people}
        self.spouses = defaultdict(set)
        for one, other in people.couples:
            self.spouses[one].add(other)
            self.spouses[other].add(one)
        self.chains_from = cache(self._chains_from)

    def _chains_from(self, start, depth):
        def lines(first, following):
            found = [(first,)]
            for line in found:
                found += [(*line, one) for one in following[line[-1]] if len(line) <= depth]
            return found

        return [
            (up[:-1], up[-1], down[1:])
            for up in lines(start, self.parents)
            for down in lines(up[-1], self.children)
            if set(up).isdisjoint(down[1:])
        ]

    def merged(self, chain):
        """Where full siblings stand under the apex, it is their parents as a couple."""
        up, apex, down = chain
        above = [set(self.parents[one]) for one in (*up[-1:], *down[:1])]
        is_couple = len(above) == 2 and above[0] == above[1] and len(above[0]) == 2
        return up, COUPLE if is_couple else apex, down

    def spelled(self, chain):
        up, apex, down = chain
        up, down = ("".join(self.letter[one] for one in line) for line in (up, down))
        return up, self.letter.get(apex, ""), down

    def circuits(self, order, depth):
        """Return each circuit's marriages, under the set of its readings."""
        found = {}

        def extend(first, start, chains, used, marriages):
            for up, apex, down in self.chains_from(start, depth):
                line = (*up, apex, *down)
                if not used.isdisjoint(line):
                    continue
                longer = [*chains, self.merged((up, apex, down))]
                for spouse in self.spouses[line[-1]]:
                    wed = marriages | {frozenset((line[-1], spouse))}
                    if len(longer) < order:
                        extend(first, spouse, longer, used | set(line), wed)
                    elif spouse == first and len(wed) == order:
                        found[frozenset(readings(longer))] = wed

        for person in list(self.spouses):
            extend(person, person, [], set(), frozenset())
        return found

    def counts(self, order, depth):
        """Return the rings and the couples of each type."""
        rings, couples = Counter(), defaultdict(set)
        for circuit, marriages in self.circuits(order, depth).items():
            type = min(tuple(map(self.spelled, reading)) for reading in circuit)
            rings[type] += 1
            couples[type] |= marriages
        return {type: (rings[type], len(couples[type])) for type in rings}

    def chain_counts(self, depth):
        chains = {
            frozenset(readings([self.merged(chain)]))
            for person in self.parents
            for chain in self.chains_from(person, depth)
        }
        return Counter(min(tuple(map(self.spelled, way)) for way in chain) for chain in chains)
