"""The squares and cuts of a certificate, in one shape for every kind and version."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from gmpy2 import mpq

from srgcert.certificate.residuals import reference_type
from srgcert.certificate.spaces import Space
from srgcert.commands.explain.setting import Setting, as_pattern
from srgcert.model.overlaps import Flag
from srgcert.support.arithmetic import integer_scale

Member = dict[str, Any]
Vector = tuple[mpq, ...]


@dataclass(frozen=True)
class Product:
    """`form` gives left^T M right by the numbers of placements of the types.

    The proof adds it in `weight` times.
    """

    left: Vector
    right: Vector
    form: dict[int, mpq]
    weight: mpq


@dataclass(frozen=True)
class Family:
    """The squares of one block, or one cut, with only the flags that they use.

    A cut has the integers of its X in `cut`, one for each flag. The first flag is its constant.
    """

    reference: int
    flags: list[Flag]
    products: list[Product]
    degree: int = 0
    space: Space | None = None
    cut: Vector | None = None


def families(setting: Setting) -> list[Family]:
    """Those that add anything. The document is in the full form."""
    found = [_block(setting, block) for block in setting.proof["blocks"]]
    found += [_cut(setting, cut) for cut in setting.proof.get("cuts", ())]
    return [family for family in found if family.products]


def by_placements(setting: Setting, base: int, coefficients: dict[int, mpq]) -> dict[int, mpq]:
    """The format counts sets of vertices, and a paper ordered tuples, whose numbers are rounder."""
    symmetry = setting.types.symmetry
    return {i: value * symmetry[base] / symmetry[i] for i, value in coefficients.items() if value}


def linear_form(setting: Setting, member: Member) -> tuple[dict[int, mpq], mpq]:
    """An equation or a cut, by placements, and its multiplier."""
    coefficients = {index: mpq(value) for index, value in member["coefficients"]}
    weight = mpq(member["multiplier"]) / setting.types.symmetry[member["type"]]
    return by_placements(setting, member["type"], coefficients), weight


def _block(setting: Setting, block: Member) -> Family:
    reference = reference_type(setting.proof, block)
    flags = _flags(setting, block, reference)
    squares = []
    for pivot, column in _columns(setting, block, flags):
        scale = integer_scale(column)
        column = [entry * scale for entry in column]
        sums: dict[int, mpq] = defaultdict(mpq)
        for index, i, j, value in block["coefficients"]:
            if column[i] and column[j]:
                sums[index] += mpq(value) * column[i] * column[j] * (1 if i == j else 2)
        if pivot and (form := by_placements(setting, reference, sums)):
            squares.append((column, form, pivot / scale**2 / setting.types.symmetry[reference]))
    used = [i for i in range(len(flags)) if any(column[i] for column, _, _ in squares)]
    products = []
    for column, form, weight in squares:
        kept = tuple(column[i] for i in used)
        products.append(Product(kept, kept, form, weight))
    space = setting.space(block.get("eigenspace")) if block["degree"] else None
    return Family(reference, [flags[i] for i in used], products, block["degree"], space)


def _flags(setting: Setting, block: Member, reference: int) -> list[Flag]:
    if "flags" in block:
        return [Flag(as_pattern(f["pattern"]), tuple(f["weights"])) for f in block["flags"]]
    pattern = setting.types.patterns[reference]
    labels = setting.proof["references"][block["reference"]]["labels"]
    border = [Flag(pattern, ())] if pattern and not block["degree"] else []
    return border + [Flag((*pattern, tuple(label)), (1,)) for label in labels]


def _columns(setting: Setting, block: Member, flags: list[Flag]) -> Iterator[tuple[mpq, list[mpq]]]:
    """Each pivot with its column. A margin is one more square for each row."""
    for pivot, column in zip(block["pivots"], block["columns"], strict=True):
        yield mpq(pivot), list(map(mpq, column))
    if "margins" in setting.proof and (margin := mpq(setting.proof["margins"]["block"])):
        for row, flag in enumerate(flags):
            unit = [mpq(i == row) for i in range(len(flags))]
            yield margin * (1 if flag.weights else len(flag.pattern)), unit


def _cut(setting: Setting, cut: Member) -> Family:
    pattern = setting.types.patterns[cut["type"]]
    flags, integers = [Flag(pattern, ())], [mpq(cut["constant"])]
    for each in cut["flags"]:
        if factor := mpq(each["factor"]):
            size = len(each["pattern"]) - len(pattern)
            flags.append(Flag(as_pattern(each["pattern"]), (1,) * size))
            integers.append(factor)
    left = tuple(factor / flag.symmetry for factor, flag in zip(integers, flags, strict=True))
    form, weight = linear_form(setting, cut)
    products = [Product(left, (left[0] - 1, *left[1:]), form, weight)] if form and weight else []
    return Family(cut["type"], flags, products, cut=tuple(integers))
