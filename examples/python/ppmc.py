"""The codec ppmc. Section numbers are those of spec/ppmc.md.

    python3 ppmc.py encode CODEC IN OUT
    python3 ppmc.py decode CODEC SIZE IN OUT
"""

import sys

from command_line import Codecs, Number, Settings, main
from errors import Rejected
from range_coder import RangeDecoder, RangeEncoder

CODECS: Codecs = {
    "ppmc": {
        "order": Number(0, 8, default=3),
        "ceiling": Number(2, 65535, default=65535),
        "entries": Number(8, 1 << 26, default=1 << 22),
    },
}


class FrequencyList:
    """Section 3."""

    def __init__(self) -> None:
        self.symbols: list[int] = []
        self.counts: list[int] = []

    def count(self, symbol: int, ceiling: int) -> None:
        """Sections 3.1 and 3.2."""
        if symbol in self.symbols:
            place = self.symbols.index(symbol)
            first = self.counts.index(self.counts[place])
            self.symbols[place], self.symbols[first] = self.symbols[first], symbol
            self.counts[first] += 1
        else:
            self.symbols.append(symbol)
            self.counts.append(1)
        if sum(self.counts) >= ceiling:
            self.counts = [(count + 1) // 2 for count in self.counts]

    def weights(self, excluded: set[int]) -> list[int]:
        """Section 5.1: the weights of the entries, and last that of the escape."""
        entries = zip(self.symbols, self.counts)
        escape = len(self.symbols)
        return [0 if symbol in excluded else count for symbol, count in entries] + [escape]


class Model:
    """Sections 4 and 6."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.lists: dict[bytes, FrequencyList] = {}
        self.entries = 0
        self.longest_context = b""

    def current_lists(self) -> list[FrequencyList]:
        """The lists of the next byte's contexts, from the highest order down."""
        longest = self.longest_context
        contexts = [longest[dropped:] for dropped in range(len(longest) + 1)]
        return [self.lists.setdefault(context, FrequencyList()) for context in contexts]

    def learn(self, byte: int) -> None:
        for frequencies in self.current_lists():
            found = byte in frequencies.symbols
            frequencies.count(byte, self.settings["ceiling"])
            if found:
                break
            self.entries += 1
        if self.entries >= self.settings["entries"]:
            self.lists.clear()
            self.entries = 0
        self.longest_context += bytes([byte])
        if len(self.longest_context) > self.settings["order"]:
            self.longest_context = self.longest_context[1:]


def literal_weights(excluded: set[int]) -> list[int]:
    """Section 5.2."""
    return [0 if byte in excluded else 1 for byte in range(256)]


def encode_byte(coder: RangeEncoder, model: Model, byte: int) -> None:
    """Section 5."""
    excluded: set[int] = set()
    for frequencies in model.current_lists():
        symbols = frequencies.symbols
        if excluded.issuperset(symbols):
            continue
        if byte in symbols:
            coder.encode(frequencies.weights(excluded), symbols.index(byte))
            return
        coder.encode(frequencies.weights(excluded), len(symbols))
        excluded.update(symbols)
    coder.encode(literal_weights(excluded), byte)


def decode_byte(coder: RangeDecoder, model: Model) -> int:
    """Section 5."""
    excluded: set[int] = set()
    for frequencies in model.current_lists():
        symbols = frequencies.symbols
        if excluded.issuperset(symbols):
            continue
        option = coder.decode(frequencies.weights(excluded))
        if option < len(symbols):
            return symbols[option]
        excluded.update(symbols)
    if len(excluded) == 256:
        raise Rejected("bad_escape")
    return coder.decode(literal_weights(excluded))


def encode(text: bytes, settings: Settings) -> bytes:
    coder = RangeEncoder()
    model = Model(settings)
    for byte in text:
        encode_byte(coder, model, byte)
        model.learn(byte)
    return coder.finish()


def decode(stream: bytes, size: int, settings: Settings) -> bytes:
    coder = RangeDecoder(stream)
    model = Model(settings)
    text = bytearray()
    while len(text) < size:
        text.append(decode_byte(coder, model))
        model.learn(text[-1])
    coder.finish()
    return bytes(text)


if __name__ == "__main__":
    sys.exit(main(CODECS, encode, decode))
