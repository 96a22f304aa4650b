"""The command line that the example codecs share.

The exit status is 0 for success, 1 for a rejected stream and 2 for any other trouble.
A checker starts these programs hundreds of times, so they import next to nothing.
"""

import os
import sys
from collections.abc import Callable

from errors import Rejected

MAX_TEXT_SIZE = 1 << 30
UNITS = {"KiB": 1 << 10, "MiB": 1 << 20, "GiB": 1 << 30, "B": 1}

Settings = dict[str, int]
Encoder = Callable[[bytes, Settings], bytes]
Decoder = Callable[[bytes, int, Settings], bytes]


class UsageError(Exception):
    """The command line asks for something that the spec does not define."""


class Number:
    """A setting that is a whole number in a range."""

    def __init__(self, least: int, most: int, default: int) -> None:
        self.least = least
        self.most = most
        self.default = default

    def parse(self, key: str, value: str) -> int:
        number = self.number_of(value)
        if number is None or not self.least <= number <= self.most:
            raise UsageError(f"{key} must be from {self.least} to {self.most}, not {value!r}")
        return number

    def number_of(self, value: str) -> int | None:
        is_number = value.isascii() and value.isdigit() and len(value) <= 20
        return int(value) if is_number else None


class Size(Number):
    """A number of bytes, which may carry a unit."""

    def number_of(self, value: str) -> int | None:
        for unit, factor in UNITS.items():
            if value.endswith(unit):
                number = super().number_of(value.removesuffix(unit))
                return None if number is None else number * factor
        return super().number_of(value)


class Word(Number):
    """A setting that is one of some words, numbered from 0. The first is the default."""

    def __init__(self, *words: str) -> None:
        super().__init__(0, len(words) - 1, default=0)
        self.words = words

    def parse(self, key: str, value: str) -> int:
        if value not in self.words:
            raise UsageError(f"{key} must be {' or '.join(self.words)}, not {value!r}")
        return self.words.index(value)


Codecs = dict[str, dict[str, Number]]


def parse_codec(codec: str, codecs: Codecs) -> Settings:
    """Turn NAME[:key=value,...] into all the settings (spec/primitives.md, section 7)."""
    name, colon, assignments = codec.partition(":")
    if name not in codecs:
        raise UsageError(f"the codec must be {' or '.join(codecs)}, not {name!r}")
    known = codecs[name]
    given: Settings = {}
    for assignment in assignments.split(",") if colon else []:
        key, _, value = assignment.partition("=")
        if key not in known:
            raise UsageError(f"{name} has no setting {key!r}; it has {', '.join(known)}")
        if key in given:
            raise UsageError(f"{key} is given twice")
        given[key] = known[key].parse(key, value)
    return {key: given.get(key, setting.default) for key, setting in known.items()}


def read(path: str) -> bytes:
    with open(path, "rb") as file:
        return file.read()


def read_text(path: str) -> bytes:
    if os.path.getsize(path) > MAX_TEXT_SIZE:
        raise UsageError(f"{path} is larger than 1 GiB")
    return read(path)


def run(codecs: Codecs, encode: Encoder, decode: Decoder) -> None:
    match sys.argv[1:]:
        case ["encode", codec, source, target]:
            settings = parse_codec(codec, codecs)
            result = encode(read_text(source), settings)
        case ["decode", codec, size, source, target]:
            settings = parse_codec(codec, codecs)
            text_size = Size(0, MAX_TEXT_SIZE, default=0).parse("SIZE", size)
            result = decode(read(source), text_size, settings)
        case _:
            raise UsageError("expected `encode CODEC IN OUT` or `decode CODEC SIZE IN OUT`")
    with open(target, "wb") as file:
        file.write(result)


def main(codecs: Codecs, encode: Encoder, decode: Decoder) -> int:
    """Do what the command line asks, and return the exit status."""
    try:
        run(codecs, encode, decode)
    except Rejected as error:
        print(error, file=sys.stderr)
        return 1
    except (UsageError, OSError) as error:
        print(f"{sys.argv[0]}: {error}", file=sys.stderr)
        return 2
    return 0
