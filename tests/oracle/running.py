"""Runs the built programs, which PMZIP_BIN holds."""

import json
import os
import shlex
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("PMZIP_BIN", ROOT / "build/release/bin")).resolve()
ORACLE = str(BIN / "pmzip-oracle")
PMZIP = shlex.quote(str(BIN / "pmzip"))
PROSE = (ROOT / "LICENSE").read_bytes()


def oracle(*arguments, status=0, stdin=b"", env=None):
    result = subprocess.run(
        [ORACLE, *arguments], input=stdin, capture_output=True, env={**os.environ, **(env or {})}
    )
    result.out = result.stdout.decode(errors="replace")
    result.err = result.stderr.decode(errors="replace")
    assert result.returncode == status, result.out + result.err
    return result


def report(command, *arguments, **options):
    return json.loads(oracle(command, "--json", *arguments, **options).out)


def trouble(*arguments):
    return oracle(*arguments, status=2).err


def pmzip(arguments, stdin):
    command = f"{PMZIP} {arguments}"
    return subprocess.run(command, shell=True, input=stdin, capture_output=True, check=True).stdout


def write(name, content):
    Path(name).write_bytes(content)
    return name


def corpus():
    if not os.environ.get("PMZIP_CORPUS"):
        pytest.skip("skipped: set PMZIP_CORPUS (see ci/corpus)")
    return ROOT / os.environ["PMZIP_CORPUS"]


CODECS = oracle("--help").out.split("Codecs: ")[1].splitlines()[0].split()
