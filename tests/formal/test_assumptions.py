"""Which assumptions pass, and what `make` says of the Coq that it finds."""

import os
import shutil
import subprocess

import pytest

import srgcert
from tests.formal.support import COUNTING, LIBRARY

FORGED = """\
{before}
From SrgCert Require Import Definitions.
From mathcomp Require Import fintype ssrbool.
From Coq Require Import NArith.
Theorem no_graph : forall (T : finType) (adj : rel T), ~ srg 10 3 0 1 adj.
Proof. destruct {axiom}. Qed.
Definition theorems := (no_graph).
"""
AXIOM = "Axiom add_spec : False.\n"


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, **options)
    return done.returncode, " ".join((done.stdout + done.stderr).split())


@pytest.mark.coq
@pytest.mark.parametrize(
    ("before", "axiom", "named"),
    [
        ("From SrgCert Require Uint63.", "Uint63.add_spec", "SrgCert.Uint63.add_spec"),
        (f"Module Uint63. {AXIOM} End Uint63.", "Uint63.add_spec", "Claim.Uint63.add_spec"),
        (
            f"Module Uint63Axioms. {AXIOM} End Uint63Axioms.",
            "Uint63Axioms.add_spec",
            "Claim.Uint63Axioms.add_spec",
        ),
    ],
    ids=["a file of the library", "a module of the claim", "under Rocq's name"],
)
def test_an_axiom_with_an_allowed_name_is_refused(tmp_path, before, axiom, named):
    """The forged theorem says that the Petersen graph does not exist."""
    srgcert.formalize(COUNTING, tmp_path)
    (tmp_path / "library/Uint63.v").write_text(AXIOM)
    (tmp_path / "Certificate.v").write_text("")
    (tmp_path / "Claim.v").write_text(FORGED.format(before=before, axiom=axiom))
    code, printed = run("make", "-C", tmp_path)
    assert code != 0, printed
    assert f"are not allowed: {named}" in printed, printed


@pytest.mark.parametrize(
    ("root", "located", "listing", "passes", "said"),
    [
        ("Coq", ["Coq.{}.Uint63"], "Axioms:\nUint63.add_spec : P", True, "Uint63.add_spec"),
        (
            "Corelib",
            ["Corelib.{}.Uint63Axioms"],
            "Axioms:\nUint63Axioms.add_spec :\n  P",
            True,
            "Uint63Axioms.add_spec",
        ),
        ("Coq", [], "Closed under the global context", True, "Assumed: nothing."),
        (
            "Coq",
            ["SrgCert.Uint63", "Coq.{}.Uint63"],
            "Axioms:\nUint63.add_spec : False",
            False,
            "not allowed: SrgCert.Uint63.add_spec",
        ),
        ("Coq", ["Corelib.{}.Uint63"], "Axioms:\nUint63.add_spec : False", False, "not allowed"),
        ("Coq", [], "Axioms:\nUint63.add_spec : P", False, "not allowed: Uint63.add_spec"),
        ("Coq", ["Coq.{}.Uint63"], "", False, "no list of assumptions"),
    ],
    ids=["Coq 8", "Rocq 9", "none", "imitated", "another root", "not located", "no listing"],
)
def test_a_name_is_judged_by_where_it_lies(tmp_path, root, located, listing, passes, said):
    folder = "Numbers.Cyclic.Int63"
    answers = "".join(f"Constant {module.format(folder)}.add_spec\n" for module in located)
    (tmp_path / "listing").write_text(listing)
    program = ["awk", "-v", f"home={root}.{folder}", "-f", LIBRARY / "assumptions.awk"]
    inputs = [LIBRARY / "assumptions.txt", "-", tmp_path / "listing"]
    code, printed = run(*program, *inputs, input=answers + "\n")
    assert (code == 0) == passes and said in printed, printed


@pytest.mark.parametrize(("version", "tried"), [("8.16.1", True), ("8.20.1", True), ("9.0", False)])
def test_an_untried_version_is_named(tmp_path, version, tried):
    shutil.copy(LIBRARY / "Makefile", tmp_path)
    for name in ("coqc", "coqdep"):
        (tmp_path / name).write_text(f'#!/bin/sh\n[ "$1" != --print-version ] || echo {version}\n')
        (tmp_path / name).chmod(0o755)
    path = f"{tmp_path}{os.pathsep}{os.environ['PATH']}"
    code, printed = run("make", "-C", tmp_path, "checker", env={"PATH": path})
    assert code == 0, printed
    assert (f"Coq {version}, with which the library has not been tried" in printed) != tried
