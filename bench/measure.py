"""Runs tools as whole processes, and checks that each gives its input back."""

import filecmp
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from tools import PACKED, TEXT, UNPACKED, Command, Tool


class Failure(Exception):
    """A tool failed, or lost data."""


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    peak_bytes: int


@dataclass(frozen=True)
class Result:
    tool: Tool
    file: Path
    size: int
    packed_size: int
    compress: Cost
    decompress: Cost

    @property
    def bits_per_byte(self) -> float:
        return 8 * self.packed_size / self.size


@dataclass(frozen=True)
class Summary:
    """One tool over several files. Speeds are in MB/s of text."""

    tool: Tool
    bits_per_byte: float
    compress_speed: float
    decompress_speed: float
    compress_mib: float
    decompress_mib: float


def summarise(results: list[Result], tool: Tool) -> Summary:
    own = [result for result in results if result.tool == tool]
    megabytes = sum(result.size for result in own) / 1e6
    return Summary(
        tool,
        sum(result.bits_per_byte for result in own) / len(own),
        megabytes / sum(result.compress.seconds for result in own),
        megabytes / sum(result.decompress.seconds for result in own),
        max(result.compress.peak_bytes for result in own) / 2**20,
        max(result.decompress.peak_bytes for result in own) / 2**20,
    )


def summaries(results: list[Result]) -> list[Summary]:
    return [summarise(results, tool) for tool in dict.fromkeys(result.tool for result in results)]


def run(command: Command, directory: Path) -> Cost:
    # A child starts with its parent's peak, so GNU time, which is small, stands in between.
    words = ["/usr/bin/time", "--format=%M", "--output=peak", *command.words]
    with open(directory / command.stdout if command.stdout else os.devnull, "wb") as output:
        start = time.perf_counter()
        done = subprocess.run(words, cwd=directory, stdin=subprocess.DEVNULL, stdout=output,
                              stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
    if done.returncode != 0:
        raise Failure(f"{' '.join(command.words)}: {done.stderr.decode(errors='replace')}".strip())
    return Cost(seconds, 1024 * int((directory / "peak").read_text()))


def round_trip(tool: Tool, file: Path, directory: Path) -> Result:
    for name in (PACKED, UNPACKED):
        (directory / name).unlink(missing_ok=True)
    compress = run(tool.compress, directory)
    decompress = run(tool.decompress, directory)
    if not filecmp.cmp(directory / TEXT, directory / UNPACKED, shallow=False):
        raise Failure(f"{tool.name} did not give back {file}")
    return Result(tool, file, (directory / TEXT).stat().st_size,
                  (directory / PACKED).stat().st_size, compress, decompress)


# Once a tool has run this many seconds on a file, it gets no more turns there.
Enough = Callable[[Tool], float]


def measure_file(tools: list[Tool], file: Path, repeats: int, enough: Enough,
                 directory: Path) -> list[Result]:
    """The tools take turns, so that a slow spell of the machine falls on all of them."""
    shutil.copyfile(file, directory / TEXT)
    runs: dict[Tool, list[Result]] = {tool: [] for tool in tools}
    for _ in range(repeats):
        for tool, past in runs.items():
            if sum(r.compress.seconds + r.decompress.seconds for r in past) < enough(tool):
                if sys.stderr.isatty():
                    print(f"\r\033[K{tool.name} on {file.name!r}", end="", file=sys.stderr)
                past.append(round_trip(tool, file, directory))
    if sys.stderr.isatty():
        print("\r\033[K", end="", file=sys.stderr)
    return [Result(tool, file, past[0].size, past[0].packed_size,
                   min(r.compress for r in past), min(r.decompress for r in past))
            for tool, past in runs.items()]


def measure(tools: list[Tool], files: list[Path], repeats: int,
            enough: Enough | None = None) -> list[Result]:
    enough = enough or (lambda _: 2 * repeats)
    with tempfile.TemporaryDirectory(prefix="pmzip-bench-") as directory:
        return [result for file in files
                for result in measure_file(tools, file, repeats, enough, Path(directory))]
