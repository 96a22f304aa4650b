"""Takes a mutant of the reference for a stranger's port, and judges it by `pmzip-oracle check`.

Until a port fails, what `check` asks of it does not depend on the port. So those trials are written
down once, and each mutant does them in one process. `check` itself runs for the sake of its report.
"""

import argparse
import json
import re
import shlex
import signal
from collections import Counter
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

from baseline import Baseline
from judge import Judge, Verdict
from mutants import Mutant, digest, in_drawing_order
from port_code import FORMATS, algorithms, files_of_port, mutants_of_port, slips_of_port
from ports import Ports
from processes import Exit, Trouble, output_of, run
from sections import is_within, sections_at
from trial import Trial

ORACLE = "bin/pmzip-oracle"
PORT = "tests/port"
WRITER = "tests/write_trials"
CPU_LIMIT = 600
# Beside the codec's reference and its table of cases.
DECIDES_TRIALS = re.compile(
    r"common/|tests/oracle/write_trials|conformance/(?!cases/(table/|suspects|routines))"
    r"|cli/oracle/check/(?!failure/|examination)")
# The least and the most bytes of text. Most mutants die on the short ones, even unoptimized.
SHORT = (0, 4096)
LONG = (4097, 1 << 30)
# Some forty times the text that `check` generates by default, for a second look at a survivor.
LONG_RUN = ("--seed", "2", "--cases", "400", "--max-size", "40KiB", "--fill-size", "4MiB",
            "--shrink-runs", "0")


