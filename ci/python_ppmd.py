"""Debian's python3-ppmd, as `pmzip-oracle check` runs an encoder or a decoder.

    python_ppmd.py encode CODEC < text > stream
    python_ppmd.py decode CODEC SIZE < stream > text

`ppmdh` is a raw stream of the 7z coder, and `ppmii` a zip98 stream.
"""

import importlib
import io
import re
import sys

ppmd = importlib.import_module("ppmd")
UNITS = {"B": 1, "KiB": 2**10, "MiB": 2**20, "GiB": 2**30}


def settings_of(codec: str) -> tuple[int, int]:
    found = re.search(r"order=(\d+),memory=(\d+)(\w+)", codec)
    if not found:
        sys.exit(f"there is no order and memory in {codec}")
    return int(found[1]), int(found[2]) * UNITS[found[3]]


def encode(codec: str, text: bytes) -> bytes:
    order, memory = settings_of(codec)
    stream = io.BytesIO()
    if codec.startswith("ppmdh"):
        encoder = ppmd.Ppmd7Encoder(stream, order, memory)
    else:
        restore = int("cutoff" in codec)
        word = order - 1 + 16 * (memory // 2**20 - 1) + 4096 * restore
        stream.write(word.to_bytes(2, "little"))
        encoder = ppmd.Ppmd8Encoder(stream, order, memory, restore)
    encoder.encode(text)
    encoder.flush()
    return stream.getvalue()


def decode(codec: str, size: int, stream: io.BytesIO) -> bytes:
    if codec.startswith("ppmdh"):
        decoder = ppmd.Ppmd7Decoder(stream, *settings_of(codec))
    else:
        word = int.from_bytes(stream.read(2), "little")
        decoder = ppmd.Ppmd8Decoder(stream, word % 16 + 1, (word // 16 % 256 + 1) * 2**20,
                                    word // 4096)
    return bytes(decoder.decode(size))


if __name__ == "__main__":
    data = sys.stdin.buffer.read()
    if sys.argv[1] == "encode":
        sys.stdout.buffer.write(encode(sys.argv[2], data))
    else:
        sys.stdout.buffer.write(decode(sys.argv[2], int(sys.argv[3]), io.BytesIO(data)))
