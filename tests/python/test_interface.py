"""The manual's examples, the stub, and the likeness to lzma."""

import ast
import inspect
import lzma
import re
from pathlib import Path

import pytest

import pmzip
from pmzip import _native
from samples import SOURCE

PACKAGE = Path(pmzip.__file__).parent


def test_the_examples_of_the_manual_run():
    examples = re.findall(r"```python\n(.*?)```", (SOURCE / "docs/python.md").read_text(), re.S)
    assert len(examples) >= 4
    exec("\n".join(examples), {})


@pytest.mark.parametrize("name", ["compress", "decompress", "open", "LZMAFile"])
def test_every_call_that_fits_lzma_fits_here(name):
    ours, theirs = (list(inspect.signature(getattr(module, name)).parameters.values())
                    for module in (pmzip, lzma))
    assert [(it.name, it.kind) for it in ours[:len(theirs)]] == [(it.name, it.kind)
                                                                 for it in theirs]


def assert_same_type(declared, bound):
    """pybind11 has its own words for some types, and knows no more of others than `object`."""
    words = {"ReadableBuffer": "buffer", "Callable": "function", "tuple": "tuple", "list": "list"}
    declared = ast.unparse(declared)
    expected = words.get(declared.split("[")[0], declared.removesuffix(" | None"))
    assert bound.removeprefix("pmzip._native.") in (expected, "object")


def assert_declares(body, owner):
    names = set()
    for node in body:
        if isinstance(node, ast.AnnAssign):
            names.add(node.target.id)
            kind = type(getattr(owner, node.target.id)).__name__
            assert ast.unparse(node.annotation).split("[")[0] == kind
        elif isinstance(node, ast.ClassDef):
            names.add(node.name)
            assert_declares(node.body, getattr(owner, node.name))
        elif isinstance(node, ast.FunctionDef):
            names.add(node.name)
            # pybind11 puts the signature in the docstring.
            [bound] = ast.parse(f"def {getattr(owner, node.name).__doc__.strip()}: ...").body
            assert [it.arg for it in node.args.args] == [it.arg for it in bound.args.args]
            for ours, theirs in zip(node.args.args, bound.args.args):
                if ours.arg != "self":
                    assert_same_type(ours.annotation, ast.unparse(theirs.annotation))
            assert_same_type(node.returns, ast.unparse(bound.returns))
    assert names - {"__init__"} == {name for name in vars(owner) if not name.startswith("_")}


def test_the_stub_describes_the_extension():
    """The rest of the package has its types inline, and mypy checks those against the stub."""
    assert (PACKAGE / "py.typed").exists()
    assert_declares(ast.parse((PACKAGE / "_native.pyi").read_text()).body, _native)
