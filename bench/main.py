"""Measures pmzip beside Debian's compressors: whole processes, one thread, the best of some runs.

Prints a table, and writes it with every measurement as JSON and a plot of size against speed.

suites:
  sets     the published benchmark: makes the record set, measures it and the text set (under
           PMZIP_CORPUS), and judges the levels. It takes no FILE, and about ten minutes.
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

import inputs
import sets
import suites
import tools
from measure import Failure, Result, summaries
from plot import plot

SUITES = ["sets", "all", "levels", "codecs", "threads", "targets", "cliffs"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    parser.add_argument("--suite", choices=SUITES, default="all")
    parser.add_argument("-m", "--codec", action="append", default=[],
                        help="measure this codec in place of all of them; may be repeated")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each tool (3)")
    parser.add_argument("-o", "--output", type=Path, metavar="DIR",
                        default=inputs.ROOT / "build/bench",
                        help="where SUITE.md, SUITE.json and SUITE.png go (build/bench)")
    parser.add_argument("--publish", action="store_true",
                        help="with --suite sets: put the tables and plots into docs/ too")
    arguments = parser.parse_args()
    if arguments.suite == "sets":
        if arguments.files or arguments.codec:
            parser.error("--suite sets has its own files and codecs")
    elif arguments.publish:
        parser.error("--publish goes with --suite sets")
    elif not arguments.files:
        parser.error("give at least one FILE, or --suite sets")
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


def plain(results: list[Result]) -> list[dict[str, object]]:
    return [{**asdict(result), "tool": result.tool.name, "file": str(result.file)}
            for result in results]


def write_json(content: object, stem: Path) -> None:
    stem.with_suffix(".json").write_text(json.dumps(content, indent=1) + "\n")


def write_markdown(text: str, stem: Path) -> None:
    print(text)
    stem.with_suffix(".md").write_text(text + "\n", encoding="utf-8")


def write_report(report: suites.Report, stem: Path) -> None:
    write_markdown(suites.markdown(report.rows), stem)
    write_json({"table": report.rows, "results": plain(report.results)}, stem)
    plot(summaries(report.results), stem.with_suffix(".png"))
    print(f"Wrote {stem}.md, .json and .png", file=sys.stderr)


def run_sets(arguments: argparse.Namespace) -> None:
    folder, stem = arguments.output, arguments.output / "sets"
    measured = sets.measure_both(folder / "record-set", arguments.repeats)
    write_json({name: plain(results) for name, results in measured.items()}, stem)
    parts = sets.sections(measured)
    write_markdown("\n\n".join(sets.marked(*part) for part in parts.items()), stem)
    sets.draw(measured, folder)
    print(f"Wrote {stem}.md and .json, and two plots beside them", file=sys.stderr)
    if arguments.publish:
        sets.publish(parts, folder)
        print(f"Rewrote the tables and plots of {sets.MANUAL}", file=sys.stderr)


def main() -> int:
    arguments = parse_arguments()
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
        if arguments.suite == "sets":
            run_sets(arguments)
        else:
            write_report(run_suite(arguments), arguments.output / arguments.suite)
    except (Failure, OSError) as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
