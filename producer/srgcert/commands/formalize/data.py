"""`Certificate.v`: a verified certificate and its hints, as data for the library's checker."""

from collections import defaultdict
from collections.abc import Iterator

from gmpy2 import mpq

from srgcert.certificate.encoding import Document
from srgcert.certificate.forms import graph_of
from srgcert.certificate.spaces import spaces_of
from srgcert.commands.formalize import items, terms
from srgcert.commands.formalize.gram import Embedding, content
from srgcert.commands.formalize.hints import Hints
from srgcert.commands.formalize.items import Flag, Item, pattern_of
from srgcert.model.patterns import Pattern, symmetry

_HEAD = """\
(* The certificate and its hints. None of this is trusted: the checker tests all that it uses. *)
From mathcomp Require Import seq.
From SrgCert Require Import Numbers Setting Squares Blocks Cuts Equations Impossible Guide Checker.
Local Open Scope bigZ_scope.
"""


class Data:
    """A spherical proof of an exclusion is recoloured if need be, so that 1 means adjacent."""

    def __init__(self, document: Document) -> None:
        self.claim, self.proof = document["claim"], document["proof"]
        self.graph = graph_of(document)
        spaces = spaces_of(document)
        self._swapped = spaces[0].adjacent == 0
        order = -1 if self._swapped else 1
        self.inner_products = spaces[0].inner_products[::order]
        self.spaces = [Embedding.of(s.dimension, s.inner_products[::order]) for s in spaces]
        self.types = list(map(self._pattern, self.proof["types"]))

    def text(self) -> str:
        groups: dict[Pattern, list[Item]] = defaultdict(list)
        for reference, item in self._items():
            groups[reference].append(item)
        units = {
            reference: content(weight for item in group for weight in item.weights)
            for reference, group in groups.items()
        }
        factors = {reference: unit / symmetry(reference) for reference, unit in units.items()}
        unit = content([*factors.values(), *self._goal_weights()])

        definitions = self._goal(unit)
        for number, (reference, group) in enumerate(groups.items()):
            written = (i.write([int(w / units[reference]) for w in i.weights]) for i in group)
            head = f"Group {terms.rows(reference)} {terms.integer(int(factors[reference] / unit))} "
            definitions[f"group{number}"] = head + terms.listed(written, "\n  ")
        counted = None if self.proof["kind"] == "spherical" else self.graph
        hints = Hints(self.types, self.proof["points"], self.spaces, counted)
        definitions["witnesses : seq (Patterns.pattern * witness)"] = terms.listed(
            hints.impossible, "\n  "
        )
        definitions["steps : guide"] = terms.listed(hints.guide, "\n  ")
        names = terms.listed(f"group{number}" for number in range(len(groups)))
        definitions["proof"] = f"Certificate {names} witnesses steps"
        return _HEAD + "".join(
            f"\nDefinition {name} := {term}.\n" for name, term in definitions.items()
        )

    def _pattern(self, rows: list[list[int]]) -> Pattern:
        return pattern_of([[1 - c for c in row] for row in rows] if self._swapped else rows)

    def _items(self) -> Iterator[tuple[Pattern, Item]]:
        for block in self.proof["blocks"]:
            reference, flags = self._flags(block)
            yield reference, items.block_item(block, flags, reference, self.spaces)
        for name, translate in (("cuts", items.cut_item), ("equations", items.equation_item)):
            for member in self.proof.get(name, ()):
                reference = self.types[member["type"]]
                yield reference, translate(member, reference)

    def _flags(self, block: items.Member) -> tuple[Pattern, list[Flag]]:
        """In version 1, a label is a flag of size 1, and the border is the flag of size 0."""
        if "flags" in block:
            reference = self.types[block["type"]]
            return reference, [
                Flag(pattern_of(flag["pattern"][len(reference) :]), flag["weights"], mpq(0))
                for flag in block["flags"]
            ]
        listed = self.proof["references"][block["reference"]]
        reference, margin = self.types[listed["type"]], mpq(self.proof["margins"]["block"])
        flags = [Flag(self._pattern([label]), [1], margin) for label in listed["labels"]]
        if reference and block["degree"] == 0:
            flags.insert(0, Flag((), [], margin * len(reference)))
        return reference, flags

    def _goal_weights(self) -> list[mpq]:
        if "count" in self.claim:
            return [mpq(1, symmetry(pattern_of(self.claim["count"]["subgraph"])))]
        return [mpq(1), mpq(self.proof["alpha"])] if "alpha" in self.proof else []

    def _goal(self, unit: mpq) -> dict[str, str]:
        """The definitions that the claim's soundness theorem takes, beside the proof."""
        spaces = [
            f"Embedding {terms.integer(s.dimension)} {terms.integers([s.norm, *s.products])}"
            for s in self.spaces
        ]
        weights = [int(weight / unit) for weight in self._goal_weights()]
        if "alpha" in self.proof:
            quadratic, linear = map(terms.integer, weights)
            return {"space": spaces[0], "linear": linear, "quadratic": quadratic}
        goal = {"spaces": terms.listed(spaces)}
        if count := self.claim.get("count"):
            # The empty type's residual is a whole number of units, so it lies at least one unit
            # short of the first count that the claim forbids.
            sign, bound = (1, count["at_least"]) if "at_least" in count else (-1, count["at_most"])
            goal["weight"] = terms.integer(sign * weights[0])
            goal["offset"] = terms.integer(int((1 - sign * mpq(bound)) / unit) - 1)
        return goal
