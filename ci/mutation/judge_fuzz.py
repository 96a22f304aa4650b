"""Judges a mutant of the optimized engine by one minute of its codecs' fuzz targets alone."""

import argparse
import dataclasses
import re
from pathlib import Path

from baseline import Baseline, Program
from judge import Judge, Verdict
from mutants import Mutant
from processes import Exit, Trouble, run
from trial import Trial

FUZZER = "bin/pmzip-fuzzer"
# Of CPU time, for all of a mutant's targets together.
SECONDS = 60
# As in ci/fuzz.
FLAGS = ("-max_len=65536", "-rss_limit_mb=4096", "-entropic_scale_per_exec_time=1")
# Most mutants die within the corpus's short inputs, which come first and need no optimized build.
SHORT_TEXTS = {"PMZIP_FUZZ_LONGEST": "4KiB"}
OTHER_TARGETS = {"optimized/formats/zip98": ["zip98"], "optimized/formats/frame": ["frame"],
                 "optimized/coders/": ["primitives"], "optimized/ppmii/": ["zip98"]}


def cause_of(result: Exit) -> str:
    found = re.search(r"FAILED: [a-z ]+|(?:Sanitizer|libFuzzer): [\w-]+|runtime error|Assertion",
                      result.output)
    return found[0].removeprefix("FAILED: ") if found else f"status {result.status}"


class FuzzJudge(Judge):
    least_percent = 90
    label_files = ("harmless.toml", "harmless_to_fuzzers.toml")
    preset = "fuzz"
    cmake_options = ()

    def __init__(self, baseline: Baseline, options: argparse.Namespace, subject: str) -> None:
        super().__init__(baseline, options, subject)
        self._codecs: dict[str, list[str]] = {}
        rows = re.findall(r'X\(\d+, "([\w-]+)", (\w+)', baseline.text("common/codec_list.hpp"))
        for name, algorithm in rows:
            self._codecs.setdefault(algorithm, []).insert(0, name)
        self._fuzzer: Program
        self._sound: set[str] = set()

    def mutants(self) -> list[Mutant]:
        # No value in tuning.hpp decides a bit, and every file reads it.
        return [mutant for mutant in self.baseline.mutants_in(("optimized/",))
                if mutant.file != "optimized/support/tuning.hpp"]

    def prepare(self) -> None:
        self.baseline.compile([FUZZER])
        fuzzer = self.baseline.program(FUZZER)
        # The engine's objects are linked directly, and not as members of its archive.
        direct = [unit.member for unit in self.baseline.units if unit.object in fuzzer.inputs]
        trace = " ".join([fuzzer.link_trace, *direct])
        self._fuzzer = dataclasses.replace(fuzzer, link_trace=trace)

    def effort(self, is_labelled: bool) -> str:
        return "labelled" if is_labelled else "quick" if self.options.quick else ""

    def verdict(self, trial: Trial, is_labelled: bool) -> Verdict:
        if is_labelled:
            return Verdict("survived")
        targets = self._targets_of(trial.mutant.file)
        verdict = self._fuzz(trial, targets)
        if verdict.fate == "killed" or self.options.quick:
            return verdict
        trial.quick = False
        return self._fuzz(trial, targets)

    def _fuzz(self, trial: Trial, targets: list[str]) -> Verdict:
        program = trial.build(self._fuzzer)
        if program is None:
            return Verdict("survived")
        for target in targets:
            if trial.quick:
                result = trial.run(self._short_run(program, target), SHORT_TEXTS)
            else:
                limit = max(1, SECONDS // len(targets))
                result = trial.run(["prlimit", f"--cpu={limit}:{limit + 9}", "--core=0",
                                    *self._command(program, target)])
            if result.status != 0 and not result.timed_out:
                self._require_sound(target)
                return Verdict("killed", f"{target} ({cause_of(result)})")
        return Verdict("survived")

    def _targets_of(self, file: str) -> list[str]:
        """Those of the file's own codecs, and of one codec of each other algorithm that uses it."""
        header = str(Path(file).with_suffix(".hpp"))
        users = {unit.source.split("/")[1] for unit in self.baseline.units
                 if unit.source.startswith("optimized/") and {file, header} & unit.reads}
        own = file.split("/")[1]
        codecs = [*self._codecs.get(own, []),
                  *(names[0] for algorithm, names in self._codecs.items()
                    if algorithm != own and (algorithm in users or own.startswith("engine.")))]
        others = [target for start, names in OTHER_TARGETS.items() if file.startswith(start)
                  for target in names]
        return [*(f"{side}_{codec}" for codec in codecs for side in ("encode", "decode")), *others]

    def _command(self, program: Path, target: str) -> list[str]:
        link = program.with_name(target)
        link.unlink(missing_ok=True)
        link.symlink_to(program)
        return [str(link), *FLAGS, f"-seed={self.options.seed}"]

    def _short_run(self, program: Path, target: str) -> list[str]:
        name = target.removeprefix("encode_").removeprefix("decode_")
        inputs = self.baseline.text(f"fuzz/corpus/{name}.hex").count("\n")
        return [*self._command(program, target), f"-runs={inputs + 100}", "-timeout=20"]

    def _require_sound(self, target: str) -> None:
        """A target that fails with no mutant would prove nothing."""
        if target not in self._sound:
            result = run(self._short_run(self.baseline.build / FUZZER, target), self.baseline.build,
                         SHORT_TEXTS)
            if result.status != 0:
                raise Trouble(f"{target} fails with no mutant:\n{result.output[-4000:]}")
            self._sound.add(target)
