"""The questions that the benchmark answers, each as a table."""

import random
import tempfile
from dataclasses import dataclass
from pathlib import Path

from tabulate import tabulate  # type: ignore[import]

import tools
from measure import Failure, Result, measure, summaries, summarise
from tools import Tool, codec, peer, zip_ppmd

Row = dict[str, str]


@dataclass(frozen=True)
class Report:
    rows: list[Row]
    results: list[Result]


def speed(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.1f}" if value >= 1 else f"{value:.2f}"


def markdown(rows: list[Row]) -> str:
    return str(tabulate(rows, headers="keys", tablefmt="github", disable_numparse=True))


def comparison(results: list[Result]) -> list[Row]:
    return [{
        "Tool": summary.tool.name,
        "Bits per byte": f"{summary.bits_per_byte:.3f}",
        "Compress MB/s": speed(summary.compress_speed),
        "Decompress MB/s": speed(summary.decompress_speed),
        "Compress MiB": f"{summary.compress_mib:.0f}",
        "Decompress MiB": f"{summary.decompress_mib:.0f}",
    } for summary in sorted(summaries(results), key=lambda summary: -summary.bits_per_byte)]


def compare(chosen: list[Tool], files: list[Path], repeats: int) -> Report:
    results = measure(chosen, files, repeats)
    return Report(comparison(results), results)


@dataclass(frozen=True)
class Target:
    """Ours should reach these multiples of a peer's throughput."""

    ours: Tool
    compress: tuple[float, Tool]
    decompress: tuple[float, Tool]


def speed_targets() -> list[Target]:
    def alike(name: str, ratio: float, other: Tool) -> Target:
        return Target(codec(name), (ratio, other), (ratio, other))

    gzip6, gzip9, bzip2 = peer("gzip", "-6"), peer("gzip", "-9"), peer("bzip2", "-9")
    return [
        *(alike(name, 1.0, tools.COMPRESS) for name in ("lzw", "csd")),
        Target(codec("lzw-pm"), (2.5, gzip6), (0.5, gzip6)),
        *(Target(codec(name), (1.5, gzip9), (1.0, gzip9)) for name in ("lz77", "lz77-pm")),
        *(Target(codec(name), (1.5, gzip6), (1.5, bzip2)) for name in ("lzfg", "lzfg-pm")),
        *(alike(name, 1.0, zip_ppmd(4)) for name in ("ppmc", "vlppm")),
        *(alike(f"ppmii:order={order}", 1.15, zip_ppmd(order)) for order in (4, 8, 16)),
        *(alike(f"ppmdh:order={order},memory={memory}", 1.15, tools.seven_zip_ppmd(order, memory))
          for order, memory in ((6, 16), (6, 64), (16, 64), (16, 256))),
        alike("ppmvc2", 0.9, codec("ppmii:order=8")),
    ]


def targets(names: list[str], files: list[Path], repeats: int) -> Report:
    """Of the codecs with these names, or of all if there are none."""
    def is_named(target: Target, name: str) -> bool:
        return name in (target.ours.name, target.ours.name.partition(":")[0])

    every = speed_targets()
    for name in names:
        if not any(is_named(target, name) for target in every):
            raise Failure(f"{name!r} has no target; these have: "
                          + " ".join(target.ours.name for target in every))
    wanted = [target for target in every
              if not names or any(is_named(target, name) for name in names)]
    results = measure([tool for target in wanted
                       for tool in (target.ours, target.compress[1], target.decompress[1])],
                      files, repeats)

    def ratios(ours: Tool, direction: str, least: float, other: Tool) -> Row:
        seconds = {(r.tool, r.file): getattr(r, direction).seconds for r in results}
        each = [seconds[other, file] / seconds[ours, file] for file in files]
        return {
            direction.capitalize(): ", ".join(f"{ratio:.2f}" for ratio in each)
            + ("" if min(each) >= least else " (missed)"),
            f"Target to {direction}": f"{least} × {other.name}",
        }

    return Report([{"Codec": target.ours.name,
                    **ratios(target.ours, "compress", *target.compress),
                    **ratios(target.ours, "decompress", *target.decompress)}
                   for target in wanted], results)


def hard_inputs(size: int) -> dict[str, bytes]:
    noise = random.Random(1).randbytes(size)
    shorter, fibonacci = b"a", b"ab"
    while len(fibonacci) < size:
        shorter, fibonacci = fibonacci, fibonacci + shorter
    return {
        "Zeros": bytes(size),
        "Period 3": (b"abc" * size)[:size],
        "Two letters": noise.translate(b"ab" * 128),
        "Fibonacci": fibonacci[:size],
        "Random": noise,
    }


def write_all(inputs: dict[str, bytes], directory: str) -> list[Path]:
    for name, content in inputs.items():
        Path(directory, name).write_bytes(content)
    return [Path(directory, name) for name in inputs]


def relative_speeds(results: list[Result], tool: Tool, file: Path, base: Path) -> str:
    own, other = (summarise([r for r in results if r.file == path], tool) for path in (file, base))
    return (f"{own.compress_speed / other.compress_speed:.2f} / "
            f"{own.decompress_speed / other.decompress_speed:.2f}")


def cliffs(chosen: list[Tool], text: Path, repeats: int) -> Report:
    """Speeds on hard inputs, and on ten times the text, over those on the text."""
    content = text.read_bytes()
    inputs = {**hard_inputs(len(content)), "Ten times": ten_variants(content)}
    with tempfile.TemporaryDirectory(prefix="pmzip-bench-") as directory:
        files = write_all(inputs, directory)
        results = measure(chosen, [text, *files], repeats)
    return Report([{"Codec": tool.name,
                    **{file.name: relative_speeds(results, tool, file, text) for file in files},
                    "Peak MiB": f"{summarise(results, tool).compress_mib:.0f}"}
                   for tool in chosen], results)


def ten_variants(text: bytes) -> bytes:
    """With the letters rotated, so that a copy is no easier than the first."""
    letters = b"abcdefghijklmnopqrstuvwxyz"
    return b"".join(text.translate(bytes.maketrans(letters, letters[turn:] + letters[:turn]))
                    for turn in range(10))
