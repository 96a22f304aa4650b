"""The codecs lz77 and lz77-pm. Section numbers are those of spec/lz77.md.

    python3 lz77.py encode CODEC IN OUT
    python3 lz77.py decode CODEC SIZE IN OUT
"""

import sys
from bisect import bisect_left

from bits import BitReader, BitWriter
from command_line import Codecs, Number, Settings, Size, main
from errors import Rejected

BUFFER = Size(16, 16 << 20, default=256 << 10)
CODECS: Codecs = {
    "lz77": {"buffer": BUFFER},
    "lz77-pm": {
        "order": Number(0, 2, default=1),
        "threshold1": Number(1, 1 << 24, default=300),
        "threshold2": Number(1, 1 << 24, default=2000),
        "buffer": BUFFER,
    },
}

LENGTH_BITS = 4
ESCAPE = 0
SHORTEST_MATCH = 2
LONGEST_MATCH_BY_ORDER = (16, 16, 15)


class Dictionaries:
    """The positions of one buffer, listed by their contexts (section 3)."""

    def __init__(self, settings: Settings) -> None:
        highest_order = settings.get("order", 0)
        self.thresholds = [1] + [settings[f"threshold{k}"] for k in range(1, highest_order + 1)]
        self.positions: dict[bytes, list[int]] = {}
        self.listed = 0

    def contexts(self, buffer: bytes | bytearray, p: int) -> list[bytes]:
        """Section 3.2, from the highest order down. A context's order is its length."""
        highest_order = min(len(self.thresholds) - 1, p)
        return [bytes(buffer[p - order:p]) for order in range(highest_order, -1, -1)]

    def used(self, buffer: bytes | bytearray, p: int) -> list[tuple[int, list[int]]]:
        """Section 3.3: the orders used at p, from the highest down, with their dictionaries."""
        for q in range(self.listed, p):
            for context in self.contexts(buffer, q):
                self.positions.setdefault(context, []).append(q)
        self.listed = p
        return [
            (len(context), self.positions[context])
            for context in self.contexts(buffer, p)
            if len(self.positions.get(context, [])) >= self.thresholds[len(context)]
        ]


def length_limit(order: int, bytes_left: int) -> int:
    """Section 4.2."""
    return min(LONGEST_MATCH_BY_ORDER[order], bytes_left)


def best_match(buffer: bytes, p: int, order: int) -> tuple[int, int] | None:
    """Section 5: the position and length of the earliest of the longest matches."""
    best = None
    found = 0
    for length in range(SHORTEST_MATCH, length_limit(order, len(buffer) - p) + 1):
        # A search for the phrase with its context finds only positions of this dictionary.
        found = buffer.find(buffer[p - order:p + length], found)
        if found + order == p:
            break
        best = (found + order, length)
    return best


def encode_phrase(writer: BitWriter, dictionaries: Dictionaries, buffer: bytes, p: int) -> int:
    """Section 4: write the phrase at p, and return its length."""
    for order, positions in dictionaries.used(buffer, p):
        match = best_match(buffer, p, order)
        if match is not None:
            q, length = match
            writer.write(length - 1, LENGTH_BITS)
            writer.write_flat(bisect_left(positions, q), len(positions))
            return length
        writer.write(ESCAPE, LENGTH_BITS)
    writer.write(buffer[p], 8)
    return 1


def encode(text: bytes, settings: Settings) -> bytes:
    writer = BitWriter()
    for start in range(0, len(text), settings["buffer"]):
        buffer = text[start:start + settings["buffer"]]
        dictionaries = Dictionaries(settings)
        p = 0
        while p < len(buffer):
            p += encode_phrase(writer, dictionaries, buffer, p)
    return writer.finish()


def decode_phrase(
    reader: BitReader, dictionaries: Dictionaries, buffer: bytearray, buffer_end: int, text_end: int
) -> None:
    """Section 6: append a phrase to the buffer. Both ends count from the buffer's start."""
    p = len(buffer)
    for order, positions in dictionaries.used(buffer, p):
        length_field = reader.read(LENGTH_BITS)
        if length_field == ESCAPE:
            continue
        length = length_field + 1
        index = reader.read_flat(len(positions))
        if index >= len(positions):
            raise Rejected("bad_index")
        if p + length > text_end:
            raise Rejected("overshoot")
        if length > length_limit(order, buffer_end - p):
            raise Rejected("bad_length")
        for i in range(length):
            buffer.append(buffer[positions[index] + i])
        return
    buffer.append(reader.read(8))


def decode(stream: bytes, size: int, settings: Settings) -> bytes:
    reader = BitReader(stream)
    text = bytearray()
    while len(text) < size:
        text_end = size - len(text)
        buffer_end = min(settings["buffer"], text_end)
        buffer = bytearray()
        dictionaries = Dictionaries(settings)
        while len(buffer) < buffer_end:
            decode_phrase(reader, dictionaries, buffer, buffer_end, text_end)
        text += buffer
    reader.finish()
    return bytes(text)


if __name__ == "__main__":
    sys.exit(main(CODECS, encode, decode))
