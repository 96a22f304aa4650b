"""Sizes past 32 bits."""

import subprocess
import zlib

from program import GIB, MIB, listed, output, started


def test_more_than_4_gib_through_pipes():
    # Runs of one byte code quickly, and the numbers show any piece that is out of place.
    pieces, size, checksum = 4 * GIB // MIB + 1, 0, 0
    with started("-1", "-o", "huge.pmz") as process:
        for number in range(pieces):
            piece = str(number).encode().ljust(MIB + 1, b".")
            process.stdin.write(piece)
            size, checksum = size + len(piece), zlib.crc32(piece, checksum)
        assert process.communicate()[1] == b"" and process.returncode == 0

    assert size > 4 * GIB
    assert listed("huge.pmz")[0]["uncompressed_size"] == size
    assert str(size).encode() in output("-l", "huge.pmz").split()

    size_back, checksum_back = 0, 0
    with started("-dc", "huge.pmz", stdout=subprocess.PIPE) as process:
        while piece := process.stdout.read(MIB):
            size_back, checksum_back = size_back + len(piece), zlib.crc32(piece, checksum_back)
        assert process.wait() == 0
    assert (size_back, checksum_back) == (size, checksum)
