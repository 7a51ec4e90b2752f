"""The options that say what to read and which pairs to take, shared by all commands."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

import click

from junctions.errors import InputError
from junctions.formats.findings import warnings_in_one_line
from junctions.formats.options import INPUT_FORMATS, ReadOptions
from junctions.graph import progress

if TYPE_CHECKING:
    from junctions.formats.choosing import Directory
    from junctions.formats.reading import Check
    from junctions.graph.dag import Dag
    from junctions.graph.pairs import Pairs
    from junctions.kinship.genealogy import Genealogy

Decorator = Callable[[Callable[..., Any]], Callable[..., Any]]


class _Option(click.Option):
    def __init__(self, *args: Any, section: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.section = section


class Command(click.Command):
    """A command whose help lists its own options first, and the shared ones under headings."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Options": []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                sections.setdefault(getattr(parameter, "section", "Options"), []).append(record)
        for title, records in sections.items():
            with formatter.section(title):
                formatter.write_dl(records)


def section(title: str, *options: tuple[str, dict[str, Any]]) -> Decorator:
    """Return a decorator that adds these options under a heading."""

    def decorate(function: Callable[..., Any]) -> Callable[..., Any]:
        for names, settings in reversed(options):
            function = click.option(*names.split(), cls=_Option, section=title, **settings)(
                function
            )
        return function

    return decorate


def option(
    names: str, help: str, metavar: str | None = None, **more: Any
) -> tuple[str, dict[str, Any]]:
    """Describe an option; one without a metavar is a flag."""
    return names, {"help": help, **({"metavar": metavar} if metavar else {"is_flag": True}), **more}


def reading(*after_file: str) -> Decorator:
    """Add FILE, the arguments named after it, and the options for reading it."""
    options = section(
        "Reading FILE (- is standard input)",
        option("--example", "Use the Spanish Habsburgs in place of FILE."),
        option(
            "--input-format",
            f"Override detection: {', '.join(INPUT_FORMATS)}.",
            "FORMAT",
            type=click.Choice(INPUT_FORMATS, False),
        ),
        option("--encoding", "Override detection, as in cp1250, mac_roman or ansel.", "NAME"),
        option(
            "--columns", "Name or number a table's columns: id=Ego,father=Pa,mother=3.", "ROLES"
        ),
        option(
            "--missing",
            "What means unknown in a table, in place of 0,NA,-1,?,.",
            "LIST",
            multiple=True,
        ),
        option("--sheet", "The sheet of a workbook, by name or number.", "NAME"),
        option("--marriages", "Add a table of couples.", "FILE"),
        option(
            "--links",
            "GEDCOM: keep birth links only (the default), or all.",
            "birth|all",
            type=click.Choice(["birth", "all"]),
            default="birth",
        ),
        option("--placeholder-parents", "GEDCOM: give parents to siblings recorded without any."),
        option("--reverse", "Turn the arcs of a plain graph round."),
        option(
            "--relations",
            "OBO, Pajek: more relations to follow, such as part_of.",
            "LIST",
            multiple=True,
        ),
        option("--break-cycles", "Go on after dropping a few arcs that close cycles."),
    )
    words = click.argument(
        "words", nargs=-1, metavar=" ".join(["FILE", *after_file]), type=click.Path(readable=False)
    )
    return lambda function: words(options(function))


choosing_pairs = section(
    "Choosing pairs (people are given by id, or by a name that is unique)",
    option("--pair", "This pair. May be repeated.", "A B", nargs=2, multiple=True),
    option("--pairs pairs_file", "The pairs in a file of two columns.", "FILE"),
    option("--among", "All pairs of the people listed in a file.", "FILE"),
    option("--all-pairs", "All pairs of everyone."),
)
threads = click.option(
    "--threads", type=click.IntRange(1), metavar="N", help="Threads to use; by default every core."
)
method = click.option(
    "--method",
    type=click.Choice(["auto", "paper"]),
    default="auto",
    help="'paper' is Ferreira and Franco's algorithm: the same rows, more slowly.",
)


