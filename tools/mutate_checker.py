"""Mutation testing of the checker: `python tools/mutate_checker.py [MODULE...]`, on POSIX.

Each mutant is one small change to one module, made in memory in a forked process. It is killed if a
conformance case or one of that module's tests then fails, or if it runs out of time or memory. A
trial stops at the first failure. It tries the cases before the test files, and of each the latest
killer first. The exit status is 1 unless every mutant is killed or is explained in
equivalent_mutants.json. A module in a folder is named like `flags.blocks`.
"""

import argparse
import ast
import copy
import importlib
import json
import os
import random
import re
import resource
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from importlib.machinery import SourceFileLoader
from multiprocessing.sharedctypes import RawValue
from pathlib import Path
from types import CodeType
from typing import Any, NoReturn

import pytest

ROOT = Path(__file__).resolve().parents[1]
PACKAGE = ROOT / "checker" / "srgcheck"
CONFORMANCE = ROOT / "spec" / "conformance"
EQUIVALENT = Path(__file__).with_name("equivalent_mutants.json")

# The test files for each module, likeliest killer first. Leaving a file out can only add survivors.
READING = ["api", "limits", "faults", "flag_faults"]
TESTS = {"cli": ["cli"], "__main__": ["cli"], "expectations": ["cli"]}
TESTS["flags.work"] = ["work", "limits"]
TESTS |= dict.fromkeys(["__init__", "decoding", "limits", "refusals", "structure"], READING)
TESTS["verdict"] = ["api", "limits", "flags", "schemes"]
# For any other module, by the first part of its name.
KERNEL_TESTS = {"arithmetic": ["arithmetic"], "lattice": ["lattice", "lattice_definitions"]}
MATHEMATICS = ["api", "flag_faults", "faults", "work", "flags", "schemes", "definitions"]
# The cases say little about these modules.
WITHOUT_CASES = ("cli", "__main__", "expectations", "flags.work")
PYTEST = ["-xq", "--assert=plain", "--tb=no", "-p", "no:cacheprovider"]

# A conformance case with its verdict and rule, or a test file.
Check = tuple[Path, str, str | None] | Path

OPERATORS: dict[type[ast.AST], list[Any]] = {
    ast.Lt: [ast.LtE, ast.GtE],
    ast.LtE: [ast.Lt, ast.Gt],
    ast.Gt: [ast.GtE, ast.LtE],
    ast.GtE: [ast.Gt, ast.Lt],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq],
    ast.In: [ast.NotIn],
    ast.NotIn: [ast.In],
    ast.Is: [ast.IsNot],
    ast.IsNot: [ast.Is],
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add],
    ast.Div: [ast.Mult],
    ast.FloorDiv: [ast.Mult],
    ast.Mod: [ast.FloorDiv],
    ast.LShift: [ast.RShift],
    ast.RShift: [ast.LShift],
    ast.Pow: [ast.Mult],
    ast.BitAnd: [ast.BitOr],
    ast.BitOr: [ast.BitAnd],
    ast.BitXor: [ast.BitOr],
}
NAMES = {"all": "any", "any": "all", "min": "max", "max": "min", "sorted": "list"}


def altered(node: ast.AST, **fields: Any) -> ast.AST:
    clone = copy.copy(node)
    vars(clone).update(fields)
    return clone


def replacements(node: ast.AST) -> Iterator[ast.AST]:
    """The small changes to one node."""
    if isinstance(node, ast.Compare):
        for i, operator in enumerate(node.ops):
            for other in OPERATORS[type(operator)]:
                yield altered(node, ops=[*node.ops[:i], other(), *node.ops[i + 1 :]])
    if isinstance(node, ast.BinOp | ast.AugAssign):
        yield from (altered(node, op=other()) for other in OPERATORS[type(node.op)])
    if isinstance(node, ast.BoolOp):
        for i in range(len(node.values)):
            rest = node.values[:i] + node.values[i + 1 :]
            yield altered(node, values=rest) if len(rest) > 1 else rest[0]
    if isinstance(node, ast.UnaryOp):
        yield node.operand
    if isinstance(node, ast.If | ast.IfExp):
        yield from (altered(node, test=ast.Constant(value)) for value in (True, False))
    if isinstance(node, ast.Constant) and isinstance(node.value, int):
        values = [not node.value] if type(node.value) is bool else [node.value + 1, node.value - 1]
        yield from map(ast.Constant, values)
    if isinstance(node, ast.Name) and node.id in NAMES:
        yield altered(node, id=NAMES[node.id])
    if isinstance(node, ast.Raise | ast.AugAssign | ast.Continue) or (
        isinstance(node, ast.Expr) and not isinstance(node.value, ast.Constant)
    ):
        yield ast.Pass()


def children(node: ast.AST) -> Iterator[tuple[Any, Any]]:
    """(container, key) for each node below this one, apart from annotations and messages."""
    for field, value in ast.iter_fields(node):
        if field in ("annotation", "returns") or isinstance(node, ast.JoinedStr):
            continue
        container: Any = value if isinstance(value, list) else vars(node)
        for key in range(len(value)) if isinstance(value, list) else [field]:
            if isinstance(container[key], ast.AST):
                yield container, key


def mutants(tree: ast.Module) -> Iterator[str]:
    """Apply each change to the tree in turn, and yield the line of code that it gives."""
    original = ast.unparse(tree).splitlines()

    def visit(node: ast.AST) -> Iterator[str]:
        for container, key in children(node):
            child = container[key]
            for replacement in replacements(child):
                container[key] = replacement
                lines = ast.unparse(ast.fix_missing_locations(tree)).splitlines()
                old, new = next(pair for pair in zip(original, lines, strict=False) if differ(pair))
                yield f"{old.strip()}  =>  {new.strip()}"
            container[key] = child
            yield from visit(child)

    return visit(tree)


