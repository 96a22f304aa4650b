"""Bits, and the flat and phased codes. Section numbers are those of spec/primitives.md."""

from errors import Rejected


def ceil_log2(n: int) -> int:
    return (n - 1).bit_length()


class BitWriter:
    def __init__(self) -> None:
        self.stream = bytearray()
        self.held = 0  # The bits that do not fill a byte yet.
        self.held_count = 0

    def write(self, value: int, width: int) -> None:
        """Section 2.1."""
        self.held = self.held << width | value
        self.held_count += width
        while self.held_count >= 8:
            self.held_count -= 8
            byte, self.held = divmod(self.held, 1 << self.held_count)
            self.stream.append(byte)

    def write_flat(self, value: int, among: int) -> None:
        """Section 3."""
        self.write(value, ceil_log2(among))

    def write_phased(self, value: int, among: int) -> None:
        """Section 4."""
        width = ceil_log2(among)
        short_codewords = (1 << width) - among
        if value < short_codewords:
            self.write(value, width - 1)
        else:
            self.write(value + short_codewords, width)

    def finish(self) -> bytes:
        """Section 2.3."""
        self.write(0, -self.held_count % 8)
        return bytes(self.stream)


class BitReader:
    def __init__(self, stream: bytes) -> None:
        self.stream = stream
        self.bytes_taken = 0
        self.held = 0  # The unread bits of the bytes taken.
        self.held_count = 0

    def read(self, width: int) -> int:
        """Sections 2.1 and 2.2."""
        while self.held_count < width:
            if self.bytes_taken == len(self.stream):
                raise Rejected("truncated")
            self.held = self.held << 8 | self.stream[self.bytes_taken]
            self.held_count += 8
            self.bytes_taken += 1
        self.held_count -= width
        value, self.held = divmod(self.held, 1 << self.held_count)
        return value

    def read_flat(self, among: int) -> int:
        """Section 3. The value may be `among` or more."""
        return self.read(ceil_log2(among))

    def read_phased(self, among: int) -> int:
        """Section 4."""
        if among == 1:
            return 0
        width = ceil_log2(among)
        short_codewords = (1 << width) - among
        value = self.read(width - 1)
        if value < short_codewords:
            return value
        return 2 * value + self.read(1) - short_codewords

    def finish(self) -> None:
        """Section 2.3."""
        if self.bytes_taken < len(self.stream):
            raise Rejected("trailing_data")
        if self.held != 0:
            raise Rejected("bad_padding")
