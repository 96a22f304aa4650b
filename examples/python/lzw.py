"""The codecs lzw and lzw-pm. Section numbers are those of spec/lzw.md.

    python3 lzw.py encode CODEC IN OUT
    python3 lzw.py decode CODEC SIZE IN OUT
"""

import sys

from bits import BitReader, BitWriter
from command_line import Codecs, Number, Settings, Word, main
from errors import Rejected

CODE = Word("phased", "flat")
ENTRIES = Number(2, 1 << 24, default=1 << 18)
CODECS: Codecs = {
    "lzw": {"code": CODE, "entries": ENTRIES},
    "lzw-pm": {"order": Number(0, 4, default=2), "code": CODE, "entries": ENTRIES},
}

PHASED = 0
ESCAPE = 0


def contexts(text: bytes | bytearray, p: int, settings: Settings) -> list[bytes]:
    """Section 3.1: the contexts of the phrase at p, in the sequence that it tries them."""
    highest_order = min(settings.get("order", 0), p)
    return [bytes(text[p - order:p]) for order in range(highest_order, -1, -1)]


class Encoder:
    def __init__(self, text: bytes, settings: Settings) -> None:
        self.text = text
        self.settings = settings
        self.writer = BitWriter()
        # An encoder's entries all differ (section 5), so a dictionary can map each to its index.
        self.dictionaries: dict[bytes, dict[bytes, int]] = {}
        self.count = 0

    def write_index(self, index: int, among: int) -> None:
        if self.settings["code"] == PHASED:
            self.writer.write_phased(index, among)
        else:
            self.writer.write_flat(index, among)

    def longest_match(self, dictionary: dict[bytes, int], p: int) -> bytes:
        """Section 5. Each entry extends another, so the first miss ends the search."""
        end = p
        while end < len(self.text) and self.text[p:end + 1] in dictionary:
            end += 1
        return self.text[p:end]

    def write_phrase(self, p: int) -> int:
        """Section 4: write the phrase at p, and return its length."""
        for context in contexts(self.text, p, self.settings):
            dictionary = self.dictionaries.setdefault(context, {b"": ESCAPE})
            entry = self.longest_match(dictionary, p)
            self.write_index(dictionary[entry], len(dictionary))
            dictionary[self.text[p:p + len(entry) + 1]] = len(dictionary)  # Section 3.3.
            self.count += 1
            if entry:
                return len(entry)
        self.writer.write(self.text[p], 8)
        return 1

    def run(self) -> bytes:
        p = 0
        while p < len(self.text):
            p += self.write_phrase(p)
            if self.count >= self.settings["entries"]:  # Section 3.4.
                self.dictionaries.clear()
                self.count = 0
        return self.writer.finish()


class Decoder:
    def __init__(self, stream: bytes, size: int, settings: Settings) -> None:
        self.reader = BitReader(stream)
        self.size = size
        self.settings = settings
        self.text = bytearray()
        # An entry is a start and a length, both known while its last byte is pending (section 6.1).
        self.dictionaries: dict[bytes, list[tuple[int, int]]] = {}
        self.count = 0

    def read_index(self, among: int) -> int:
        if self.settings["code"] == PHASED:
            return self.reader.read_phased(among)
        index = self.reader.read_flat(among)
        if index >= among:
            raise Rejected("bad_index")
        return index

    def copy(self, start: int, length: int) -> None:
        if len(self.text) + length > self.size:
            raise Rejected("overshoot")
        for i in range(length):
            self.text.append(self.text[start + i])

    def read_phrase(self) -> None:
        """Section 4: append a phrase to the text."""
        p = len(self.text)
        for context in contexts(self.text, p, self.settings):
            dictionary = self.dictionaries.setdefault(context, [(0, 0)])
            index = self.read_index(len(dictionary))
            start, length = dictionary[index]
            dictionary.append((p, length + 1))  # Section 3.3.
            self.count += 1
            if index != ESCAPE:
                self.copy(start, length)
                return
        self.text.append(self.reader.read(8))

    def run(self) -> bytes:
        while len(self.text) < self.size:
            self.read_phrase()
            if self.count >= self.settings["entries"]:  # Section 3.4.
                self.dictionaries.clear()
                self.count = 0
        self.reader.finish()
        return bytes(self.text)


def encode(text: bytes, settings: Settings) -> bytes:
    return Encoder(text, settings).run()


def decode(stream: bytes, size: int, settings: Settings) -> bytes:
    return Decoder(stream, size, settings).run()


if __name__ == "__main__":
    sys.exit(main(CODECS, encode, decode))