def differ(pair: tuple[str, str]) -> bool:
    return pair[0] != pair[1]


def source_of(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")).with_suffix(".py")


def all_modules() -> list[str]:
    paths = [path.relative_to(PACKAGE).with_suffix("") for path in PACKAGE.rglob("*.py")]
    return sorted(".".join(path.parts) for path in paths)


def sample(modules: list[str], size: int, seed: int) -> set[str]:
    """Some mutants, drawn at random, named as a run prints them."""
    every = {
        f"{module}: {change}"
        for module in modules
        for change in mutants(ast.parse(source_of(module).read_text(encoding="utf-8")))
    }
    return set(random.Random(seed).sample(sorted(every), min(size, len(every))))


def checks_for(module: str) -> list[Check]:
    """The conformance cases from small to large, then the module's test files."""
    cases = [
        (CONFORMANCE / version / entry["file"], entry["verdict"], entry.get("rule"))
        for version in (() if module in WITHOUT_CASES else ("v1", "v2", "v3"))
        for entry in json.loads((CONFORMANCE / f"{version}-index.json").read_bytes())
    ]
    names = TESTS.get(module) or KERNEL_TESTS.get(module.partition(".")[0], MATHEMATICS)
    files = [Path(f"tests/checker/test_{name}.py") for name in names]
    return [*sorted(cases, key=lambda case: case[0].stat().st_size), *files]


def install(module: str, code: CodeType) -> None:
    """Make imports find `code` in place of a module. This changes the process for good."""
    get_code: Any = SourceFileLoader.get_code
    target = source_of(module)

    def substitute(loader: SourceFileLoader, name: str) -> Any:
        return code if Path(loader.path) == target else get_code(loader, name)

    SourceFileLoader.get_code = substitute  # type: ignore[method-assign,assignment]


def passes(check: Check) -> bool:
    """Run one check. A timer's signal ends the process if it takes too much CPU time."""
    signal.setitimer(signal.ITIMER_PROF, 40 if isinstance(check, Path) else 3)
    if isinstance(check, Path):
        return pytest.main([*PYTEST, str(check)]) == 0
    verdict = importlib.import_module("srgcheck").check_file(check[0])
    return (verdict.verdict, verdict.rule) == check[1:]


def child(module: str, tree: ast.Module, checks: list[Check], position: Any) -> NoReturn:
    """Exit with status 0 if the mutant survives, and leave the last check tried in `position`."""
    status = 1
    try:
        silence = os.open(os.devnull, os.O_RDWR)
        for descriptor in 0, 1, 2:
            os.dup2(silence, descriptor)
        resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
        install(module, compile(tree, module, "exec"))
        for index, check in enumerate(checks):
            position.value = index
            # A mutant that waits uses no CPU time.
            signal.alarm(180)
            if not passes(check):
                break
        else:
            status = 0
    finally:
        os._exit(status)


def trial(module: str, tree: ast.Module, checks: list[Check]) -> str:
    """Try one mutant, and move its killer to the front of the cases or of the test files."""
    position = RawValue("i", 0)
    process = os.fork()
    if process == 0:
        child(module, tree, checks, position)
    status = os.waitstatus_to_exitcode(os.waitpid(process, 0)[1])
    if status == 1:
        checks.insert(0, checks.pop(position.value))
        checks.sort(key=lambda check: isinstance(check, Path))
    return {0: "survived", 1: "killed"}.get(status, "timed out")


def mutate(module: str, explained: dict[str, str], chosen: set[str] | None) -> Iterator[str]:
    """The result for each mutant of a module, or for the chosen ones."""
    tree = ast.parse(source_of(module).read_text(encoding="utf-8"))
    checks, unused = checks_for(module), set(explained)
    if trial(module, tree, checks) != "survived":
        raise SystemExit(f"the tests of {module} fail without any mutation")
    for change in mutants(tree):
        unused.discard(change)
        if chosen is None or f"{module}: {change}" in chosen:
            result = "equivalent" if change in explained else trial(module, tree, checks)
            if result in ("survived", "timed out"):
                print(f"{result} in {module}: {change}", flush=True)
            yield result
    for change in sorted(unused):
        print(f"explained, but no longer a mutant of {module}: {change}")
        yield "stale"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("modules", nargs="*", metavar="MODULE", help="default: all")
    again = "try only the mutants named in this output of an earlier run"
    parser.add_argument("--again", type=Path, metavar="FILE", help=again)
    parser.add_argument("--sample", type=int, metavar="N", help="try only N, drawn at random")
    parser.add_argument("--seed", type=int, default=0, help="for --sample")
    options, chosen = parser.parse_args(), None
    modules = options.modules or all_modules()
    if options.again:
        output = options.again.read_text(encoding="utf-8")
        chosen = set(re.findall("^(?:survived|timed out) in (.*)", output, re.MULTILINE))
    elif options.sample:
        chosen = sample(modules, options.sample, options.seed)
    if chosen is not None:
        modules = [name for name in modules if any(x.startswith(f"{name}:") for x in chosen)]
    os.chdir(ROOT)
    sys.path.insert(0, str(PACKAGE.parent))
    os.environ["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    # Loaded once here, so that no trial pays for them. The checker must not be among them.
    for name in "gmpy2", "hashlib", "msgpack":
        importlib.import_module(name)

    explained, tally = json.loads(EQUIVALENT.read_bytes()), Counter[str]()
    for module in modules:
        tally.update(mutate(module, explained.get(module, {}), chosen))
        print(f"after {module}: {dict(tally)}", flush=True)
    return 1 if tally["survived"] or tally["stale"] else 0


if __name__ == "__main__":
    sys.exit(main())
