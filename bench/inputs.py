"""The two sets of files on which the published figures are measured."""

import hashlib
import os
import random
import sys
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

from measure import Failure

ROOT = Path(__file__).resolve().parents[1]
TEXT_SET = ["calgary/book1", "large/bible.txt", "large/world192.txt",
            "silesia/dickens", "silesia/reymont", "silesia/xml"]
# The start of each file's SHA-256 on Debian 12. Other releases ship other versions of the files.
RECORD_HASHES = {
    "UnicodeData.txt": "806e9aed65037197",
    "allkeys.txt": "1827227524d4ad16",
    "headers": "df035ffe7234675f",
    "iso_639-3.json": "9636ce5266053867",
    "oui.csv": "6a2a3bb4983b3edc",
    "sensor.csv": "ad6d4890d2af25fb",
}


def text_set() -> list[Path]:
    corpus = Path(os.environ.get("PMZIP_CORPUS") or ROOT / "corpus")
    files = [corpus / name for name in TEXT_SET]
    for file in files:
        if not file.is_file():
            raise Failure(f"{str(file)!r} is missing: run ci/corpus, or set PMZIP_CORPUS")
    return files


def installed(path: str, package: str) -> Path:
    if not os.path.exists(path):
        raise Failure(f"{path} is missing: the record set takes it from Debian's {package}")
    return Path(path)


def library_headers(size: int) -> bytes:
    """The start of the C++ library's headers, joined in the order of their paths."""
    folder = installed("/usr/include/c++/12", "libstdc++-12-dev")
    joined = bytearray()
    for path in sorted(filter(Path.is_file, folder.rglob("*")), key=str):
        joined += path.read_bytes()
    return bytes(joined[:size])


def sensor_rows(count: int) -> Iterator[str]:
    """Four sensors take turns, one a second, to report a temperature that wanders."""
    noise = random.Random(5)
    time = datetime(2024, 12, 12, 10, 40, 1)
    degrees = 20.0
    for number in range(count):
        degrees += noise.gauss(0, 0.05)
        yield f"{number},{time:%Y-%m-%dT%H:%M:%S},sensor{number % 4},{degrees:.2f},OK\n"
        time += timedelta(seconds=1)


def write_record_set(folder: Path) -> list[Path]:
    shipped = [installed("/usr/share/unicode/UnicodeData.txt", "unicode-data"),
               installed("/usr/share/unicode/allkeys.txt", "unicode-data"),
               installed("/usr/share/iso-codes/json/iso_639-3.json", "iso-codes"),
               installed("/usr/share/ieee-data/oui.csv", "ieee-data")]
    contents = {path.name: path.read_bytes() for path in shipped}
    contents["headers"] = library_headers(8_000_000)
    contents["sensor.csv"] = "".join(sensor_rows(60_000)).encode()

    folder.mkdir(parents=True, exist_ok=True)
    for name, expected in RECORD_HASHES.items():
        (folder / name).write_bytes(contents[name])
        if not hashlib.sha256(contents[name]).hexdigest().startswith(expected):
            print(f"bench/run: {name} is not as on Debian 12, so its sizes will differ from the "
                  "published ones", file=sys.stderr)
    return [folder / name for name in RECORD_HASHES]
