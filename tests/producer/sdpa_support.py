"""Small programs, stand-in solvers and the command line, for the tests around SDPA."""

import json
import sys
from functools import cache
from importlib.util import find_spec

import numpy as np
import pytest

from srgcert.cli import main
from srgcert.commands.bound import bound
from srgcert.commands.prove import prove
from srgcert.problems.margins import PAPER_MARGINS
from srgcert.solvers.program import DenseBlock, Program

needs_wheel = pytest.mark.skipif(not find_spec("sdpap"), reason="SDPA-GMP is not installed")


def block(*matrices):
    return DenseBlock(np.arange(len(matrices)), np.moveaxis(np.array(matrices, float), 0, 2))


ROOT_TWO = Program(
    np.array([3.0, 1.0]),
    [block([[1, 0], [0, 2]], [[0, 1], [1, 0]]), block([[1]], [[1]])],
    np.array([[0.0, 1.0], [3.0, -1.0]]),
)
"""Maximise 3 + y with y^2 <= 2, 1 + y >= 0 and 0 <= y <= 3."""


def fake_solver(folder, body):
    """An executable that runs these Python statements, with `files` holding its options."""
    path = folder / "fake solver"
    start = "import os, subprocess, sys, time\nfiles = dict(zip(sys.argv[1::2], sys.argv[2::2]))"
    path.with_suffix(".py").write_text(f"{start}\n{body}\n")
    path.write_text(f'#!/bin/sh\nexec "{sys.executable}" -S "{path}.py" "$@"\n')
    path.chmod(0o755)
    return path


def command(capsys, *words):
    """The exit code, standard output and standard error of `srgcert WORDS`."""
    code = main([str(word) for word in words])
    return code, *capsys.readouterr()


@cache
def _certificate(kind):
    if kind == "counting":
        return prove((550, 162, 75, 36), method="counting", points=5).certificate
    if kind == "linear":
        return bound(dimension=8, inner_products="-1,-1/2,0,1/2", points=2, degree=6).certificate
    options = {"points": 4, "degree": 2, "margins": PAPER_MARGINS}
    return bound(dimension=33, inner_products="-1/9,7/27", **options).certificate


def document(kind):
    """A fresh copy of a compact certificate: `spherical`, `linear` or `counting`."""
    return json.loads(_certificate(kind))


def saved(folder, value, name="proof.json"):
    (folder / name).write_text(json.dumps(value))
    return folder / name
