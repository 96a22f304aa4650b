"""The published benchmark: both sets in one run, and the parts of the manual that come from it."""

import math
import re
import shutil
from pathlib import Path

import claims
import inputs
import tools
from measure import Failure, Result, measure, summaries
from plot import plot
from suites import Row, comparison, markdown
from tools import Tool

MANUAL = inputs.ROOT / "docs/performance.md"
PLOTS = {claims.TEXT: "benchmark.png", claims.RECORD: "benchmark-records.png"}
# Their speeds decide a target with little to spare, so they get every run.
CLOSELY_TIMED = (claims.DEFAULT, claims.PPMVC, claims.PHRASE, tools.ZSTD_9)


def enough_seconds(tool: Tool) -> float:
    """Keeps the whole run to about ten minutes, of which zpaq's single turn takes three."""
    return math.inf if tool in CLOSELY_TIMED else 1.5


def measure_both(record_folder: Path, repeats: int) -> dict[str, list[Result]]:
    texts, records = inputs.text_set(), inputs.write_record_set(record_folder)
    on_both = [*tools.peers(), *tools.levels(), claims.PPMVC]
    of_levels = tools.level_codecs().values()
    others = [tool for tool in tools.codecs() if tool.name not in of_levels]
    return {claims.TEXT: measure([*on_both, *others], texts, repeats, enough_seconds),
            claims.RECORD: measure(on_both, records, repeats, enough_seconds)}


def file_rows(sets: dict[str, list[Result]]) -> list[Row]:
    columns = [tools.XZ, claims.PPMVC, claims.DEFAULT, tools.ZPAQ, tools.level(9)]
    bits = {(result.file, result.tool): result.bits_per_byte
            for results in sets.values() for result in results}
    return [{"File": file.name, **{tool.name: f"{bits[file, tool]:.3f}" for tool in columns}}
            for file in dict.fromkeys(file for file, _ in bits)]


def sections(sets: dict[str, list[Result]]) -> dict[str, str]:
    """Markdown, by the name of its place in the manual."""
    levels = [{"Level": f"`-{number}`", "Codec": f"`{codec}`"}
              for number, codec in tools.level_codecs().items()]
    return {
        "levels": markdown(levels),
        **{f"{name} set": markdown(comparison(results)) for name, results in sets.items()},
        "files": markdown(file_rows(sets)),
        "targets": markdown(claims.target_rows(sets)) + "\n\n" + claims.verdict_on_levels(sets),
    }


def draw(sets: dict[str, list[Result]], folder: Path) -> None:
    for name, results in sets.items():
        plot(summaries(results), folder / PLOTS[name])


def marked(name: str, content: str) -> str:
    return f"<!-- bench: {name} -->\n\n{content}\n\n<!-- end -->"


def with_sections(page: str, parts: dict[str, str]) -> str:
    for name, content in parts.items():
        place = re.search(f"<!-- bench: {name} -->.*?<!-- end -->", page, re.DOTALL)
        if not place:
            raise Failure(f"{MANUAL} has no place marked <!-- bench: {name} -->")
        page = page[:place.start()] + marked(name, content) + page[place.end():]
    return page


def publish(parts: dict[str, str], folder: Path) -> None:
    MANUAL.write_text(with_sections(MANUAL.read_text(encoding="utf-8"), parts), encoding="utf-8")
    for name in PLOTS.values():
        shutil.copyfile(folder / name, MANUAL.with_name(name))
