"""The range coder. Section numbers are those of spec/range_coder.md.

A choice is given as the list of its options' weights, and an option as its place in that list.
"""

from errors import Rejected

WINDOW = 1 << 64
HALF_WINDOW = 1 << 32
FIRST_RANGE = WINDOW - 1


def ending(last_range: int) -> tuple[int, int]:
    """Section 5.1: the ending's length in bytes, and its block."""
    if last_range == FIRST_RANGE:
        return 0, 1
    length = next(k for k in range(1, 6) if 2 * 256 ** (8 - k) <= last_range)
    return length, 256 ** (8 - length)


class RangeEncoder:
    def __init__(self) -> None:
        self.stream = bytearray()
        self.low = 0
        self.range = FIRST_RANGE

    def add(self, amount: int) -> None:
        """Section 3.1."""
        carry, self.low = divmod(self.low + amount, WINDOW)
        place = len(self.stream)
        while carry:
            place -= 1
            carry, self.stream[place] = divmod(self.stream[place] + 1, 256)

    def encode(self, weights: list[int], option: int) -> None:
        """Section 3.2."""
        unit = self.range // sum(weights)
        self.add(unit * sum(weights[:option]))
        self.range = unit * weights[option]
        if self.range < HALF_WINDOW:
            self.stream += (self.low // HALF_WINDOW).to_bytes(4, "big")
            self.low = self.low % HALF_WINDOW * HALF_WINDOW
            self.range *= HALF_WINDOW

    def finish(self) -> bytes:
        """Section 5.2."""
        length, block = ending(self.range)
        self.add(-self.low % block)
        return bytes(self.stream) + self.low.to_bytes(8, "big")[:length]


class RangeDecoder:
    def __init__(self, stream: bytes) -> None:
        self.stream = stream
        self.bytes_read = 0
        self.range = FIRST_RANGE
        self.code = self.read(8)

    def read(self, count: int) -> int:
        """Section 4.1."""
        present = self.stream[self.bytes_read:self.bytes_read + count]
        self.bytes_read += count
        return int.from_bytes(present.ljust(count, b"\0"), "big")

    def require_certainty(self) -> None:
        """Section 4.3."""
        missing = self.bytes_read - len(self.stream)
        if missing > 0 and self.code + 256**missing > self.range:
            raise Rejected("truncated")

    def decode(self, weights: list[int]) -> int:
        """Section 4.2."""
        self.require_certainty()
        total = sum(weights)
        unit = self.range // total
        target = self.code // unit
        if target >= total:
            raise Rejected("bad_interval")
        option = start = 0
        while start + weights[option] <= target:
            start += weights[option]
            option += 1
        self.code -= unit * start
        self.range = unit * weights[option]
        if self.range < HALF_WINDOW:
            self.code = self.code * HALF_WINDOW + self.read(4)
            self.range *= HALF_WINDOW
        self.require_certainty()
        return option

    def finish(self) -> None:
        """Section 5.3."""
        length, block = ending(self.range)
        shifted_bytes = self.bytes_read - 8
        if len(self.stream) < shifted_bytes + length:
            raise Rejected("truncated")
        if len(self.stream) > shifted_bytes + length:
            raise Rejected("trailing_data")
        if self.code >= block:
            raise Rejected("bad_ending")