class CheckJudge(Judge):
    least_percent = 98
    label_files = ("harmless.toml", "harmless_to_ports.toml")
    # One for all subjects, which share most of their mutants.
    _ports: ClassVar[Ports | None] = None

    def __init__(self, baseline: Baseline, options: argparse.Namespace, subject: str) -> None:
        super().__init__(baseline, options, subject)
        self._format = subject if subject in FORMATS else "raw"
        self._codec = FORMATS.get(subject, subject)
        self._files = files_of_port(baseline, subject)
        self._trials = Path()
        self._passes_unmutated = cache(self._try_unmutated)
        self._long_killers: Counter[int] = Counter()
        self._reported: list[Mutant] = []

    @classmethod
    def subjects(cls, baseline: Baseline, options: argparse.Namespace) -> list[str]:
        known = list(algorithms(baseline))
        if unknown := [name for name in options.codec if name not in known]:
            raise Trouble(f"there is no codec '{unknown[0]}'; there are {', '.join(known)}")
        if options.slips:
            known = [name for name in known if slips_of_port(baseline, name)]
        elif not options.codec:
            known.remove("7z")  # its mutants are ppmdh's, and so are nearly all its trials
        return list(options.codec) or known

    def mutants(self) -> list[Mutant]:
        if self.options.slips:
            return slips_of_port(self.baseline, self.subject)
        return mutants_of_port(self.baseline, self.subject)

    def _draws(self) -> list[Mutant]:
        paths = tuple(self.options.paths or [""])
        return in_drawing_order((each for each in self.mutants() if each.file.startswith(paths)),
                                self.options.seed)

    def prepare(self) -> None:
        if CheckJudge._ports is None:
            self.baseline.compile([ORACLE, PORT, WRITER])
            CheckJudge._ports = Ports(self.baseline, self.baseline.program(PORT))
            # A few more are drawn for those that do not compile.
            count = self.options.count + self.options.count // 8
            CheckJudge._ports.share(
                mutant for subject in self.subjects(self.baseline, self.options)
                for mutant in CheckJudge(self.baseline, self.options, subject)._draws()[:count])
        # Subjects that share their draws report on different ones. The port writes no archive.
        self._reported = sorted(self._draws()[:self.options.count] if self._format != "7z" else [],
                                key=lambda each: digest(self.subject, each.name))
        del self._reported[self.options.reports:]
        writer = self.baseline.build / WRITER
        table = f"conformance/cases/table/{self._codec}.txt"
        sources = [file for file in self.baseline.files if file in self._files or file == table
                   or DECIDES_TRIALS.match(file)]
        name = f"trials-{self.subject}-{digest(*map(self.baseline.text, sources))[:16]}"
        self._trials = self.baseline.build / name
        if not self._trials.exists():
            for stale in self.baseline.build.glob(f"trials-{self.subject}-{'?' * 16}"):
                stale.unlink()
            output_of(["sh", "-c", '"$@" > "$0.part" && mv "$0.part" "$0"', name, str(writer),
                       self._format, self._codec], self.baseline.build)

    def effort(self, is_labelled: bool) -> str:
        depth = "short" if is_labelled or self.options.quick else "all"
        return f"{'second look' if self.options.second_look else depth} {self.options.reports}"

    def verdict(self, trial: Trial, is_labelled: bool) -> Verdict:
        rounds = [SHORT]
        if not self.effort(is_labelled).startswith("short"):
            # A long text that has killed others is likely to save the time of the rest.
            rounds += [(size, size) for size, _ in self._long_killers.most_common(4)] + [LONG]
        for sizes in rounds:
            port = self._port_with(trial.mutant, sizes != SHORT)
            result = trial.run(self._replay(port, sizes), {"PMZIP_MUTANT": trial.mutant.name},
                               CPU_LIMIT)
            if result.status != 0:
                return self._kill(trial, port, result)
        if self.options.second_look and self._check(trial, port, "encoder", *LONG_RUN).status != 0:
            return Verdict("escaped")
        return Verdict("survived")

    def _port_with(self, mutant: Mutant, is_for_long_texts: bool) -> Path:
        assert self._ports is not None
        return self._ports.with_mutant(mutant, self._files, is_for_long_texts)

    def _replay(self, port: Path, sizes: tuple[int, int]) -> list[str]:
        return [str(port), "replay", str(self._trials), *map(str, sizes)]

    def _try_unmutated(self, size: int) -> bool:
        command = self._replay(self.baseline.build / PORT, (size, size))
        return run(command, self.baseline.build).status == 0

    def _kill(self, trial: Trial, port: Path, result: Exit) -> Verdict:
        begun = [line.split(" ", 2) for line in result.output.split("\n")
                 if line.startswith(("encoder ", "decoder "))]
        # A mutant may crash while it fills its tables.
        role, size, origin = begun[-1] if begun else ("encoder", "0", "its start")
        if result.status == 2 or not self._passes_unmutated(int(size)):
            raise Trouble(f"the port fails with no mutant, on {origin}")
        if int(size) > SHORT[1]:
            self._long_killers[int(size)] += 1
        killer = f"{origin.split(':')[0].split(' (')[0]} ({role}, {size} bytes)"
        if -result.status == signal.SIGPROF:
            return Verdict("killed", f"{killer}, as it hangs")
        right = sections_at(trial.mutant.file, trial.mutant.line, self.baseline.text)
        if not right or trial.mutant not in self._reported:
            return Verdict("killed", killer)
        # Either may be the one that a user has, so half of the mutants are decoders if they can be.
        if role == "encoder" and int(trial.mutant.name, 16) % 2 and int(size) <= SHORT[1]:
            as_decoder = trial.run([*self._replay(port, SHORT), "decode"],
                                   {"PMZIP_MUTANT": trial.mutant.name}, CPU_LIMIT)
            role = role if as_decoder.status in (0, -signal.SIGPROF) else "decoder"
        output = self._check(trial, port, role, "--timeout", "2").output
        report: dict[str, Any] = json.loads(output[output.index('{\n  "ok"'):])
        if report["ok"]:
            return Verdict("survived")  # it fails only after other trials in the same process
        suspects = report[role]["failure"]["suspects"]
        hits = [is_within(suspect["section"], right) for suspect in suspects]
        note = "leads" if hits[:1] == [True] else "names" if any(hits) else "misses"
        lead = f"{suspects[0]['section']} ({suspects[0]['rule']})" if suspects else "nothing"
        rating = f"as {role} {note} {right[0]}, leading with {lead}"
        return Verdict("killed", f"{killer}; {rating}", note)

    def _check(self, trial: Trial, port: Path, role: str, *options: str) -> Exit:
        line = f"exec {shlex.quote(str(port))} {role[:-1]} {self._format} {{codec}} {{size}}"
        result = trial.run([str(self.baseline.build / ORACLE), "check", "--json", "-m", self._codec,
                            "--format", self._format, f"--{role}", line, *options],
                           {"PMZIP_MUTANT": trial.mutant.name}, CPU_LIMIT)
        if result.status not in (0, 1):
            raise Trouble(f"check has trouble with a mutant:\n{result.output[-4000:]}")
        return result

    def summary(self, notes: list[str]) -> str:
        assert self._ports is not None
        leads, names = notes.count("leads"), notes.count("names")
        return (f"Of {leads + names + notes.count('misses')} reports on lines that cite a section, "
                f"{leads} led with that section, and {names} more named it among the suspects.\n"
                f"Building the mutants of all subjects has taken {self._ports.cpu_seconds:.0f} s "
                "of CPU so far.")
