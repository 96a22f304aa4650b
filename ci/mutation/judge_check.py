"""Takes a mutant of the reference for a stranger's port, and judges it by `pmzip-oracle check`."""

import argparse
import json
import re
import shlex
from pathlib import Path, PurePath
from typing import Any

from baseline import Baseline, Program
from judge import Judge, Verdict
from mutants import NOT_CODE, Mutant, digest
from processes import Exit, Trouble, run
from sections import is_within, sections_at
from trial import Trial

ORACLE = "bin/pmzip-oracle"
PORT = "tests/port"
CPU_LIMIT = 600
# Tells in a moment whether the mutant will die early, and so need not be optimized.
SCREEN = ("--fill-size", "2KiB", "--cases", "20", "--shrink-runs", "0", "--timeout", "3")
# Some forty times the text that `check` generates by default, for a second look at a survivor.
LONG_RUN = ("--seed", "2", "--cases", "400", "--max-size", "40KiB", "--fill-size", "4MiB",
            "--shrink-runs", "0")
# What the reference tells of itself is no part of a port.
REPORTING_FILE = re.compile(r"(rules?|rule_list|rule_tools|reporter|trace|watched)\.[ch]pp$")
REPORTING = re.compile(r"\btrace_?(\(\))?(\.|->)(step|spend|apply)|\breporter_?(\.|->)|\.reserve\("
                       r"|\b(report\w*|apply_\w+|would_show)\(")


def algorithms(baseline: Baseline) -> dict[str, str]:
    """Each codec's."""
    rows = re.findall(r'X\(\d+, "([\w-]+)", (\w+),', baseline.text("common/codec_list.hpp"))
    return {**dict(rows), "zip98": "ppmii"}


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


