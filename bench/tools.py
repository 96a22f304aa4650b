"""The compressors that are measured, as commands to run in a scratch directory."""

import json
import re
import shutil
import subprocess
from dataclasses import dataclass

TEXT = "text"
# 7-Zip and zpaq add a suffix to a name that has none.
PACKED = "packed.bin"
UNPACKED = "unpacked"
# Newer Debian packages give the program the shorter name.
SEVEN_ZIP = "7zz" if shutil.which("7zz") else "7z"


@dataclass(frozen=True)
class Command:
    words: tuple[str, ...]
    # The file that takes standard output, unless the command writes its own.
    stdout: str | None = None


@dataclass(frozen=True)
class Tool:
    name: str
    compress: Command
    decompress: Command
    group: str = "peer"


def stream_tool(name: str, packing: list[str], unpacking: list[str], group: str = "peer") -> Tool:
    return Tool(name, Command((*packing, "-c", TEXT), PACKED),
                Command((*unpacking, "-d", "-c", PACKED), UNPACKED), group)


def peer(program: str, *flags: str) -> Tool:
    return stream_tool(" ".join((program, *flags)), [program, *flags], [program])


def codec(name: str) -> Tool:
    return stream_tool(name, ["pmzip", "-T1", "-m", name], ["pmzip", "-T1"], "codec")


def level(number: int) -> Tool:
    return stream_tool(f"pmzip -{number}", ["pmzip", "-T1", f"-{number}"], ["pmzip", "-T1"],
                       "level")


def threaded(threads: int) -> Tool:
    program = ["pmzip", f"-T{threads}"]
    return stream_tool(f"pmzip -T{threads}", [*program, "--block-size=1MiB"], program, "level")


def seven_zip(name: str, *method: str) -> Tool:
    return Tool(name, Command((SEVEN_ZIP, "a", "-mmt1", *method, PACKED, TEXT)),
                Command((SEVEN_ZIP, "e", "-mmt1", "-so", PACKED), UNPACKED))


def zip_ppmd(order: int) -> Tool:
    return seven_zip(f"7-Zip ZIP PPMd o{order}", "-tzip", f"-mm=PPMd:o{order}:mem200m:a0")


def seven_zip_ppmd(order: int, mebibytes: int) -> Tool:
    """7-Zip lowers the memory to the least power of two that is 16 times the file's size."""
    return seven_zip(f"7-Zip PPMd o{order} {mebibytes}MiB", "-t7z",
                     f"-m0=PPMd:o{order}:mem{mebibytes}m")


# compress exits with 2 when its output is no smaller, unless it is forced, and reads only *.Z.
COMPRESS = Tool("compress", Command(("compress", "-f", "-c", TEXT), PACKED),
                Command(("sh", "-c", f"exec compress -d <{PACKED}"), UNPACKED))
XZ = stream_tool("xz -9", ["xz", "-T1", "-9"], ["xz", "-T1"])
ZSTD_9 = peer("zstd", "-9")
ZPAQ = Tool("zpaq -m5", Command(("zpaq", "a", PACKED, TEXT, "-m5", "-t1")),
            Command(("zpaq", "x", PACKED, TEXT, "-to", UNPACKED, "-t1")))


def peers() -> list[Tool]:
    return [COMPRESS, peer("gzip", "-6"), peer("gzip", "-9"), peer("bzip2", "-9"),
            peer("bzip3", "-b", "64"), XZ, peer("zstd", "-3"), ZSTD_9, peer("zstd", "-19"),
            zip_ppmd(8), seven_zip_ppmd(16, 256), ZPAQ]


def levels() -> list[Tool]:
    return [level(number) for number in range(1, 10)]


def level_codecs() -> dict[int, str]:
    """The codec of each level, without the settings that are at their defaults."""
    listing = subprocess.run(["pmzip", "--list-codecs"], check=True, capture_output=True, text=True)
    rows = re.findall(r"^  -(\d) +[\d.]+ ?\w+  (\S+)", listing.stdout, re.MULTILINE)
    return {int(number): name for number, name in rows}


def codecs() -> list[Tool]:
    """One for each row of pmzip's table, at its defaults."""
    listing = subprocess.run(["pmzip", "--list-codecs", "--json"], check=True, capture_output=True)
    return [codec(row["name"]) for row in json.loads(listing.stdout)["codecs"]]
