"""Which of the reference's code a port of one codec would have."""

import re
import tomllib
from functools import cache
from pathlib import Path, PurePath

from baseline import Baseline
from declarations import declarations_in
from mutants import NOT_CODE, Mutant
from processes import Trouble

# What the reference tells of itself is no part of a port.
REPORTING_FILE = re.compile(
    r"(rules?|rule_list|rule_tools|reporter|trace|watched|edges)\.[ch]pp$")
REPORTING = re.compile(r"\btrace_?(\(\))?(\.|->)(step|spend|apply)|\breport(er)?_?(\.|->)"
                       r"|\.reserve\(|\b(report\w*|apply_\w+|would_show)(<\w+>)?\(")
# The subjects that are no codec, but one in a format that allows only some of its settings.
FORMATS = {"zip98": "ppmii", "7z": "ppmdh"}


def algorithms(baseline: Baseline) -> dict[str, str]:
    """Each subject's."""
    rows = re.findall(r'X\(\d+, "([\w-]+)", (\w+),', baseline.text("common/codec_list.hpp"))
    return {**dict(rows), **FORMATS}


@cache
def files_of_port(baseline: Baseline, subject: str) -> set[str]:
    """The algorithm's folder, what that includes, and the sources of those headers."""
    folder = f"reference/{algorithms(baseline)[subject]}/"
    waiting = [file for file in baseline.files if file.startswith(folder)]
    if subject == "zip98":
        waiting.remove("reference/ppmii/ppmii.cpp")
        waiting.append("reference/formats/zip98.cpp")
    files: set[str] = set()
    while waiting:
        if (file := waiting.pop()) in files:
            continue
        files.add(file)
        waiting += re.findall(r'#include "(reference/\w+/\w+\.hpp)"', baseline.text(file))
        twin = str(PurePath(file).with_suffix(".cpp"))
        waiting += [twin] if twin in baseline.files else []
        if file.startswith("reference/coders/"):
            continue
        # A model's methods may fill several files.
        for name in re.findall(r"^class (\w+)[^;]*$", baseline.text(file), re.MULTILINE):
            waiting += [each for each in baseline.files
                        if PurePath(each).parent == PurePath(file).parent
                        and re.search(rf"^\S.* {name}::", baseline.text(each), re.MULTILINE)]
    return files


@cache
def reporting_lines(source: str) -> set[int]:
    """The statements that only report, with any block that they open, as a function's body."""
    lines = set()
    depth = None
    for number, line in enumerate(source.split("\n"), 1):
        code = NOT_CODE.sub("", line).rstrip()
        if depth is None and REPORTING.search(code):
            depth = 0
        if depth is not None:
            lines.add(number)
            depth += code.count("{") - code.count("}")
            if depth <= 0 and code.endswith((";", "}")):
                depth = None
    return lines


@cache
def entries_of(file: str, key: str, subject: str) -> list[dict[str, str]]:
    table = tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8"))
    return [entry for entry in table[key] if subject in entry.get("only", [subject])]


def foreign_lines(file: str, source: str, subject: str) -> set[int]:
    """Those that not_in_ports.toml leaves out."""
    lines: set[int] = set()
    for entry in entries_of("not_in_ports.toml", "code", subject):
        if not file.startswith(entry["files"]):
            continue
        lines.update(number for number, line in enumerate(source.split("\n"), 1)
                     if "lines" in entry and re.search(entry["lines"], NOT_CODE.sub("", line)))
        for each in declarations_in(source) if "names" in entry else ():
            if re.fullmatch(entry["names"], each.name):
                first = source.count("\n", 0, each.span.start) + 1
                lines.update(range(first, first + each.code.count("\n") + 1))
    return lines


@cache
def mutants_of_port(baseline: Baseline, subject: str) -> list[Mutant]:
    texts = {file: baseline.text(file) for file in files_of_port(baseline, subject)
             if not REPORTING_FILE.search(file)}
    skipped = {file: reporting_lines(text) | foreign_lines(file, text, subject)
               for file, text in texts.items()}
    return [mutant for mutant in baseline.mutants_in(tuple(texts))
            if mutant.line not in skipped[mutant.file]]


def slips_of_port(baseline: Baseline, subject: str) -> list[Mutant]:
    """The faults that slips.toml describes."""
    slips = []
    for entry in entries_of("slips.toml", "slip", subject):
        if entry["file"] not in files_of_port(baseline, subject):
            continue
        lines = [line.strip() for line in baseline.text(entry["file"]).split("\n")]
        numbers = [number for number, line in enumerate(lines, 1) if line == entry["original"]]
        occurrence = int(entry.get("occurrence", 1))
        if len(numbers) < occurrence:
            raise Trouble(f"a slip's line is gone from {entry['file']}: {entry['original']}")
        slips.append(Mutant(entry["file"], numbers[occurrence - 1], "slip", entry["original"],
                            entry["mutated"], occurrence))
    return slips
