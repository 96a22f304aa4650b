"""The reference engine: the specs as code, and so the oracle for another implementation.

It gives the same bytes as the rest of the package, slowly, and can report each step and each rule
on the way. When it rejects data, the Error's `section` tells which rule of the specs is broken, and
its `text` what was decoded before.
"""

import dataclasses
import functools
from typing import Any, Callable, Literal

from pmzip import _arguments, _dictionary, _native
from pmzip._arguments import (FORMAT_AUTO, FORMAT_PMZ, FORMAT_RAW, Buffer, amount, byte_view,
                              codec_text)

__all__ = ["Dictionary", "Firing", "Rule", "Step", "compress", "decompress", "rules", "steps"]


@dataclasses.dataclass(frozen=True, slots=True)
class Step:
    """One choice that is coded. An encoder and a decoder report the same steps."""

    section: str
    """Where the step is specified, such as "lzw 3.2"."""
    choice: str
    """One word: "match", "escape", "literal", "symbol" ..."""
    offset: int
    length: int
    """The step codes `length` bytes of the text from `offset` on; an escape codes none."""
    order: int | None
    """The context is this many bytes before `offset`."""
    source: str
    """Whom the bits are charged to, if not to the order or the choice."""
    fields: dict[str, int]
    """The numbers behind the choice, such as {"index": 5, "entries": 12}."""
    position: float
    bits: float
    """Where the step starts in its stream or its block's payload, and what it costs, in bits."""


@dataclasses.dataclass(frozen=True, slots=True)
class Rule:
    """A named rule of the specs."""

    name: str
    section: str
    summary: str
    kind: Literal["ordinary", "event", "rejection"]
    side: Literal["both", "encoder", "decoder"]


@dataclasses.dataclass(frozen=True, slots=True)
class Firing:
    """One application of a rule, after `offset` bytes of the text and `position` bits."""

    rule: Rule
    offset: int
    position: float
    fields: dict[str, int]


OnStep = Callable[[Step], object]
OnRule = Callable[[Firing], object]

_rule: Callable[..., Rule] = functools.cache(Rule)


def _listeners(on_step: OnStep | None, on_rule: OnRule | None) -> tuple[Any, Any]:
    """The same, for the native module, which passes plain values."""
    return (None if on_step is None else lambda *values: on_step(Step(*values)),
            None if on_rule is None else lambda rule, *rest: on_rule(Firing(_rule(*rule), *rest)))


class Dictionary:
    """Like pmzip.Dictionary, but it reads the sample anew for each message."""

    def __init__(self, sample: Buffer, codec: str | None = None) -> None:
        self.sample = byte_view(sample).tobytes()
        self.codec = _native.DEFAULT_DICTIONARY_CODEC if codec is None else codec_text(codec)

    def compress(self, message: Buffer, *, on_step: OnStep | None = None,
                 on_rule: OnRule | None = None) -> bytes:
        return _native.reference_encode("message", self.codec, byte_view(message), 0, self.sample,
                                        *_listeners(on_step, on_rule))

    def decompress(self, data: Buffer, max_size: int | None = None, *,
                   on_step: OnStep | None = None, on_rule: OnRule | None = None) -> bytes:
        return _native.reference_decode("message", self.codec, byte_view(data),
                                        amount("max_size", max_size), self.sample,
                                        *_listeners(on_step, on_rule))

    def rules(self) -> list[Rule]:
        """The rules that a message can meet at the codec's settings."""
        return [_rule(*rule) for rule in _native.reference_rules("message", self.codec)]


_AnyDictionary = Dictionary | _dictionary.Dictionary


def _sample_of(dictionary: _AnyDictionary | Buffer | None) -> bytes | None:
    if isinstance(dictionary, (Dictionary, _dictionary.Dictionary)):
        return dictionary.sample
    return None if dictionary is None else byte_view(dictionary).tobytes()


def compress(data: Buffer, format: str = FORMAT_PMZ, *, preset: int | None = None,
             codec: str | None = None, block_size: int | None = None,
             dictionary: _AnyDictionary | Buffer | None = None, on_step: OnStep | None = None,
             on_rule: OnRule | None = None) -> bytes:
    """Like pmzip.compress(). A listener may raise, to stop the work."""
    if preset is None and codec is None and isinstance(dictionary,
                                                       (Dictionary, _dictionary.Dictionary)):
        codec = dictionary.codec
    chosen = _arguments.codec_to_write(format, preset, codec, block_size, dictionary)
    return _native.reference_encode(format, chosen, byte_view(data),
                                    amount("block_size", block_size, _native.DEFAULT_BLOCK_SIZE),
                                    _sample_of(dictionary), *_listeners(on_step, on_rule))


def decompress(data: Buffer, format: str = FORMAT_AUTO, *, codec: str | None = None,
               size: int | None = None, max_size: int | None = None,
               dictionary: _AnyDictionary | Buffer | None = None, on_step: OnStep | None = None,
               on_rule: OnRule | None = None) -> bytes:
    """Like pmzip.decompress(). A listener may raise, to stop the work."""
    format = _arguments.format_to_read(format, codec, size, max_size, dictionary)
    limit = amount("size", size, amount("max_size", max_size))
    return _native.reference_decode(format, "" if codec is None else codec_text(codec),
                                    byte_view(data), limit, _sample_of(dictionary),
                                    *_listeners(on_step, on_rule))


def steps(data: Buffer, codec: str, format: str = FORMAT_RAW) -> list[Step]:
    """The steps by which the codec encodes `data`."""
    found: list[Step] = []
    compress(data, format, codec=codec, on_step=found.append)
    return found


def rules(codec: str, format: str = FORMAT_RAW) -> list[Rule]:
    """The rules that some data can meet at the codec's settings, without a dictionary."""
    chosen = _arguments.codec_to_write(format, None, codec, None, None)
    return [_rule(*rule) for rule in _native.reference_rules(format, chosen)]