class Input:
    """What a command line names. Usage is checked at once, and files are read when needed."""

    def __init__(
        self, given: dict[str, Any], needed: Sequence[str] = (), optional: int = 0
    ) -> None:
        self._given, words = given, list(given["words"])
        names = list(needed) if given["example"] else ["FILE", *needed]
        if len(words) < len(names):
            hint = " Or try --example." if not given["example"] and not words else ""
            raise click.UsageError(f"Give {' '.join(names)}.{hint}")
        if len(words) > len(names) + optional:
            expected = " ".join(names) or "no FILE beside --example"
            raise click.UsageError(f"Expected {expected}. Put quotes around names with spaces.")
        self._file = None if given["example"] else words.pop(0)
        self.words = words
        ways = sum(bool(given.get(way)) for way in ("pair", "pairs_file", "among", "all_pairs"))
        if ways > 1:
            raise click.UsageError(
                "Choose pairs in one way: --pair, --pairs, --among or --all-pairs."
            )
        self.chooses_pairs = ways == 1
        if self.paths.count("-") > 1:
            raise click.UsageError("Only one input can come from standard input.")

    @property
    def paths(self) -> list[str | None]:
        from junctions.formats.example import EXAMPLE_PATH

        others = (self._given.get(name) for name in ("marriages", "pairs_file", "among"))
        return [EXAMPLE_PATH if self._file is None else self._file, *others]

    @cached_property
    def checked(self) -> Check:
        from dataclasses import replace

        from junctions.formats.example import EXAMPLE_TITLE
        from junctions.formats.reading import check

        options = {field.name: self._given[field.name] for field in fields(ReadOptions)}
        checked = check(self.paths[0], **{**options, "missing": options["missing"] or None})
        return replace(checked, source=EXAMPLE_TITLE) if self._file is None else checked

    @cached_property
    def data(self) -> Dag | Genealogy:
        from junctions.formats.reading import usable

        data = usable(self.checked)
        if warnings := [one for one in self.checked.warnings if one.kind != "dropped arc"]:
            more = ". `junctions check` lists them." if len(warnings) > 1 else ""
            progress.notice(f"{self.checked.source}: {warnings_in_one_line(warnings)}{more}")
        return data

    @property
    def is_genealogy(self) -> bool:
        from junctions.kinship.genealogy import Genealogy

        return isinstance(self.data, Genealogy)

    def genealogy(self, purpose: str) -> Genealogy:
        from junctions.kinship.genealogy import Genealogy

        if not isinstance(self.data, Genealogy):
            raise InputError(
                f"{self.checked.source}: {purpose} needs a genealogy, with fathers and mothers, "
                f"and this is {self.checked.format}"
            )
        return self.data

    @cached_property
    def directory(self) -> Directory:
        from junctions.formats.choosing import Directory

        return Directory(self.data._graph)

    def id_of(self, text: str) -> Any:
        return self.data._graph.ids[self.directory.vertex(text)]

    @cached_property
    def pairs(self) -> Pairs:
        import numpy as np

        from junctions.graph.pairs import ListedPairs, all_pairs

        given, graph = self._given, self.data._graph
        if given["pair"]:
            ends = np.array([list(map(self.directory.vertex, pair)) for pair in given["pair"]])
            return ListedPairs(graph, *ends.T)
        if given["pairs_file"]:
            return ListedPairs(
                graph, *self.directory.listed_in(given["pairs_file"], 2, given["encoding"]).T
            )
        if given["among"]:
            return all_pairs(
                graph, self.directory.listed_in(given["among"], 1, given["encoding"]).ravel()
            )
        if given["all_pairs"]:
            return all_pairs(graph, graph.in_input_order)
        pairs = self.data._default_pairs()
        if not len(pairs):
            progress.notice(
                "There are no couples. Choose pairs with --pair, --pairs, --among or --all-pairs."
            )
        return pairs

    @property
    def pair_noun(self) -> str:
        if self.chooses_pairs:
            return "pair"
        return "couple" if self.is_genealogy else "co-parent pair"
