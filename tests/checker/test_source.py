"""What an auditor is promised about the checker's source and its review guide."""

import ast
import json
import os
import re
import subprocess
import sys
from collections import Counter

import srgcheck
from tests.checker.support import INDEX, ROOT, RULES

CHECKER = ROOT / "checker"
SOURCES = {
    path.relative_to(CHECKER / "srgcheck").with_suffix("").as_posix(): path.read_text("utf-8")
    for path in (CHECKER / "srgcheck").rglob("*.py")
}
KERNELS = "flags", "arithmetic", "lattice"
NODES = [node for source in SOURCES.values() for node in ast.walk(ast.parse(source))]
GUIDE = (CHECKER / "REVIEW.md").read_text(encoding="utf-8")


def code_lines(source):
    """The lines that are not blank, a comment or part of a docstring."""
    lines = dict(enumerate(source.splitlines(), 1))
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Module | ast.ClassDef | ast.FunctionDef) and ast.get_docstring(
            node
        ):
            for number in range(node.body[0].lineno, node.body[0].end_lineno + 1):
                del lines[number]
    return [line for line in lines.values() if line.strip() and not line.strip().startswith("#")]


def part_of(module):
    first = module.partition("/")[0]
    return first if first in KERNELS else "shell"


def test_the_review_guide_states_the_size_of_each_part():
    sizes = Counter()
    for module, source in SOURCES.items():
        sizes[part_of(module)] += len(code_lines(source))
        assert max(map(len, source.splitlines())) <= 100
    assert sizes.total() <= 2400
    stated = re.findall(r"^\| (\w+) \| ([0-9,]+) \|", GUIDE, re.MULTILINE)
    assert {part: int(size.replace(",", "")) for part, size in stated} == sizes


def test_no_kernel_imports_another_and_only_the_dispatch_imports_one():
    for module, source in SOURCES.items():
        depth, imported = module.count("/") + 1, set()
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.ImportFrom) and node.level >= depth:
                assert node.level == depth
                names = [node.module] if node.module else [alias.name for alias in node.names]
                imported |= {name.partition(".")[0] for name in names}
        assert module in ("kinds", "verdict") or not imported & set(KERNELS)


def test_import_boundary():
    names = [alias.name for node in NODES if isinstance(node, ast.Import) for alias in node.names]
    froms = [node for node in NODES if isinstance(node, ast.ImportFrom)]
    names += [node.module for node in froms if node.level == 0]
    assert {name.split(".")[0] for name in names} - sys.stdlib_module_names == {"gmpy2", "msgpack"}
    assert not {"importlib", "pickle", "subprocess"} & set(names)


def test_no_assert_no_float_no_evaluation():
    assert not [node for node in NODES if isinstance(node, ast.Assert)]
    assert not [n for n in NODES if isinstance(n, ast.Constant) and isinstance(n.value, float)]
    names = {node.id for node in NODES if isinstance(node, ast.Name)}
    assert not names & {"float", "mpfr", "sqrt", "eval", "exec", "__import__", "__debug__"}


def test_review_guide_names_every_rule_with_its_functions_and_a_failing_example():
    enforced = set()
    for module, source in SOURCES.items():
        for function in ast.parse(source).body:
            constants = [n.value for n in ast.walk(function) if isinstance(n, ast.Constant)]
            rules = [text for text in constants if re.fullmatch(r"[A-Z]\d", str(text))]
            enforced |= {(rule, f"{module.replace('/', '.')}.{function.name}") for rule in rules}
    rows = re.findall(r"^\| ([A-Z]\d) \| (.*) \| \[.*\]\((.*)\) \|$", GUIDE, re.MULTILINE)
    assert sorted(row[0] for row in rows) == sorted({*RULES[1], *RULES[2], *RULES[3]})
    assert {(row[0], name) for row in rows for name in re.findall("`(.*?)`", row[1])} == enforced
    alone = {entry["path"]: entry["rule"] for entry in INDEX if entry.get("alone")}
    assert all(alone[(CHECKER / link).resolve()] == rule for rule, _, link in rows)


def test_review_guide_lists_every_file():
    assert all(f"`{module}.py`" in GUIDE for module in SOURCES)


def test_package_metadata():
    project = (CHECKER / "pyproject.toml").read_text(encoding="utf-8")
    assert f'version = "{srgcheck.__version__}"' in project
    assert (CHECKER / "LICENSE").read_bytes() == (ROOT / "LICENSE").read_bytes()


def test_same_verdicts_under_python_optimised():
    paths = [str(entry["path"]) for entry in INDEX]
    command = [sys.executable, "-OO", "-m", "srgcheck", "--json", *paths]
    environment = os.environ | {"PYTHONPATH": str(CHECKER)}
    result = subprocess.run(command, capture_output=True, env=environment)
    found = [
        (line["verdict"], line["rule"]) for line in map(json.loads, result.stdout.splitlines())
    ]
    assert found == [(entry["verdict"], entry.get("rule")) for entry in INDEX]
    assert (result.returncode, result.stderr) == (1, b"")
