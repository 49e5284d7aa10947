"""Spec section 2, rules D2 to D4: from plain values to typed ones.

Each table of the spec is a class, and `read` follows its annotations: `int` is a natural, `mpq` a
rational, a tuple an array, and a field of the sort `X | None` a member that may be absent.

The readers run once for each value, so they word a reason only when they need it.
"""

import re
from collections.abc import Callable
from functools import cache, partial
from types import NoneType
from typing import Any, Literal, NamedTuple, NewType, get_args, get_origin

from gmpy2 import mpq

from .limits import Limits
from .refusals import quote, reject, require

RATIONAL = re.compile(r"0|-?[1-9][0-9]*(/[1-9][0-9]*)?")

# An integer of either sign.
Integer = NewType("Integer", int)
Row = tuple[int, ...]
Pattern = tuple[Row, ...]
Vector = tuple[mpq, ...]

# A reader takes a plain value, its place in the document, and the limits.
Reader = Callable[[Any, str, Limits], Any]


class Certificate(NamedTuple):
    """The top level. The proof is read by the kernel for its kind."""

    format: Literal["srgcert"]
    version: int
    claim: dict[str, Any]
    proof: dict[str, Any]
    provenance: dict[str, Any] | None = None


class Member(NamedTuple):
    """A row of a table."""

    read: Reader
    optional: bool


def read(sort: Any, value: Any, place: str, limits: Limits) -> Any:
    """Read a value of the sort that an annotation names."""
    return reader(sort)(value, place, limits)


@cache
def reader(sort: Any) -> Reader:
    """The reader for an annotation. It is chosen once, since an array may hold millions."""
    if sort in SCALARS:
        return SCALARS[sort]
    origin, arguments = get_origin(sort), get_args(sort)
    if origin is Literal:
        return partial(read_choice, arguments)
    if origin is tuple and arguments[-1] is Ellipsis:
        return partial(read_array, reader(arguments[0]))
    if origin is tuple:
        return partial(read_tuple, [reader(each) for each in arguments])
    if origin is dict:
        return read_plain_object

    members = {}
    for name, annotation in sort.__annotations__.items():
        optional = NoneType in get_args(annotation)
        present = get_args(annotation)[0] if optional else annotation
        members[name] = Member(reader(present), optional)
    return partial(read_object, sort, members)


def read_natural(value: Any, place: str, _: Limits) -> Any:
    """Rule D2: an integer that is not negative. `true` and `false` are not integers."""
    if type(value) is not int or value < 0:
        reject("D2", f"{place} is not a natural number")
    return value


def read_integer(value: Any, place: str, _: Limits) -> Any:
    """Rule D2: an integer of either sign."""
    if type(value) is not int:
        reject("D2", f"{place} is not an integer")
    return value


def read_boolean(value: Any, place: str, _: Limits) -> Any:
    """Rule D2: `true` or `false`."""
    if type(value) is not bool:
        reject("D2", f"{place} is not true or false")
    return value


def read_string(value: Any, place: str, _: Limits) -> Any:
    """Rule D2: a string."""
    if type(value) is not str:
        reject("D2", f"{place} is not a string")
    return value


def read_rational(text: Any, place: str, limits: Limits) -> Any:
    """Rules D3 and D4: a rational is a string, and has one spelling."""
    read_string(text, place, limits)
    limits.allow("max_digits", len(text))
    if not RATIONAL.fullmatch(text):
        reject("D3", f"{place} does not spell a rational")
    number = mpq(text)
    if str(number) != text:
        reject("D4", f"{place} is not in lowest terms")
    return number


SCALARS: dict[Any, Reader] = {
    int: read_natural,
    Integer: read_integer,
    bool: read_boolean,
    str: read_string,
    mpq: read_rational,
}


def read_choice(choices: tuple[str, ...], value: Any, place: str, _: Limits) -> Any:
    """Rule D2: one of a few strings."""
    if value not in choices:
        reject("D2", f"{place} is not one of {choices}")
    return value


def read_array(read_entry: Reader, value: Any, place: str, limits: Limits) -> Any:
    """Rule D2: an array of any length, whose entries are of one sort."""
    if type(value) is not list:
        reject("D2", f"{place} is not an array")
    return tuple([read_entry(entry, f"{place}[{i}]", limits) for i, entry in enumerate(value)])


def read_tuple(readers: list[Reader], value: Any, place: str, limits: Limits) -> Any:
    """Rule D2: an array with one entry for each reader."""
    if type(value) is not list:
        reject("D2", f"{place} is not an array")
    if len(value) != len(readers):
        reject("D2", f"{place} does not have {len(readers)} entries")
    return tuple([each(value[i], f"{place}[{i}]", limits) for i, each in enumerate(readers)])


def read_plain_object(value: Any, place: str, _: Limits) -> Any:
    """Rule D2: an object, whatever its members."""
    if type(value) is not dict:
        reject("D2", f"{place} is not an object")
    return value


def read_object(
    table: Any, members: dict[str, Member], value: Any, place: str, limits: Limits
) -> Any:
    """Rule D2: an object has the members of its table, and no others."""
    read_plain_object(value, place, limits)
    fields = {}
    for name, member in members.items():
        if name in value:
            fields[name] = member.read(value[name], f"{place}.{name}", limits)
        elif not member.optional:
            reject("D2", f"{place}.{name} is missing")
    for name in value:
        if name not in members:
            reject("D2", f"{place} has the unknown member {quote(name)}")
    return table(**fields)


def check_presence(member: object, wanted: bool, place: str) -> None:
    """Rule D2, for a member that is required in some proofs and absent from the others."""
    state = "present" if wanted else "absent"
    require((member is not None) == wanted, "D2", f"{place} must be {state} in this proof")