class CheckJudge(Judge):
    least_percent = 98
    label_files = ("harmless.toml", "harmless_to_ports.toml")

    def __init__(self, baseline: Baseline, options: argparse.Namespace, subject: str) -> None:
        super().__init__(baseline, options, subject)
        self._format, self._codec = ("zip98", "ppmii") if subject == "zip98" else ("raw", subject)
        self._files = self._files_of_port()
        self._port: Program

    @classmethod
    def subjects(cls, baseline: Baseline, options: argparse.Namespace) -> list[str]:
        known = list(algorithms(baseline))
        if unknown := [name for name in options.codec if name not in known]:
            raise Trouble(f"there is no codec '{unknown[0]}'; there are {', '.join(known)}")
        return list(options.codec) or known

    def _files_of_port(self) -> set[str]:
        """The algorithm's folder, what that includes, and the sources of those headers."""
        folder = f"reference/{algorithms(self.baseline)[self.subject]}/"
        waiting = [file for file in self.baseline.files if file.startswith(folder)]
        if self.subject == "zip98":
            waiting.remove("reference/ppmii/ppmii.cpp")
            waiting.append("reference/formats/zip98.cpp")
        files: set[str] = set()
        while waiting:
            if (file := waiting.pop()) in files:
                continue
            files.add(file)
            waiting += re.findall(r'#include "(reference/\w+/\w+\.hpp)"', self.baseline.text(file))
            twin = str(PurePath(file).with_suffix(".cpp"))
            waiting += [twin] if twin in self.baseline.files else []
            if file.startswith("reference/coders/"):
                continue
            # A model's methods may fill several files.
            for name in re.findall(r"^class (\w+)[^;]*$", self.baseline.text(file), re.MULTILINE):
                waiting += [each for each in self.baseline.files
                            if PurePath(each).parent == PurePath(file).parent
                            and re.search(rf"^\S.* {name}::", self.baseline.text(each), re.M)]
        return files

    def mutants(self) -> list[Mutant]:
        files = tuple(file for file in self._files if not REPORTING_FILE.search(file))
        skipped = {file: reporting_lines(self.baseline.text(file)) for file in files}
        return [mutant for mutant in self.baseline.mutants_in(files)
                if mutant.line not in skipped[mutant.file]]

    def prepare(self) -> None:
        self.baseline.compile([ORACLE, PORT])
        self._port = self.baseline.program(PORT)
        port = self.baseline.build / PORT
        # It takes as long as several mutants, so a run that is resumed does not repeat it.
        programs = digest(*((self.baseline.build / name).read_bytes().hex()
                            for name in (ORACLE, PORT)))
        passed = self.baseline.build / f"passed-{self.subject}-{programs[:16]}"
        if passed.exists():
            return
        result = run(self._command(port, "encoder", "--decoder", self._port_line(port, "decoder")),
                     self.baseline.build)
        if result.status != 0:
            raise Trouble(f"the port fails with no mutant:\n{result.output[-4000:]}")
        passed.touch()

    def effort(self, is_labelled: bool) -> str:
        if self.options.second_look:
            return "second look"
        return "screen" if is_labelled else "quick" if self.options.quick else ""

    def verdict(self, trial: Trial, is_labelled: bool) -> Verdict:
        # Either may be the one that a user has, so each goes first for half of the mutants.
        roles = ["encoder", "decoder"][::1 if int(trial.mutant.name, 16) % 2 else -1]
        for role in roles:
            screen = self._check(trial, role, *SCREEN)
            if screen.status == 0:
                continue
            is_hung = '"kind": "hang"' in screen.output
            if self.options.quick and not is_hung:
                return self._verdict_of(trial, role, screen)  # the screen is a part of the whole
            # To narrow down a mutant that loops or swells would take minutes.
            if kill := self._kill(trial, role, is_hung or screen.cpu_seconds > 2):
                return kill
        if self.effort(is_labelled) == "screen":
            return Verdict("survived")
        trial.quick = False
        for role in roles:
            if kill := self._kill(trial, role, False):
                return kill
        if self.options.second_look and self._check(trial, "encoder", *LONG_RUN).status != 0:
            return Verdict("escaped")
        return Verdict("survived")

    def _port_line(self, port: Path, role: str) -> str:
        return f"exec {shlex.quote(str(port))} {role[:-1]} {self._format} {{codec}} {{size}}"

    def _command(self, port: Path, role: str, *options: str) -> list[str]:
        return [str(self.baseline.build / ORACLE), "check", "--json", "-m", self._codec,
                "--format", self._format, f"--{role}", self._port_line(port, role), *options]

    def _check(self, trial: Trial, role: str, *options: str) -> Exit:
        port = trial.build(self._port, self._files.__contains__) or self.baseline.build / PORT
        result = trial.run(self._command(port, role, *options), cpu_limit=CPU_LIMIT)
        if result.status not in (0, 1):
            raise Trouble(f"check has trouble with a mutant:\n{result.output[-4000:]}")
        return result

    def _kill(self, trial: Trial, role: str, is_slow: bool) -> Verdict | None:
        only_first = ("--shrink-runs", "0") if is_slow or self.options.quick else ()
        result = self._check(trial, role, *only_first)
        return None if result.status == 0 else self._verdict_of(trial, role, result)

    def _verdict_of(self, trial: Trial, role: str, result: Exit) -> Verdict:
        report: dict[str, Any] = json.loads(result.output[result.output.index('{\n  "ok"'):])
        failure = report[role]["failure"]
        named = [suspect["section"] for suspect in failure["suspects"]]
        right = sections_at(trial.mutant.file, trial.mutant.line, self.baseline.text)
        killer = f"{failure['found_on'].split(':')[0].split(' (')[0]} ({role})"
        if not right:
            return Verdict("killed", killer)
        hits = [is_within(section, right) for section in named]
        note = "leads" if hits[:1] == [True] else "names" if any(hits) else "misses"
        return Verdict("killed", f"{killer}; {note} {right[0]}, leading with {named[:1]}", note)

    def summary(self, notes: list[str]) -> str:
        leads, names = notes.count("leads"), notes.count("names")
        return (f"Of {leads + names + notes.count('misses')} reports on lines that cite a section, "
                f"{leads} led with that section, and {names} more named it among the suspects.")
