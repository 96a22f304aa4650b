"""Texts and checks for the tests of the package."""

import contextlib
import os
import random
from pathlib import Path

import pytest

import pmzip

SOURCE = Path(__file__).resolve().parents[2]
# Only so that a hang fails the test.
PATIENCE = 120

_chance = random.Random(1)
_words = [bytes(_chance.choices(b"etaoinshrdlu", k=_chance.randint(1, 8))) for _ in range(200)]
LINES = [b" ".join(_chance.choices(_words, k=8)) + b"\n" for _ in range(200)]
TEXT = b"".join(LINES[:100])
SAMPLE = b"".join(LINES[100:])
SMALL_BLOCKS = {"codec": "lzw", "block_size": 1000}
FRAME = pmzip.compress(TEXT, **SMALL_BLOCKS)


def build_folder():
    return Path(os.environ.get("PMZIP_BUILD_DIR", SOURCE / "build/release"))


@contextlib.contextmanager
def fails_with(name):
    with pytest.raises(pmzip.Error, match=f"^{name}: ") as caught:
        yield caught
    assert caught.value.name == name


def damaged(data, offset):
    return data[:offset] + bytes([data[offset] ^ 0x55]) + data[offset + 1:]
