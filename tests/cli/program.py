"""Runs the real pmzip, and makes text for it."""

import contextlib
import functools
import json
import os
import random
import subprocess
import time
from pathlib import Path

import pytest

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("PMZIP_BIN", SOURCE / "build/release/bin"))
PMZIP = str(BIN / "pmzip")
SANITIZED = "PMZIP_SANITIZED" in os.environ
KIB, MIB, GIB = 1 << 10, 1 << 20, 1 << 30
ENGINES = ["--engine=optimized", "--engine=reference"]

# Only so that a hang fails the test.
PATIENCE = 120

needs_plain_build = pytest.mark.skipif(SANITIZED, reason="sanitizers change the use of memory")


def environment(faults=None):
    """`faults` are those of faults.cpp. A sanitizer's report gets an exit status of its own."""
    variables = dict(os.environ, PATH=f"{BIN}:{os.environ['PATH']}")
    for name in ["PMZIP_OPT", "GREP", "LESS", "LESSSECURE", "POSIXLY_CORRECT"]:
        variables.pop(name, None)
    for name in ["ASAN_OPTIONS", "UBSAN_OPTIONS"]:
        variables[name] = os.environ.get(name, "") + ":exitcode=99"
    if faults:
        variables["LD_PRELOAD"] = os.environ["PMZIP_FAULTS"]
        variables.update({f"FAULT_{name}": str(value) for name, value in faults.items()})
    return variables


def run(*arguments, data=b"", status=0, says=None, faults=None, program="pmzip", variables=None,
        **options):
    """Checks the exit status and standard error, which must be empty unless it `says` something."""
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    if "stdin" not in options:
        options["input"] = data
    result = subprocess.run(
        [BIN / program, *arguments], env=environment(faults) | (variables or {}),
        timeout=PATIENCE, **options
    )
    message = (result.stderr or b"").decode()
    assert result.returncode == status, message
    if says is None:
        assert message == ""
    else:
        assert says in message
    return result


def output(*arguments, **options):
    return run(*arguments, **options).stdout


@contextlib.contextmanager
def started(*arguments, faults=None, **options):
    options = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    with subprocess.Popen([PMZIP, *arguments], env=environment(faults), **options) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.002)


def listed(*arguments, **options):
    return json.loads(output("-l", "--json", *arguments, **options))["files"]


def prose(size, seed=1):
    """Words of a made-up language, a few of them common."""
    chance = random.Random(seed)
    words = ["".join(chance.choices("etaoinshrdlu", k=chance.randint(1, 8))) for _ in range(2000)]
    weights = [1 / rank for rank in range(1, len(words) + 1)]
    text = " ".join(chance.choices(words, weights, k=size // 2 + 1))
    return text.encode()[:size]


def noise(size):
    return random.Random(size).randbytes(size)


TEXT = prose(3000)


def write(name, data=TEXT):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(data)
    return path


def read(name):
    return Path(name).read_bytes()


def names(directory="."):
    """Everything in and below the directory, hidden files too."""
    return sorted(str(path.relative_to(directory)) for path in Path(directory).rglob("*"))


@functools.cache
def pack_once(data, *arguments):
    return output(*arguments, data=data)


def pack(data=TEXT, *arguments):
    """Many tests start from the same frame, and a run is slow under the sanitizers."""
    return pack_once(bytes(data), *arguments)


def unpack(frame, *arguments):
    return output("-d", *arguments, data=frame)
