"""The JSON Schema of each format version, and a validator for it that is quick on long arrays."""

import json
import math
import re
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

from jsonschema import Draft202012Validator, ValidationError, validators

VERSIONS = (1, 2, 3)

Schema = dict[str, Any]
Test = Callable[[Any], bool]


def schema_text(version: int = 1) -> str:
    """The schema, from the installed package or else from the checkout that holds it."""
    here, name = Path(__file__).resolve().parent, f"certificate-v{version}.schema.json"
    packaged = here / name
    path = packaged if packaged.exists() else here.parents[2] / "spec" / name
    return path.read_text("utf-8")


def schema_errors(document: Any) -> Iterator[ValidationError]:
    """The errors that jsonschema finds in a document that `srgcheck.load` has read."""
    return _validator(document["version"]).iter_errors(document)  # type: ignore[no-any-return]


@cache
def _validator(version: int) -> Any:
    """jsonschema takes seconds on 100,000 numbers, so it is shown only the doubtful items."""
    root = json.loads(schema_text(version))
    tests: dict[int, Test] = {}

    def items(validator: Any, each: Schema, value: Any, parent: Schema) -> Iterator[Any]:
        if id(each) not in tests:
            tests[id(each)] = _surely_valid(each, root["$defs"])
        if isinstance(value, list):
            test = tests[id(each)]
            for index in range(len(parent.get("prefixItems", ())), len(value)):
                if not test(value[index]):
                    yield from validator.descend(value[index], each, path=index)

    extended = validators.extend(Draft202012Validator, {"items": items})  # type: ignore[no-untyped-call]
    # jsonschema would go back to its own validator wherever it meets $schema.
    return extended({key: value for key, value in root.items() if key != "$schema"})


def _surely_valid(schema: Schema, definitions: Schema) -> Test:
    """A test that passes only valid values. It passes none if it does not know every keyword."""
    if schema.keys() == {"$ref"}:
        return _surely_valid(definitions[schema["$ref"].removeprefix("#/$defs/")], definitions)
    if schema == {"type": "integer"}:
        return lambda value: type(value) is int
    if schema.keys() == {"type", "minimum"} and schema["type"] == "integer":
        minimum = schema["minimum"]
        return lambda value: type(value) is int and value >= minimum
    if schema.keys() == {"type", "pattern"} and schema["type"] == "string":
        search = re.compile(schema["pattern"]).search
        return lambda value: type(value) is str and search(value) is not None
    if schema.keys() - {"minItems", "maxItems"} == {"type", "items"} and schema["type"] == "array":
        test = _surely_valid(schema["items"], definitions)
        least, most = schema.get("minItems", 0), schema.get("maxItems", math.inf)
        return lambda value: (
            type(value) is list and least <= len(value) <= most and all(map(test, value))
        )
    if schema.keys() == {"type", "properties", "required", "additionalProperties"} and (
        schema["type"] == "object"
    ):
        members = {name: _surely_valid(x, definitions) for name, x in schema["properties"].items()}
        required = set(schema["required"])
        return lambda value: (
            type(value) is dict
            and required <= value.keys() <= members.keys()
            and all(members[name](item) for name, item in value.items())
        )
    if schema.keys() == {"type", "prefixItems", "minItems", "maxItems"} and (
        schema["type"] == "array"
        and schema["minItems"] <= len(schema["prefixItems"]) <= schema["maxItems"]
    ):
        tests = [_surely_valid(each, definitions) for each in schema["prefixItems"]]
        return lambda value: (
            type(value) is list
            and len(value) == len(tests)
            and all(test(item) for test, item in zip(tests, value, strict=True))
        )
    return lambda value: False
