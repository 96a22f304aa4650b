"""Measures pmzip beside Debian's compressors: whole processes, one thread, the best of some runs.

Prints a table, and writes it with every measurement as JSON and a plot of size against speed.

suites:
  all      the peers, every codec and every level (the default)
  levels   -1 to -9, xz -9 and zpaq -m5
  codecs   the codecs alone
  threads  one thread and two, on blocks of 1 MiB
  targets  each codec's throughput over its peer's, for each file
  cliffs   speed on hard inputs, and on ten times the first file, over the speed on that file
           (compress / decompress)
"""

import argparse
import json
import sys
from dataclasses import asdict
from pathlib import Path

from tabulate import tabulate  # type: ignore[import]

import suites
import tools
from measure import Failure, summarise
from plot import plot

SUITES = ["all", "levels", "codecs", "threads", "targets", "cliffs"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--suite", choices=SUITES, default="all")
    parser.add_argument("-m", "--codec", action="append", default=[],
                        help="measure this codec in place of all of them; may be repeated")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each tool (3)")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR",
                        default=Path(__file__).resolve().parents[1] / "build/bench",
                        help="where SUITE.md, SUITE.json and SUITE.png go (build/bench)")
    arguments = parser.parse_args()
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    for file in arguments.files:
        if not file.is_file() or file.stat().st_size == 0:
            parser.error(f"{str(file)!r} is missing, empty or not a regular file")
    return arguments


def run_suite(arguments: argparse.Namespace) -> suites.Report:
    if arguments.suite == "targets":
        return suites.targets(arguments.codec, arguments.files, arguments.repeats)
    codecs = [tools.codec(name) for name in arguments.codec] or tools.codecs()
    if arguments.suite == "cliffs":
        return suites.cliffs(codecs, arguments.files[0], arguments.repeats)
    chosen = {
        "all": [*tools.peers(), *codecs, *tools.levels()],
        "levels": [*tools.levels(), tools.XZ, tools.ZPAQ],
        "codecs": codecs,
        "threads": [tools.threaded(1), tools.threaded(2)],
    }
    return suites.compare(chosen[arguments.suite], arguments.files, arguments.repeats)


def write_report(report: suites.Report, stem: Path) -> None:
    table = tabulate(report.rows, headers="keys", tablefmt="github", disable_numparse=True)
    print(table)
    stem.with_suffix(".md").write_text(table + "\n", encoding="utf-8")
    results = [{**asdict(result), "tool": result.tool.name, "file": str(result.file)}
               for result in report.results]
    stem.with_suffix(".json").write_text(
        json.dumps({"table": report.rows, "results": results}, indent=1) + "\n")
    measured = dict.fromkeys(result.tool for result in report.results)
    plot([summarise(report.results, tool) for tool in measured], stem.with_suffix(".png"))
    print(f"Wrote {stem}.md, .json and .png", file=sys.stderr)


def main() -> int:
    arguments = parse_arguments()
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
        write_report(run_suite(arguments), arguments.output / arguments.suite)
    except (Failure, OSError) as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
